package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tests of a unitary for structure, each to within a tolerance. Sets of qubits are masks. On a unitary with no
 * structure, each test fails within its first few entries.
 */
final class MatrixStructure {
    private MatrixStructure() {}

    /** The gates on the qubits in a mask and on the others, whose tensor product is the unitary. */
    record Factors(int mask, Dense inside, Dense outside) {}

    /** The <em>selects</em>: the qubits whose values it never changes. */
    static int selects(Dense u, double tolerance) {
        int kept = u.rows - 1;
        for (int r = 0; r < u.rows && kept != 0; r++) {
            for (int c = 0; c < u.rows; c++) {
                kept &= u.absSquared(r, c) > tolerance * tolerance ? ~(r ^ c) : -1;
            }
        }
        return kept;
    }

    static double[] diagonalPhases(Dense u) {
        return IntStream.range(0, u.rows).mapToDouble(i -> u.get(i, i).arg()).toArray();
    }

    /** The indices whose bits in the mask have the given values. */
    static int[] indices(int size, int mask, int values) {
        return IntStream.range(0, size >> Integer.bitCount(mask))
                .map(i -> Integer.expand(i, ~mask) | (values & mask))
                .toArray();
    }

    /** The block in which the selects in the mask have the given values. */
    static Dense block(Dense u, int mask, int values) {
        int[] indices = indices(u.rows, mask, values);
        return u.select(indices, indices);
    }

    static List<Integer> qubitsIn(int mask, List<Integer> qubits) {
        return IntStream.range(0, qubits.size())
                .filter(i -> (mask >> i & 1) == 1)
                .mapToObj(qubits::get)
                .toList();
    }

    /** Whether the unitary only multiplies by this factor wherever a select has the given value. */
    static boolean isScalar(Dense u, int bit, int value, Complex factor, double tolerance) {
        return Arrays.stream(indices(u.rows, bit, value))
                .allMatch(i -> u.get(i, i).minus(factor).absSquared() <= tolerance * tolerance
                        && IntStream.range(0, u.rows)
                                .allMatch(c -> c == i || u.absSquared(i, c) <= tolerance * tolerance));
    }

    /** Where it takes each basis state, if each goes to just one. */
    static Optional<int[]> images(Dense u, double tolerance) {
        int[] images = new int[u.rows];
        for (int r = 0; r < u.rows; r++) {
            int peak = peak(u, r);
            for (int c = 0; c < u.rows; c++) {
                if (c != peak && u.absSquared(r, c) > tolerance * tolerance) {
                    return Optional.empty();
                }
            }
            images[peak] = r;
        }
        return Optional.of(images);
    }

    /** Any split into a tensor product. */
    static Optional<Factors> factors(Dense u, double tolerance) {
        int[] peaks = IntStream.range(0, u.rows).map(r -> peak(u, r)).toArray();
        for (int mask = 1; mask < u.rows / 2; mask++) {
            if (separates(u, mask, peaks, tolerance)) {
                Dense inside = u.select(
                        indices(u.rows, ~mask & (u.rows - 1), 0), indices(u.rows, ~mask & (u.rows - 1), peaks[0]));
                Dense outside = u.select(indices(u.rows, mask, 0), indices(u.rows, mask, peaks[0]));
                // Both hold the pivot, so its phase must leave one of them.
                Complex unphase = Complex.phase(-u.get(0, peaks[0]).arg());
                return Optional.of(new Factors(
                        mask,
                        inside.times(unphase.times(Math.sqrt(inside.rows) / inside.length())),
                        outside.times(Complex.of(Math.sqrt(outside.rows) / outside.length()))));
            }
        }
        return Optional.empty();
    }

    /** Each row's largest entry goes first, since in a sparse matrix most others pass whatever the split. */
    private static boolean separates(Dense u, int mask, int[] peaks, double tolerance) {
        for (int r = 0; r < u.rows; r++) {
            if (!isProduct(u, mask, r, peaks[r], peaks[0], tolerance)) {
                return false;
            }
        }
        for (int i = 0; i < u.rows * u.rows; i++) {
            if (!isProduct(u, mask, i / u.rows, i % u.rows, peaks[0], tolerance)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isProduct(Dense u, int mask, int r, int c, int pivot, double tolerance) {
        Complex product =
                u.get(r & mask, (c & mask) | (pivot & ~mask)).times(u.get(r & ~mask, (c & ~mask) | (pivot & mask)));
        return u.get(r, c).times(u.get(0, pivot)).minus(product).absSquared()
                <= tolerance * tolerance * u.absSquared(0, pivot);
    }

    /** The column of a row's largest entry. */
    static int peak(Dense u, int row) {
        int peak = 0;
        for (int c = 1; c < u.columns; c++) {
            peak = u.absSquared(row, c) > u.absSquared(row, peak) ? c : peak;
        }
        return peak;
    }
}
