/** Self-contained HTML reports. These classes are internal. */
@NullMarked
package io.ketlane.cli.report;

import org.jspecify.annotations.NullMarked;
