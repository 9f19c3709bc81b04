/** The JMH suites. Each checks its answer in set-up, and counts its work. */
@NullMarked
package io.ketlane.bench.suite;

import org.jspecify.annotations.NullMarked;
