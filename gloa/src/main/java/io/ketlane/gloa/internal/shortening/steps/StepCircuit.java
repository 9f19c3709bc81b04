package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.devices.gates.GateProduct;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A circuit on its way to being shorter.
 *
 * @param error a bound on its operator distance, up to a phase, from the circuit that it stands for
 */
public record StepCircuit(int qubits, List<Step> steps, double error) {
    /** Other steps, which are within {@code distance} of these. */
    public StepCircuit replacedBy(List<Step> others, double distance) {
        return new StepCircuit(qubits, others, error + distance);
    }

    /** The same steps in the opposite order, which is not its inverse. */
    public StepCircuit reversed() {
        return new StepCircuit(qubits, new ArrayList<>(steps.reversed()), error);
    }

    /** The matrix of a few qubits' constant steps. Its loops share nothing with the fits whose results it checks. */
    public GateProduct matrix() {
        GateProduct product = new GateProduct(1 << qubits);
        for (Step step : steps) {
            switch (step) {
                case Step.Cx(int control, int target) -> product.append(Matrix2.X, 1 << target, 1 << control);
                case Step.Single single -> product.append(single.matrix(), 1 << single.qubit(), 0);
                case Step.Wall _ -> throw new IllegalArgumentException("a wall has no matrix");
            }
        }
        return product;
    }

    /** How many qubits its CX gates touch. */
    public int entangledQubits() {
        BitSet touched = new BitSet();
        for (Step step : steps) {
            if (step instanceof Step.Cx(int control, int target)) {
                touched.set(control);
                touched.set(target);
            }
        }
        return touched.cardinality();
    }

    public int cxCount() {
        return count(Step.Cx.class);
    }

    public int turns() {
        return count(Step.Turn.class);
    }

    /** Whether its rotations are all T gates. */
    public boolean isCliffordT() {
        return steps.stream().allMatch(step -> !(step instanceof Step.Turn turn) || turn.isT());
    }

    /** The number of gates once each run on one qubit is a single gate. */
    public int gates() {
        boolean[] inRun = new boolean[qubits];
        int gates = 0;
        for (Step step : steps) {
            boolean single = step instanceof Step.Single;
            gates += single && inRun[step.qubit(0)] ? 0 : 1;
            for (int i = 0; i < step.width(); i++) {
                inRun[step.qubit(i)] = single;
            }
        }
        return gates;
    }

    private int count(Class<? extends Step> kind) {
        int count = 0;
        for (Step step : steps) {
            count += kind.isInstance(step) ? 1 : 0;
        }
        return count;
    }
}
