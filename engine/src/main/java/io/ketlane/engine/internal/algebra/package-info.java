/**
 * Dense complex matrices and their decompositions, by BLAS and LAPACK where there are any, and otherwise in Java.
 * Hipparchus and EJML have no complex SVD, and ojAlgo's is wrong on some matrices with repeated singular values.
 */
@NullMarked
package io.ketlane.engine.internal.algebra;

import org.jspecify.annotations.NullMarked;
