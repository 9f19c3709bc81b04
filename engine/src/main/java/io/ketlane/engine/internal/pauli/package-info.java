/** Sums of Pauli products in primitive arrays, their algebra, and their grouping for measurement. */
@NullMarked
package io.ketlane.engine.internal.pauli;

import org.jspecify.annotations.NullMarked;
