package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A unitary's eigenvectors are those of its Hermitian part, except where two eigenvalues have nearly one cosine. Jacobi's
 * rotations part those. Indices that the matrix never mixes are solved apart, so the eigenvectors keep its blocks.
 */
final class UnitaryEigen {
    /** A structured matrix's eigenvalues are often mirror images in the real axis, but not in this one. */
    private static final Complex GENERIC = Complex.phase(0.7361);

    private static final int MAX_SWEEPS = 40;

    /** A smaller entry off the diagonal is rounding error, and counts as 0. */
    private static final double LEAST_COUPLING = 2e-15;

    private UnitaryEigen() {}

    static Eigen of(Dense unitary, Decompositions algebra) {
        double[] phases = new double[unitary.rows];
        Dense right = new Dense(unitary.rows, unitary.rows);
        BitSet left = new BitSet();
        left.set(0, unitary.rows);
        while (!left.isEmpty()) {
            int[] block = takeBlock(unitary, left);
            Eigen part = ofBlock(unitary.select(block, block), algebra);
            if (block.length == unitary.rows) {
                return part;
            }
            for (int r = 0; r < block.length; r++) {
                phases[block[r]] = part.values()[r];
                for (int c = 0; c < block.length; c++) {
                    right.set(block[r], block[c], part.right().get(r, c));
                }
            }
        }
        return new Eigen(phases, right);
    }

    /** Removes and gives the indices that the first one left is joined to. */
    private static int[] takeBlock(Dense unitary, BitSet left) {
        int[] block = new int[unitary.rows];
        int size = 1;
        block[0] = left.nextSetBit(0);
        left.clear(block[0]);
        for (int next = 0; next < size; next++) {
            for (int c = left.nextSetBit(0); c >= 0; c = left.nextSetBit(c + 1)) {
                if (unitary.absSquared(block[next], c) > LEAST_COUPLING * LEAST_COUPLING) {
                    block[size++] = c;
                    left.clear(c);
                }
            }
        }
        Arrays.sort(block, 0, size);
        return Arrays.copyOf(block, size);
    }

    private static Eigen ofBlock(Dense unitary, Decompositions algebra) {
        Dense right = algebra.eigen(unitary.times(GENERIC)).right();
        Dense rest = algebra.times(algebra.times(right, unitary), right.adjoint());
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
            turned = false;
            for (int p = 0; p < rest.rows; p++) {
                Dense.checkInterrupt(rest.rows);
                for (int q = p + 1; q < rest.rows; q++) {
                    turned |= rest.absSquared(p, q) > LEAST_COUPLING * LEAST_COUPLING && rotate(rest, right, p, q);
                }
            }
        }
        double[] phases = new double[rest.rows];
        Arrays.setAll(phases, i -> rest.get(i, i).arg());
        return new Eigen(phases, right);
    }

    /** A normal block, less its mean, is a Hermitian one times a phase. What is not normal is rounding, and stays. */
    private static boolean rotate(Dense rest, Dense right, int p, int q) {
        Complex gap = rest.get(p, p).minus(rest.get(q, q)).times(0.5);
        Complex square = Reflection.direction(gap.times(gap).plus(rest.get(p, q).times(rest.get(q, p))));
        // Either root will do, so this takes the bisector that does not cancel.
        Complex phase = Reflection.direction(
                square.re() > 0
                        ? square.plus(Complex.ONE)
                        : Complex.ONE.minus(square).times(Complex.I));
        Complex off = rest.get(p, q)
                .times(phase.conjugate())
                .plus(rest.get(q, p).conjugate().times(phase))
                .times(0.5);
        if (off.absSquared() <= LEAST_COUPLING * LEAST_COUPLING) {
            return false;
        }
        JacobiRotation rotation =
                JacobiRotation.diagonalising(p, q, gap.times(phase.conjugate()).re(), off);
        rotation.onRows(rest);
        rotation.onColumns(rest);
        rotation.onRows(right);
        return true;
    }
}
