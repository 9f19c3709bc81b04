/** Runs studies on Apache Spark. */
@NullMarked
package io.ketlane.spark;

import org.jspecify.annotations.NullMarked;
