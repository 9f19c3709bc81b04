package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.GateLoops;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A state on the heap that takes constant gates one at a time. It makes no plan and uses no vector kernel, which a new
 * JVM needs half a second to compile, so it is the quicker way to run a little work once.
 */
public final class HeapState {
    private final double[] parts;
    private final int all;

    /** A copy of these interleaved amplitudes, whose number is a power of two. */
    public HeapState(double[] amplitudes) {
        parts = amplitudes.clone();
        all = parts.length / 2 - 1;
    }

    public static HeapState zero(int qubits) {
        HeapState state = new HeapState(new double[2 << qubits]);
        state.parts[0] = 1;
        return state;
    }

    /** The state's own array, which later gates change. */
    public double[] amplitudes() {
        return parts;
    }

    public HeapState apply(List<Unitary> gates) {
        gates.forEach(this::apply);
        return this;
    }

    /** Gates to apply to many states. Each run of phase gates becomes one table, on the qubits from its lowest up. */
    public static Consumer<HeapState> fused(int qubits, List<Unitary> gates) {
        List<Consumer<HeapState>> steps = new ArrayList<>();
        for (int next = 0; next < gates.size(); ) {
            List<Unitary> phases = gates.subList(next, gates.size()).stream()
                    .takeWhile(gate -> gate.gate().kind() == Gate.Kind.P)
                    .toList();
            Unitary single = gates.get(next);
            steps.add(phases.isEmpty() ? state -> state.apply(single) : table(qubits, phases));
            next += Math.max(1, phases.size());
        }
        return state -> steps.forEach(step -> step.accept(state));
    }

    private static Consumer<HeapState> table(int qubits, List<Unitary> phases) {
        int lowest = Collections.min(
                phases.stream().flatMap(gate -> gate.qubits().stream()).toList());
        double[] ones = new double[2 << (qubits - lowest)];
        Arrays.setAll(ones, i -> 1 - i % 2);
        double[] factors = new HeapState(ones)
                .apply(phases.stream()
                        .map(gate -> gate.mapQubits(qubit -> qubit - lowest))
                        .toList())
                .parts;
        return state -> state.scale(factors, lowest);
    }

    private void scale(double[] factors, int lowest) {
        for (int i = 0; i < factors.length / 2; i++) {
            GateLoops.scale(parts, i << lowest, (1 << lowest) - 1, factors[2 * i], factors[2 * i + 1]);
        }
    }

    private void apply(Unitary operation) {
        Interrupts.check();
        if (operation.gate().kind() == Gate.Kind.PAULI_ROTATION) {
            PauliLadder.of(operation).forEach(this::apply);
            return;
        }
        int first = 0;
        int free = all;
        for (Operation.Control control : operation.controls()) {
            first |= control.onOne() ? 1 << control.qubit() : 0;
            free &= ~(1 << control.qubit());
        }
        int[] targets = new int[operation.targets().size()];
        Arrays.setAll(targets, operation.targets()::get);
        int[] offsets = GateLoops.offsets(targets);
        apply(operation.gate(), first, free & ~offsets[offsets.length - 1], offsets);
    }

    /** The gate acts at {@code first}, and wherever the bits of {@code free} lead from there. */
    private void apply(Gate gate, int first, int free, int[] offsets) {
        switch (gate.kind()) {
            case GPHASE, DIAGONAL -> {
                for (int i = 0; i < offsets.length; i++) {
                    scale(
                            first | offsets[i],
                            free,
                            Complex.phase(gate.angles().get(i).value()));
                }
            }
            case MULTIPLEXED_RX, MULTIPLEXED_RY, MULTIPLEXED_RZ -> {
                for (int i = 0; i < offsets.length / 2; i++) {
                    oneQubit(
                            GateMatrices.rotation(
                                    gate.kind(), gate.angles().get(i).value()),
                            first | offsets[2 * i],
                            free,
                            offsets[1]);
                }
            }
            default -> {
                if (gate.qubits() == 1) {
                    oneQubit(GateMatrices.oneQubit(gate), first, free, offsets[1]);
                } else if (gate.kind() == Gate.Kind.PERMUTATION) {
                    int[] images = new int[offsets.length];
                    Arrays.setAll(images, gate::image);
                    GateLoops.permute(parts, first, free, offsets, images);
                } else {
                    GateLoops.multiply(
                            parts, first, free, offsets, gate.matrix().toInterleaved());
                }
            }
        }
    }

    private void oneQubit(Matrix2 matrix, int first, int free, int target) {
        if (matrix.get(0, 1).absSquared() == 0 && matrix.get(1, 0).absSquared() == 0) {
            scale(first, free, matrix.get(0, 0));
            scale(first | target, free, matrix.get(1, 1));
        } else if (IntStream.range(0, 4).allMatch(i -> matrix.get(i / 2, i % 2).im() == 0)) {
            GateLoops.mixByReals(parts, first, free, target, matrix.toArray());
        } else {
            GateLoops.mix(parts, first, free, target, matrix.toArray());
        }
    }

    private void scale(int first, int free, Complex factor) {
        GateLoops.scale(parts, first, free, factor.re(), factor.im());
    }
}
