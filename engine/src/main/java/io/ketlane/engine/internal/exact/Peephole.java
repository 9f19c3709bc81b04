package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a constant circuit as CX and one-qubit gates, merging the latter and cancelling the former. */
public final class Peephole {
    /** The steps on a wire that a CX looks through for its twin. Twins in compiled circuits lie close together. */
    private static final int LOOK_BACK = 16;

    private final CxCancellation steps;
    private double globalPhase;

    private Peephole(int qubits) {
        steps = CxCancellation.amongMatrices(qubits, LOOK_BACK);
    }

    /** The same unitary exactly. Its global phase becomes two leading gates, since OpenQASM 2 has no other way. */
    public static Circuit optimise(Circuit circuit) {
        Peephole peephole = new Peephole(circuit.qubits());
        Elementary elementary = new Elementary(peephole::add);
        for (Operation operation : circuit.operations()) {
            Interrupts.check();
            elementary.add((Unitary) operation);
        }
        List<Unitary> gates = new ArrayList<>();
        for (RewriteStep step : peephole.steps.steps()) {
            if (step instanceof RewriteStep.Cx(int control, int target)) {
                gates.add(Operation.of(Gate.X, target).controlledBy(control));
            } else if (step instanceof RewriteStep.MatrixGate(int qubit, Matrix2 matrix)) {
                Elementary.standardGates(matrix, qubit, gate -> {
                    if (!peephole.takePhase(gate)) {
                        gates.add(gate);
                    }
                });
            }
        }
        Circuit.Builder result = Circuit.builder(circuit.qubits());

        globalPhase(peephole.globalPhase).forEach(result::add);
        gates.forEach(result::add);
        return result.build();
    }

    /** A global phase as gates on qubit 0. */
    public static List<Unitary> globalPhase(double phase) {
        return Math.abs(phase) > Matrix2.ZERO_TOLERANCE
                ? List.of(Operation.of(Gate.u(Math.PI, phase, phase + Math.PI), 0), Operation.of(Gate.X, 0))
                : List.of();
    }

    /** Adds a GPHASE to the global phase, and tells whether the gate was one. */
    private boolean takePhase(Unitary gate) {
        if (gate.targets().isEmpty()) {
            globalPhase = Elementary.wrap(
                    globalPhase + gate.gate().angles().getFirst().value());
        }
        return gate.targets().isEmpty();
    }

    private void add(Unitary gate) {
        if (!gate.controls().isEmpty()) {
            steps.add(new RewriteStep.Cx(
                    gate.controls().getFirst().qubit(), gate.targets().getFirst()));
        } else if (!takePhase(gate)) {
            addOneQubit(gate.targets().getFirst(), GateMatrices.oneQubit(gate.gate()));
        }
    }

    /** Multiplies a gate into the run that ends its wire. A run that comes to a phase times the identity is dropped. */
    private void addOneQubit(int qubit, Matrix2 matrix) {
        if (!(steps.last(qubit) instanceof RewriteStep.MatrixGate)) {
            steps.add(new RewriteStep.MatrixGate(qubit, Matrix2.IDENTITY));
        }
        steps.add(new RewriteStep.MatrixGate(qubit, matrix));
        if (steps.last(qubit) instanceof RewriteStep.MatrixGate(int _, Matrix2 run)) {
            Complex corner = run.get(0, 0);
            if (run.isCloseTo(Matrix2.IDENTITY.times(corner.re(), corner.im()))) {
                globalPhase = Elementary.wrap(globalPhase + corner.arg());
                steps.removeLast(qubit);
            }
        }
    }
}
