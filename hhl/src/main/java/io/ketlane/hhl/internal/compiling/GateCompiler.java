package io.ketlane.hhl.internal.compiling;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.ExactCircuits;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.SimulatorAlgebra;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Rewrites gates exactly, global phase included, as CX and the one-qubit gates whose matrices every reader agrees on.
 */
public final class GateCompiler {
    /** The most gates to hold or write as one circuit. */
    private static final int MAX_GATES = 10_000_000;

    private GateCompiler() {}

    /** The same gates, with each dense one decomposed. */
    public static List<Unitary> withoutDenseGates(List<Unitary> gates, Simulator simulator) {
        List<Unitary> result = new ArrayList<>();
        for (Unitary gate : gates) {
            if (gate.gate().kind() == Gate.Kind.UNITARY && gate.controls().isEmpty()) {
                requireDecomposable(gate.targets().size());
                result.addAll(exact(simulator).gates(Dense.of(gate.gate().matrix()), gate.targets()));
            } else {
                result.add(gate);
            }
        }
        return result;
    }

    private static ExactCircuits exact(Simulator simulator) {
        return new ExactCircuits(SimulatorAlgebra.of(simulator), ExactCircuits.STRICT_TOLERANCE, simulator.threads());
    }

    public static void requireDecomposable(int denseQubits) {
        if (denseQubits > ExactCircuits.MAX_QUBITS) {
            throw new InvalidInputException(
                    "a dense gate on " + denseQubits + " qubits is too wide to write in elementary gates; the limit is "
                            + ExactCircuits.MAX_QUBITS + ", or " + (1 << ExactCircuits.MAX_QUBITS) + " unknowns");
        }
    }

    public static void requireRoom(long gates) {
        if (gates > MAX_GATES) {
            throw new InvalidInputException(
                    "the circuit has " + gates + " gates, but the limit for export and noise is " + MAX_GATES
                            + "; `countGates` counts gates without writing them");
        }
    }

    /**
     * Rewrites one gate at a time, and cancels nothing, so it needs no memory. Each RZ becomes one phase gate even if
     * its angle is 0, so the count does not depend on the angles. It returns the global phase that the written gates
     * lack.
     */
    public static double stream(List<Unitary> gates, Consumer<Unitary> out) {
        double[] phase = {0};
        Consumer<Unitary> plain = gate -> {
            if (gate.targets().isEmpty()) {
                phase[0] = Elementary.wrap(
                        phase[0] + gate.gate().angles().getFirst().value());
            } else {
                out.accept(gate);
            }
        };
        Elementary elementary = new Elementary(gate -> {
            Interrupts.check();
            switch (gate.gate().kind()) {
                case X, GPHASE -> plain.accept(gate);
                case RZ -> {
                    double angle = gate.gate().angles().getFirst().value();
                    phase[0] = Elementary.wrap(phase[0] - angle / 2);
                    out.accept(new Unitary(Gate.p(angle), gate.targets(), List.of()));
                }
                default ->
                    Elementary.standardGates(
                            GateMatrices.oneQubit(gate.gate()), gate.targets().getFirst(), plain);
            }
        });
        gates.forEach(elementary::add);
        return phase[0];
    }

    public static Circuit circuit(int qubits, List<Unitary> gates) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        gates.forEach(circuit::add);
        return circuit.build();
    }

    public static List<Unitary> gatesOf(Circuit circuit) {
        return circuit.operations().stream().map(Unitary.class::cast).toList();
    }

    public static List<Unitary> inverse(List<Unitary> gates) {
        return gates.reversed().stream().map(Unitary::inverse).toList();
    }
}
