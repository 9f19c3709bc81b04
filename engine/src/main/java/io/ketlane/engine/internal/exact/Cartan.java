package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import java.util.ArrayList;
import java.util.List;

/**
 * A two-qubit unitary as {@code exp(i phase) · (after1 ⊗ after0) · exp(i (x XX + y YY + z ZZ)) · (before1 ⊗ before0)},
 * where qubit 0 is the least significant. The coordinates are canonical: π/4 ≥ x ≥ y ≥ |z|, and z ≥ 0 where x is π/4
 * to within rounding. So CX is at (π/4, 0, 0), iSWAP at (π/4, π/4, 0) and SWAP at (π/4, π/4, π/4).
 */
public record Cartan(
        double x, double y, double z, Matrix2 before0, Matrix2 before1, Matrix2 after0, Matrix2 after1, double phase) {
    private static final double QUARTER = Math.PI / 4;
    private static final Matrix2 S = new Matrix2(1, 0, 0, 0, 0, 0, 0, 1);

    /** Factors a 4×4 unitary, given row by row with each real part before its imaginary part. */
    public static Cartan of(double[] unitary) {
        return WeylChamber.canonical(MagicBasis.factor(unitary));
    }

    /** The fewest CX, from 0 to 3, that come within this operator distance of the unitary. */
    public int cxCount(double tolerance) {
        int count = 0;
        while (count < 3 && error(count) > tolerance) {
            count++;
        }
        return count;
    }

    /** A bound on the operator distance from the unitary to its circuit of this many CX, rounding apart. */
    public double error(int cxCount) {
        return switch (cxCount) {
            case 0 -> x + y + Math.abs(z);
            case 1 -> Math.abs(QUARTER - x) + y + Math.abs(z);
            case 2 -> Math.abs(z);
            default -> 0;
        };
    }

    /**
     * The one-qubit gates of the nearest circuit with this many CX, each from qubit 0 to qubit 1. Entry {@code 2k + q}
     * acts on qubit q after k of them. The global phase is included.
     */
    public Matrix2[] layers(int cxCount) {
        Matrix2[] layers = core(cxCount);
        int last = 2 * cxCount;
        layers[0] = layers[0].times(before0).times(Math.cos(phase), Math.sin(phase));
        layers[1] = layers[1].times(before1);
        layers[last] = after0.times(layers[last]);
        layers[last + 1] = after1.times(layers[last + 1]);
        return layers;
    }

    /** The fewest CX within this operator distance, among gates U, P and GPHASE, on the given qubits 0 and 1. */
    public List<Unitary> gates(double tolerance, int first, int second) {
        Matrix2[] layers = layers(cxCount(tolerance));
        List<Unitary> gates = new ArrayList<>();
        for (int i = 0; i < layers.length; i += 2) {
            if (i > 0) {
                gates.add(Operation.of(Gate.X, second).controlledBy(first));
            }
            Elementary.standardGates(layers[i], first, gates::add);
            Elementary.standardGates(layers[i + 1], second, gates::add);
        }
        return gates;
    }

    /**
     * The layers of {@code exp(i (x XX + y YY + z ZZ))} alone. Between two CX, X on qubit 0 acts as XX, Z on qubit 1 as
     * ZZ, and their product as −YY.
     */
    private Matrix2[] core(int cxCount) {
        Matrix2 none = Matrix2.IDENTITY;
        Matrix2 quarterTurn = aboutX(QUARTER);
        return switch (cxCount) {
            case 0 -> new Matrix2[] {none, none};
            case 1 -> new Matrix2[] {Matrix2.H, none, Matrix2.H.times(S.adjoint()), quarterTurn};
            case 2 ->
                new Matrix2[] {
                    quarterTurn, quarterTurn, aboutX(x), Matrix2.phase(y), quarterTurn.adjoint(), quarterTurn.adjoint()
                };
            default ->
                new Matrix2[] {
                    none,
                    S.adjoint(),
                    aboutX(-y).times(S),
                    Matrix2.H.times(S),
                    aboutX(x),
                    Matrix2.phase(z).times(Matrix2.H),
                    none,
                    none
                };
        };
    }

    /** {@code exp(i angle X)}. */
    private static Matrix2 aboutX(double angle) {
        return GateMatrices.rotation(Gate.Kind.RX, -2 * angle);
    }
}
