package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.Walsh;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes unitary 2×2 matrices that parities choose between as phases, one {@link PauliRotation}, and phases. */
final class Multiplexing {
    /** Walsh coefficients below this are the rounding errors of the angles that they come from. */
    private static final double LEAST_ANGLE = 2e-15;

    private Multiplexing() {}

    /**
     * The matrices mix each basis state whose pivot is 0 with its XOR by {@code flips}. Bit j of a matrix's index is
     * the parity of {@code selects[j]}, which must be even on the flips.
     */
    static List<Primitive> of(long flips, long[] selects, Matrix2[] matrices) {
        double[] global = new double[matrices.length];
        double[] sums = new double[matrices.length];
        double[] differences = new double[matrices.length];
        double[] mixingAngles = new double[matrices.length];
        for (int i = 0; i < matrices.length; i++) {
            global[i] = matrices[i].globalPhase();
            global[i] -= Math.PI * Math.rint((global[i] - global[0]) / Math.PI);
        }
        double[] cosines = signedLengths(matrices, 0, global, sums);
        double[] sines = signedLengths(matrices, 1, global, differences);
        double[] before = new double[matrices.length];
        double[] after = new double[matrices.length];
        for (int i = 0; i < matrices.length; i++) {
            mixingAngles[i] = Math.atan2(sines[i], cosines[i]);
            before[i] = (sums[i] + differences[i]) / 2;
            after[i] = (sums[i] - differences[i]) / 2;
        }
        long pivot = Long.lowestOneBit(flips);
        long[] withoutPivot = selects.clone();
        for (int i = 0; i < selects.length; i++) {
            withoutPivot[i] &= ~pivot;
        }
        // The global phases come first, where the table that selects the angle has room for them.
        List<Primitive> primitives = new ArrayList<>(terms(global, selects, 0));
        primitives.addAll(terms(before, selects, pivot));
        List<Phase> angles = terms(mixingAngles, withoutPivot, 0);
        if (!angles.isEmpty()) {
            primitives.add(new PauliRotation(flips, angles));
        }
        primitives.addAll(terms(after, selects, pivot));
        return primitives;
    }

    /**
     * The same for a two-qubit unitary that keeps parity, as iSWAP and fSim do, or null for any other. It mixes 00 with
     * 11 and 01 with 10, so the parity chooses between two 2×2 matrices.
     */
    static @Nullable List<Primitive> ofPair(DenseGate gate, double tolerance) {
        double[] m = gate.matrix();
        for (int entry = 0; entry < 16; entry++) {
            if (Bits.odd(entry) && Math.abs(m[2 * entry]) + Math.abs(m[2 * entry + 1]) > tolerance) {
                return null;
            }
        }
        int pivot = Math.min(gate.qubits()[0], gate.qubits()[1]);
        int other = Math.max(gate.qubits()[0], gate.qubits()[1]);
        Matrix2[] blocks = {block(m, 0), block(m, pivot == gate.qubits()[0] ? 2 : 1)};
        if (!blocks[0].isUnitary() || !blocks[1].isUnitary()) {
            return null;
        }
        List<Primitive> moves = Monomials.of(pivot, new int[] {other}, blocks, tolerance);
        if (moves == null) {
            return of(gate.targets(), new long[] {gate.targets()}, blocks);
        }
        // After this CX, the other qubit holds the parity.
        moves.addFirst(new Flip(other, 1L << pivot));
        moves.add(new Flip(other, 1L << pivot));
        return moves;
    }

    /** A function of some parities as a sum of phases, whose masks also take in {@code common}. */
    static List<Phase> terms(double[] values, long[] parities, long common) {
        double[] weights = Walsh.coefficients(values);
        List<Phase> terms = new ArrayList<>();
        for (int subset = 0; subset < weights.length; subset++) {
            if (Math.abs(weights[subset]) > LEAST_ANGLE) {
                long mask = common;
                for (int i = 0; i < parities.length; i++) {
                    mask ^= (subset >> i & 1) == 0 ? 0 : parities[i];
                }
                terms.add(new Phase(mask, weights[subset], null));
            }
        }
        return terms;
    }

    /**
     * Writes the first entry of a row of each matrix as a real length and a phase beside the global one. The length may
     * be negative, so that the phases stay near one value; those that are all alike then need no select.
     */
    private static double[] signedLengths(Matrix2[] matrices, int row, double[] global, double[] phases) {
        double[] lengths = new double[matrices.length];
        int longest = 0;
        for (int i = 0; i < matrices.length; i++) {
            Complex entry = matrices[i].get(row, 0);
            lengths[i] = Math.sqrt(entry.absSquared());
            phases[i] = entry.arg() - global[i];
            longest = lengths[i] > lengths[longest] ? i : longest;
        }
        double usual = phases[longest];
        for (int i = 0; i < matrices.length; i++) {
            double halfTurns = Math.rint((phases[i] - usual) / Math.PI);
            phases[i] -= Math.PI * halfTurns;
            lengths[i] *= halfTurns % 2 == 0 ? 1 : -1;
            // A short entry's phase is mostly rounding error.
            phases[i] = Math.abs(lengths[i] * (phases[i] - usual)) < LEAST_ANGLE ? usual : phases[i];
        }
        return lengths;
    }

    /** The 2×2 matrix on basis state {@code low} and its complement. */
    private static Matrix2 block(double[] m, int low) {
        int a = 2 * (4 * low + low);
        int b = 2 * (4 * low + 3 - low);
        int c = 2 * (4 * (3 - low) + low);
        int d = 2 * (4 * (3 - low) + 3 - low);
        return new Matrix2(m[a], m[a + 1], m[b], m[b + 1], m[c], m[c + 1], m[d], m[d + 1]);
    }
}
