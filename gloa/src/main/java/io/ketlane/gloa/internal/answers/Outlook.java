package io.ketlane.gloa.internal.answers;

import java.util.stream.IntStream;
import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Decompositions;
import java.util.ArrayList;
import io.ketlane.engine.internal.gates.GateMatrices;
import java.util.List;
import java.util.Arrays;
/** Tells from a small unitary alone where a search would only use up its time. */
final class Outlook {
    /** The largest power of 2 to look for in a denominator. It covers about 50 T gates in a row. */
    private static final int MAX_EXPONENT = 14;

    /** The share of all numbers that may pass for those of Clifford+T. */
    private static final double FALSE_SHARE = 0.02;

    private static final double ROOT_TWO = Math.sqrt(2);
    private static final List<Gate> PAULIS = List.of(Gate.X, Gate.Y, Gate.Z);

    private Outlook() {}

    /**
     * Whether it passes as little of each qubit to each other as a random unitary does. A shallow circuit passes far more,
     * and one that mixes by Cliffords passes nothing.
     */
    static boolean isScrambled(Dense u) {
        int qubits = Integer.numberOfTrailingZeros(u.rows);
        List<Dense> paulis = new ArrayList<>();
        for (int i = 0; i < 3 * qubits; i++) {
            paulis.add(onQubit(GateMatrices.oneQubit(PAULIS.get(i % 3)), i / 3, u.rows));
        }
        double sum = 0;
        for (Dense in : paulis) {
            Dense image = u.times(in).times(u.adjoint());
            for (Dense out : paulis) {
                Dense product = out.times(image);
                sum += Math.pow(IntStream.range(0, u.rows).mapToDouble(i -> product.re[i][i]).sum(), 2);
            }
        }
        // For a random unitary each square is 1 on average, and their mean is within a tenth or so of that.
        double mean = sum / (paulis.size() * paulis.size());
        return mean > 0.5 && mean < 1.8;
    }

    private static Dense onQubit(Matrix2 gate, int qubit, int size) {
        Dense matrix = new Dense(size, size);
        for (int r = 0; r < size; r++) {
            for (int c : new int[] {r, r ^ 1 << qubit}) {
                matrix.set(r, c, gate.get(r >> qubit & 1, c >> qubit & 1));
            }
        }
        return matrix;
    }

    /**
     * Whether Clifford+T may write it with no ancilla, to within a tolerance. With determinant 1, it must then be a root of
     * unity times a matrix whose parts are each (a + b√2) / 2^k (Giles and Selinger, arXiv:1212.0506).
     */
    static boolean mayBeCliffordT(Dense u, double tolerance) {
        int exponent = Math.clamp(Math.getExponent(FALSE_SHARE / (3 * tolerance)) / 2, 1, MAX_EXPONENT);
        double mean = Arrays.stream(Decompositions.JAVA.eigenOfUnitary(u).values()).sum() / u.rows;
        int roots = Math.max(16, u.rows);
        return IntStream.range(0, roots / 8)
                .anyMatch(root -> Arrays.stream(u.times(Complex.phase(Math.TAU * root / roots - mean)).toInterleaved())
                        .allMatch(part -> isInRing(part, exponent, tolerance)));
    }

    /** With −√2 for √2 the matrix is unitary too, which bounds b. */
    private static boolean isInRing(double part, int exponent, double tolerance) {
        double scaled = Math.scalb(Math.abs(part), exponent);
        double slack = Math.scalb(tolerance, exponent);
        for (int i = 0; i <= ROOT_TWO * (1 << exponent) + 1; i++) {
            double rest = scaled - (i % 2 == 0 ? i / 2 : -(i + 1) / 2) * ROOT_TWO;
            if (Math.abs(rest - Math.rint(rest)) <= slack) {
                return true;
            }
        }
        return false;
    }
}
