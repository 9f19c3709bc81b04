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
 * What a circuit will cost in a gate set. Costs are compared by these counts in order, and the first that differs
 * decides.
 *
 * @param tGates an estimate, and 0 unless the set is finite
 */
record CircuitCost(long tGates, int twoQubitGates, int rotations, int gates) implements Comparable<CircuitCost> {
    /** About the T gates that approximate a rotation by an arbitrary angle to 1e-10. */
    private static final int T_FOR_ANY_ANGLE = 100;

    private static final Comparator<CircuitCost> ORDER = Comparator.comparingLong(CircuitCost::tGates)
            .thenComparingInt(CircuitCost::twoQubitGates)
            .thenComparingInt(CircuitCost::rotations)
            .thenComparingInt(CircuitCost::gates);

    static CircuitCost of(StepCircuit stepCircuit, OptimizerSettings settings) {
        long tGates = 0;
        if (settings.gates().isFinite()) {
            for (RewriteStep step : stepCircuit.steps()) {
                if (step instanceof RewriteStep.AxisRotation rotation) {
                    tGates += StepCollector.isT(rotation) ? 1 : T_FOR_ANY_ANGLE;
                }
            }
        }
        return new CircuitCost(
                tGates, twoQubitGates(stepCircuit, settings), stepCircuit.rotations(), stepCircuit.gates());
    }

    /**
     * The CX count, if the set's two-qubit gates are all like CZ. A gate such as RZZ may replace two CX, so otherwise
     * it takes a translation to count them.
     */
    private static int twoQubitGates(StepCircuit stepCircuit, OptimizerSettings settings) {
        AllowedGates gates = settings.gates();
        if (gates.isFinite() || gates.entanglers().stream().allMatch(Entangler::isLikeCz)) {
            return stepCircuit.cxCount();
        }
        List<RewriteStep> steps = stepCircuit.steps().stream()
                .map(step ->
                        step instanceof RewriteStep.Fence fence ? new RewriteStep.Fence(null, fence.qubits()) : step)
                .toList();
        Circuit circuit = StepConversion.toCircuit(
                stepCircuit.replacedBy(steps, 0),
                Circuit.builder(stepCircuit.qubits()).build());
        return settings.translator().twoQubitGates(circuit);
    }

    /** Whether it has no more T gates and no more two-qubit gates than the other. */
    boolean isWithin(CircuitCost other) {
        return tGates <= other.tGates && twoQubitGates <= other.twoQubitGates;
    }

    @Override
    public int compareTo(CircuitCost other) {
        return ORDER.compare(this, other);
    }
}
