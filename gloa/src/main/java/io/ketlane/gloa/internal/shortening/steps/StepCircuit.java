package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.CxCancellation;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.devices.gates.GateProduct;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A circuit as a list of CX gates, one-qubit Cliffords, rotations and fences. Each pass makes a new one.
 *
 * @param error a bound on its operator distance, up to a phase, from the circuit that it stands for
 */
public record StepCircuit(int qubits, List<RewriteStep> steps, double error) {
    /** The steps on a wire that a CX looks through for its twin. The annealing finds those that lie further apart. */
    private static final int LOOK_BACK = 32;
    /** A circuit of other steps, which are within {@code distance} of these. The two errors add. */
    public StepCircuit replacedBy(List<RewriteStep> others, double distance) {
        return new StepCircuit(qubits, others, error + distance);
    }

    /** The same circuit without the pairs of CX that commuting brings together. */
    public StepCircuit withoutCxPairs() {
        CxCancellation cancellation = CxCancellation.amongCliffords(qubits, LOOK_BACK);
        steps.forEach(cancellation::add);
        StepCollector result = new StepCollector(qubits, 0);
        cancellation.steps().forEach(result::add);
        return result.replacing(this);
    }

    /** The same steps in the opposite order, which is not its inverse. */
    public StepCircuit reversed() {
        return new StepCircuit(qubits, new ArrayList<>(steps.reversed()), error);
    }

    /**
     * The matrix of a circuit of constant steps on a few qubits. It shares no loop with the fits that it is used to
     * check.
     */
    public GateProduct matrix() {
        GateProduct product = new GateProduct(1 << qubits);
        for (RewriteStep step : steps) {
            switch (step) {
                case RewriteStep.Cx(int control, int target) -> product.append(Matrix2.X, 1 << target, 1 << control);
                case RewriteStep.OneQubit single -> product.append(single.matrix(), 1 << single.qubit(), 0);
                default -> throw new IllegalArgumentException(step + " is no CX or one-qubit gate");
            }
        }
        return product;
    }

    /** How many qubits its CX gates touch. */
    public int entangledQubits() {
        BitSet touched = new BitSet();
        for (RewriteStep step : steps) {
            if (step instanceof RewriteStep.Cx(int control, int target)) {
                touched.set(control);
                touched.set(target);
            }
        }
        return touched.cardinality();
    }

    public int cxCount() {
        return count(RewriteStep.Cx.class);
    }

    public int rotations() {
        return count(RewriteStep.AxisRotation.class);
    }

    /** Whether its rotations are all T gates. */
    public boolean isCliffordT() {
        return steps.stream()
                .allMatch(step -> !(step instanceof RewriteStep.AxisRotation rotation) || StepCollector.isT(rotation));
    }

    /** The number of gates once each run on one qubit is a single gate. */
    public int gates() {
        boolean[] inRun = new boolean[qubits];
        int gates = 0;
        for (RewriteStep step : steps) {
            boolean single = step instanceof RewriteStep.OneQubit;
            gates += single && inRun[step.qubit(0)] ? 0 : 1;
            for (int i = 0; i < step.width(); i++) {
                inRun[step.qubit(i)] = single;
            }
        }
        return gates;
    }

    private int count(Class<? extends RewriteStep> kind) {
        int count = 0;
        for (RewriteStep step : steps) {
            count += kind.isInstance(step) ? 1 : 0;
        }
        return count;
    }
}
