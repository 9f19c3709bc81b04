package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A decomposition under construction: CX gates, one-qubit matrices, two-qubit blocks that are yet to be written, and a
 * global phase. Its methods append to it in place.
 */
final class StepSequence {
    final List<RewriteStep> steps = new ArrayList<>();
    private double phase;

    double phase() {
        return phase;
    }

    StepSequence phase(double angle) {
        phase = Elementary.wrap(phase + angle);
        return this;
    }

    StepSequence add(RewriteStep step) {
        steps.add(step);
        return this;
    }

    StepSequence local(int qubit, Matrix2 matrix) {
        return add(new RewriteStep.MatrixGate(qubit, matrix));
    }

    StepSequence cx(int control, int target) {
        return add(new RewriteStep.Cx(control, target));
    }

    StepSequence cz(int control, int target) {
        return local(target, Matrix2.H).cx(control, target).local(target, Matrix2.H);
    }

    /** Adds a constant gate of those that {@link Elementary} gives. */
    void gate(Unitary gate) {
        if (gate.targets().isEmpty()) {
            phase(gate.gate().angles().getFirst().value());
        } else if (gate.controls().isEmpty()) {
            local(gate.targets().getFirst(), GateMatrices.oneQubit(gate.gate()));
        } else {
            cx(gate.controls().getFirst().qubit(), gate.targets().getFirst());
        }
    }

    StepSequence then(StepSequence later) {
        steps.addAll(later.steps);
        return phase(later.phase);
    }

    /** The same steps in the opposite order. */
    StepSequence reversed() {
        StepSequence reversed = new StepSequence().phase(phase);
        reversed.steps.addAll(steps.reversed());
        return reversed;
    }

    StepSequence inverse() {
        StepSequence inverse = new StepSequence().phase(-phase);
        for (RewriteStep step : steps.reversed()) {
            inverse.add(
                    switch (step) {
                        case RewriteStep.MatrixGate(int qubit, Matrix2 matrix) ->
                            new RewriteStep.MatrixGate(qubit, matrix.adjoint());
                        case RewriteStep.TwoQubitBlock pair ->
                            new RewriteStep.TwoQubitBlock(
                                    pair.first(), pair.second(), pair.matrix().adjoint(), false);
                        case RewriteStep.Cx cx -> cx;
                        default -> throw new IllegalStateException("a decomposition holds " + step);
                    });
        }
        return inverse;
    }

    /** The CX gates, without those that its two-qubit blocks will take. */
    long cxCount() {
        return steps.stream().filter(RewriteStep.Cx.class::isInstance).count();
    }

    /** The one with fewer CX, or this one if they tie. */
    StepSequence orCheaper(StepSequence other) {
        return other.cxCount() < cxCount() ? other : this;
    }

    /**
     * The finished gates, once no block is left: CX, with at most one U or P between two of them on each qubit, and at
     * most one GPHASE.
     */
    List<Unitary> gates() {
        List<Unitary> gates = new ArrayList<>();
        Map<Integer, Matrix2> waiting = new TreeMap<>();
        Map<RewriteStep.Cx, Unitary> shared = new HashMap<>();
        StepSequence phases = new StepSequence().phase(phase);
        Consumer<Unitary> out = gate -> {
            if (gate.targets().isEmpty()) {
                phases.gate(gate);
            } else {
                gates.add(gate);
            }
        };
        for (RewriteStep step : steps) {
            switch (step) {
                case RewriteStep.MatrixGate(int qubit, Matrix2 matrix) ->
                    waiting.merge(qubit, matrix, (old, next) -> next.times(old));
                case RewriteStep.Cx cx -> {
                    write(waiting.remove(cx.control()), cx.control(), out);
                    write(waiting.remove(cx.target()), cx.target(), out);
                    gates.add(shared.computeIfAbsent(
                            cx, _ -> Operation.of(Gate.X, cx.target()).controlledBy(cx.control())));
                }
                default -> throw new IllegalStateException("a finished decomposition holds " + step);
            }
        }
        waiting.forEach((qubit, matrix) -> write(matrix, qubit, out));
        if (Math.abs(phases.phase) > Matrix2.ZERO_TOLERANCE) {
            gates.add(Operation.of(Gate.gphase(phases.phase)));
        }
        return gates;
    }

    private static void write(@Nullable Matrix2 matrix, int qubit, Consumer<Unitary> out) {
        if (matrix != null) {
            Elementary.standardGates(matrix, qubit, out);
        }
    }
}
