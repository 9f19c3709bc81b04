package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.exact.AxisGates;
import io.ketlane.engine.internal.exact.CliffordGates;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.gates.DeviceGates;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.gloa.internal.devices.gates.CircuitRebuilder;
import io.ketlane.gloa.internal.devices.gates.CircuitTraversal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Converts a circuit to steps, and steps back to a circuit of CX and standard one-qubit gates. */
public final class StepConversion {
    private final StepCollector steps;

    private StepConversion(int qubits, double tolerance) {
        steps = new StepCollector(qubits, tolerance);
    }

    /** The circuit's steps. A gate within {@code tolerance} of a Clifford becomes that Clifford. */
    public static StepCircuit of(Circuit circuit, double tolerance) {
        StepConversion reader = new StepConversion(circuit.qubits(), tolerance);
        Elementary elementary = new Elementary(reader::add);
        List<Operation> operations = circuit.operations();
        BitSet undone = InversePairs.in(circuit);
        CircuitTraversal.inOrder(
                operations.size(),
                circuit.barriers(),
                index -> {
                    Operation operation = operations.get(index);
                    if (!(operation instanceof Operation.Unitary gate)) {
                        reader.steps.add(new RewriteStep.Fence(operation, operation.qubits()));
                    } else if (!undone.get(index)) {
                        elementary.add(gate);
                    }
                },
                qubits -> reader.steps.add(new RewriteStep.Fence(null, qubits)));
        StepCircuit stepCircuit = reader.steps.finish();
        return stepCircuit.replacedBy(stepCircuit.steps(), undone.cardinality() * StepCollector.EXACT_GATE_ERROR / 2);
    }

    /** The steps as a circuit with the registers and parameters of {@code like}. */
    public static Circuit toCircuit(StepCircuit stepCircuit, Circuit like) {
        List<Operation> operations = new ArrayList<>();
        List<Circuit.Barrier> barriers = new ArrayList<>();
        for (RewriteStep step : stepCircuit.steps()) {
            switch (step) {
                case RewriteStep.Cx(int control, int target) ->
                    operations.add(Operation.of(Gate.X, target).controlledBy(control));
                case RewriteStep.CliffordGate(int qubit, Clifford gate) ->
                    CliffordGates.word(gate).forEach(letter -> operations.add(Operation.of(letter, qubit)));
                case RewriteStep.AxisRotation(int qubit, Axis axis, double angle, Angle free) ->
                    operations.add(Operation.of(
                            AxisGates.rotation(axis, free == null ? Angle.of(angle) : free.times(angle)), qubit));
                case RewriteStep.Fence(Operation operation, List<Integer> qubits) -> {
                    if (operation == null) {
                        barriers.add(new Circuit.Barrier(operations.size(), qubits));
                    } else {
                        operations.add(operation);
                    }
                }
                default -> throw new IllegalArgumentException(step + " has no standard gate");
            }
        }
        return CircuitRebuilder.like(like, operations, barriers);
    }

    /** Adds a gate that {@link Elementary} gave: a CX, a one-qubit gate, or a global phase, which is dropped. */
    private void add(Operation.Unitary operation) {
        if (operation.targets().isEmpty()) {
            return;
        }
        Gate gate = operation.gate();
        int qubit = operation.targets().getFirst();
        if (!operation.controls().isEmpty()) {
            steps.add(new RewriteStep.Cx(operation.controls().getFirst().qubit(), qubit));
            return;
        }
        switch (gate.kind()) {
            case RX -> rotation(qubit, Axis.X, gate.angles().getFirst());
            case RY -> rotation(qubit, Axis.Y, gate.angles().getFirst());
            case RZ, P -> rotation(qubit, Axis.Z, gate.angles().getFirst());
            case H -> steps.add(new RewriteStep.CliffordGate(qubit, Clifford.H));
            case T -> rotation(qubit, Axis.Z, Angle.of(Math.PI / 4));
            case TDG -> rotation(qubit, Axis.Z, Angle.of(-Math.PI / 4));
            default -> general(qubit, gate);
        }
    }

    private void general(int qubit, Gate gate) {
        if (gate.isConstant()) {
            steps.add(qubit, GateMatrices.oneQubit(gate));
            return;
        }
        List<Angle> angles = (gate.kind() == Gate.Kind.R ? DeviceGates.asU(gate) : gate).angles();
        rotation(qubit, Axis.Z, angles.get(2));
        rotation(qubit, Axis.Y, angles.get(0));
        rotation(qubit, Axis.Z, angles.get(1));
    }

    private void rotation(int qubit, Axis axis, Angle angle) {
        if (!angle.isConstant()) {
            steps.add(new RewriteStep.AxisRotation(qubit, axis, 1, angle));
            return;
        }
        double given = angle.value();
        // The sine and cosine reduce a huge angle exactly, where a remainder by the double nearest 2π would not.
        double reduced = Math.abs(given) <= Math.TAU ? given : Math.atan2(Math.sin(given), Math.cos(given));
        steps.add(new RewriteStep.AxisRotation(qubit, axis, reduced, null));
    }
}
