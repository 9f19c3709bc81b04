package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.exact.AxisGates;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.CircuitTraversal;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reduces operations to steps, and passes them through {@link PairRuns}, which leaves only the set's two-qubit gates.
 */
final class DeviceLowering {
    private final AllowedGates gates;
    private final Supplier<PairRuns> newRuns;
    private final Runnable eachGate;
    private final PairRuns runs;
    private final Elementary elementary = new Elementary(this::gate);

    private DeviceLowering(AllowedGates gates, Supplier<PairRuns> newRuns, Runnable eachGate) {
        this.eachGate = eachGate;
        this.gates = gates;
        this.newRuns = newRuns;
        runs = newRuns.get();
    }

    /**
     * The steps of some operations and of the barriers among them.
     *
     * @param newRuns makes the collector for these operations, and one for each side of a condition
     * @param eachGate runs before each gate, and may throw to end the work
     */
    static List<DeviceStep> of(
            List<Operation> operations,
            List<Circuit.Barrier> barriers,
            AllowedGates gates,
            Supplier<PairRuns> newRuns,
            Runnable eachGate) {
        DeviceLowering lowering = new DeviceLowering(gates, newRuns, eachGate);
        CircuitTraversal.inOrder(
                operations.size(),
                barriers,
                index -> lowering.add(operations.get(index)),
                qubits -> lowering.runs.add(new DeviceStep.Barrier(qubits)));
        return lowering.runs.finish();
    }

    private void add(Operation operation) {
        switch (operation) {
            case Unitary gate -> gate(gate);
            case Operation.If branch ->
                runs.add(new DeviceStep.Conditional(
                        branch,
                        of(branch.then(), List.of(), gates, newRuns, eachGate),
                        of(branch.otherwise(), List.of(), gates, newRuns, eachGate)));
            default -> runs.add(new DeviceStep.Kept(operation));
        }
    }

    private void gate(Unitary operation) {
        eachGate.run();
        int width = operation.controls().size() + operation.targets().size();
        Entangler kind = Entangler.of(operation);
        if (kind != null && (gates.allows(operation) || (kind.hasCore() && !kind.swaps()))) {
            runs.add(new DeviceStep.TwoQubit(kind, operation));
        } else if (width == 1 && operation.controls().isEmpty()) {
            oneQubit(operation);
        } else if (width > 0) {
            elementary.add(operation);
        }
    }

    private void oneQubit(Unitary operation) {
        Gate gate = operation.gate();
        int qubit = operation.targets().getFirst();
        List<Angle> angles = gate.angles();
        Axis axis = AxisGates.axisOf(gate);
        if (gate.isConstant()) {
            runs.add(new DeviceStep.OneQubit(qubit, Quaternion.of(gate), gates.allows(operation) ? gate : null));
        } else if (axis != null) {
            rotation(qubit, axis, angles.getFirst());
        } else if (gates.allows(operation)) {
            runs.add(new DeviceStep.Kept(operation));
        } else if (gate.kind() == Gate.Kind.U) {
            rotation(qubit, Axis.Z, angles.get(2));
            rotation(qubit, Axis.Y, angles.get(0));
            rotation(qubit, Axis.Z, angles.get(1));
        } else if (gate.kind() == Gate.Kind.R) {
            rotation(qubit, Axis.Z, angles.get(1).times(-1));
            rotation(qubit, Axis.X, angles.get(0));
            rotation(qubit, Axis.Z, angles.get(1));
        } else {
            elementary.add(operation);
        }
    }

    private void rotation(int qubit, Axis axis, Angle angle) {
        runs.add(PairCircuit.rotation(qubit, axis, angle));
    }
}
