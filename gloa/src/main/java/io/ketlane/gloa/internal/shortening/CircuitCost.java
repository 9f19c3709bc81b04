package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import java.util.Comparator;
import java.util.List;

/**
 * What some steps will cost in a gate set. The first count that differs decides.
 *
 * @param tGates an estimate, and 0 unless the set is finite
 */
record CircuitCost(long tGates, int twoQubitGates, int rotations, int gates) implements Comparable<CircuitCost> {
    /** About what a rotation by any other angle takes. */
    private static final int T_FOR_ANY_ANGLE = 100;

    private static final Comparator<CircuitCost> ORDER = Comparator.comparingLong(CircuitCost::tGates)
            .thenComparingInt(CircuitCost::twoQubitGates)
            .thenComparingInt(CircuitCost::rotations)
            .thenComparingInt(CircuitCost::gates);

    static CircuitCost of(StepCircuit sketch, OptimizerSettings settings) {
        long tGates = 0;
        if (settings.gates().isFinite()) {
            for (RewriteStep step : sketch.steps()) {
                if (step instanceof RewriteStep.AxisRotation rotation) {
                    tGates += StepCollector.isT(rotation) ? 1 : T_FOR_ANY_ANGLE;
                }
            }
        }
        return new CircuitCost(tGates, twoQubitGates(sketch, settings), sketch.rotations(), sketch.gates());
    }

    /** An entangler such as RZZ or iSWAP may stand for two CX, so only a translation tells. */
    private static int twoQubitGates(StepCircuit sketch, OptimizerSettings settings) {
        AllowedGates gates = settings.gates();
        if (gates.isFinite() || gates.entanglers().stream().allMatch(Entangler::isLikeCz)) {
            return sketch.cxCount();
        }
        List<RewriteStep> steps = sketch.steps().stream()
                .map(step ->
                        step instanceof RewriteStep.Fence fence ? new RewriteStep.Fence(null, fence.qubits()) : step)
                .toList();
        Circuit circuit = StepConversion.toCircuit(
                sketch.replacedBy(steps, 0), Circuit.builder(sketch.qubits()).build());
        return settings.translator().twoQubitGates(circuit);
    }

    /** Whether it has no more of any gate that is dear. */
    boolean isWithin(CircuitCost other) {
        return tGates <= other.tGates && twoQubitGates <= other.twoQubitGates;
    }

    @Override
    public int compareTo(CircuitCost other) {
        return ORDER.compare(this, other);
    }
}
