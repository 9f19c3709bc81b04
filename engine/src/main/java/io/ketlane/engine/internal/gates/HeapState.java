package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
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
            scale(i << lowest, (1 << lowest) - 1, factors[2 * i], factors[2 * i + 1]);
        }
    }

    private void apply(Unitary operation) {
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
        // Where each of the gate's basis states lies, from the place of its first.
        int[] offsets = new int[1 << operation.targets().size()];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i & (i - 1)] | 1 << operation.targets().get(Integer.numberOfTrailingZeros(i));
        }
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
                } else {
                    wide(gate, first, free, offsets);
                }
            }
        }
    }

    private void oneQubit(Matrix2 matrix, int first, int free, int target) {
        if (matrix.get(0, 1).absSquared() == 0 && matrix.get(1, 0).absSquared() == 0) {
            scale(first, free, matrix.get(0, 0));
            scale(first | target, free, matrix.get(1, 1));
        } else if (IntStream.range(0, 4).allMatch(i -> matrix.get(i / 2, i % 2).im() == 0)) {
            mixByReals(matrix.toArray(), first, free, target);
        } else {
            mix(matrix.toArray(), first, free, target);
        }
    }

    private void scale(int first, int free, Complex factor) {
        scale(first, free, factor.re(), factor.im());
    }

    private void scale(int first, int free, double re, double im) {
        int count = re == 1 && im == 0 ? 0 : 1 << Integer.bitCount(free);
        for (int i = 0, rest = 0; i < count; i++, rest = (rest - free) & free) {
            int at = 2 * (first | rest);
            double oldRe = parts[at];
            double oldIm = parts[at + 1];
            parts[at] = oldRe * re - oldIm * im;
            parts[at + 1] = oldRe * im + oldIm * re;
        }
    }

    private void mixByReals(double[] m, int first, int free, int target) {
        double a = m[0];
        double b = m[2];
        double c = m[4];
        double d = m[6];
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            int zero = 2 * (first | rest);
            int one = zero + 2 * target;
            for (int part = 0; part < 2; part++) {
                double upper = parts[zero + part];
                double lower = parts[one + part];
                parts[zero + part] = a * upper + b * lower;
                parts[one + part] = c * upper + d * lower;
            }
        }
    }

    private void mix(double[] m, int first, int free, int target) {
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            int zero = 2 * (first | rest);
            int one = zero + 2 * target;
            double r0 = parts[zero];
            double i0 = parts[zero + 1];
            double r1 = parts[one];
            double i1 = parts[one + 1];
            parts[zero] = m[0] * r0 - m[1] * i0 + m[2] * r1 - m[3] * i1;
            parts[zero + 1] = m[0] * i0 + m[1] * r0 + m[2] * i1 + m[3] * r1;
            parts[one] = m[4] * r0 - m[5] * i0 + m[6] * r1 - m[7] * i1;
            parts[one + 1] = m[4] * i0 + m[5] * r0 + m[6] * i1 + m[7] * r1;
        }
    }

    private void wide(Gate gate, int first, int free, int[] offsets) {
        ComplexMatrix matrix = gate.kind() == Gate.Kind.PERMUTATION ? null : gate.matrix();
        Complex[] column = new Complex[offsets.length];
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            int start = first | rest;
            Arrays.setAll(
                    column,
                    row -> new Complex(parts[2 * (start | offsets[row])], parts[2 * (start | offsets[row]) + 1]));
            for (int row = 0; row < offsets.length; row++) {
                Complex value = matrix == null ? column[row] : product(matrix, row, column);
                int at = 2 * (start | offsets[matrix == null ? gate.image(row) : row]);
                parts[at] = value.re();
                parts[at + 1] = value.im();
            }
        }
    }

    private static Complex product(ComplexMatrix matrix, int row, Complex[] column) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < column.length; k++) {
            Complex term = matrix.get(row, k).times(column[k]);
            re += term.re();
            im += term.im();
        }
        return new Complex(re, im);
    }
}
