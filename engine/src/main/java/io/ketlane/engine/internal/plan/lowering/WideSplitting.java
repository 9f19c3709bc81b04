package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rewrites gates that are too wide for one pass, so that SIMD kernels can still do them. */
final class WideSplitting {
    /** A table entry is a vector's worth of each matrix, so it has to serve many cells to be worth filling. */
    private static final int LEAST_UNSELECTED_QUBITS = 7;

    /** Bounds one gate's tables at 64 MiB. */
    private static final int MAX_SELECTS = 17;

    private WideSplitting() {}

    static List<Primitive> split(List<Primitive> primitives, int qubits, Lowerer.Limits limits) {
        List<Primitive> out = new ArrayList<>(primitives.size());
        for (Primitive primitive : primitives) {
            if (primitive instanceof Multiplexer gate
                    && gate.selects().length > limits.selects()
                    && gate.selects().length <= Math.min(MAX_SELECTS, qubits - LEAST_UNSELECTED_QUBITS)) {
                addPieces(gate, limits.selects(), out);
            } else if (primitive instanceof Permutation gate && Long.bitCount(gate.qubitMask()) > limits.freeQubits()) {
                addOutsideLanes(gate, qubits, limits, out);
            } else {
                out.add(primitive);
            }
        }
        return out;
    }

    /** The highest selects become controls. Each piece then visits its own cells, and so all together make one pass. */
    private static void addPieces(Multiplexer gate, int keptCount, List<Primitive> out) {
        int[] ascending = Bits.list(Bits.of(gate.selects()));
        int[] kept = Arrays.copyOf(ascending, keptCount);
        int[] fixed = Arrays.copyOfRange(ascending, keptCount, ascending.length);
        int[] sources = new int[1 << keptCount];
        Arrays.setAll(sources, value -> Bits.gather(Bits.scatter(value, kept), gate.selects()));
        for (int piece = 0; piece < 1 << fixed.length; piece++) {
            long values = Bits.scatter(piece, fixed);
            int first = Bits.gather(values, gate.selects());
            double[] matrices = new double[8 * sources.length];
            for (int value = 0; value < sources.length; value++) {
                System.arraycopy(gate.matrices(), 8 * (first | sources[value]), matrices, 8 * value, 8);
            }
            Controls controls = new Controls(
                    gate.controls().mask() | Bits.of(fixed), gate.controls().values() | values);
            out.add(new Multiplexer(gate.target(), kept, controls, matrices));
        }
    }

    /** Swaps the gate's lane qubits with idle ones, if there are enough, so that it moves whole cells. */
    private static void addOutsideLanes(Permutation gate, int qubits, Lowerer.Limits limits, List<Primitive> out) {
        long lanes = Bits.below(limits.laneQubits());
        int[] leaving = Bits.list(gate.qubitMask() & lanes);
        int[] idle = Bits.list(Bits.below(qubits) & ~(gate.qubitMask() | lanes));
        if (idle.length < leaving.length) {
            out.add(gate);
            return;
        }
        int[] places = IntStream.range(0, qubits).toArray();
        List<Primitive> swaps = new ArrayList<>();
        for (int i = 0; i < leaving.length; i++) {
            places[leaving[i]] = idle[i];
            Flip there = new Flip(idle[i], 1L << leaving[i]);
            swaps.addAll(List.of(there, new Flip(leaving[i], 1L << idle[i]), there));
        }
        Controls controls = Controls.NONE;
        for (int qubit : Bits.list(gate.controls().mask())) {
            controls = controls.and(places[qubit], Bits.has(gate.controls().values(), qubit));
        }
        out.addAll(swaps);
        out.add(new Permutation(
                Arrays.stream(gate.qubits()).map(qubit -> places[qubit]).toArray(), controls, gate.images()));
        out.addAll(swaps);
    }
}
