/**
 * Sparse classical methods. They bound the singular values and give a reference for the report, and never the solution.
 */
@NullMarked
package io.ketlane.hhl.internal.classical;

import org.jspecify.annotations.NullMarked;
