package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Runs every gate of a solver's circuit on a state of all its qubits, with the simulator's planned kernels. Only the
 * state preparation differs between rounds, so the gates after it are planned once.
 */
public final class GateSimulation implements CircuitSimulation {
    private final SolverCircuit circuit;
    private final Simulator simulator;
    private final RoundGates shared;
    private final StateVector state;

    /** With {@code flagged}, the state has the flag qubit too, which {@link #runInterference} needs. */
    public GateSimulation(SolverCircuit circuit, boolean flagged, Simulator simulator) {
        this.circuit = circuit;
        this.simulator = simulator;
        int flag = flagged ? circuit.qubits : SolverCircuit.NO_FLAG;
        shared = circuit.plan(flag, simulator);
        state = simulator.newState(circuit.width(flag));
    }

    /** A flag qubit stays 0 here, and the shared gates are then those of the plain circuit. */
    @Override
    public double[] run(double[] input, DoubleConsumer progress) {
        prepareAndRun(StatePreparation.gates(input, circuit.inputRegister()), progress);
        return successes(0);
    }

    /**
     * Runs the {@link SolverCircuit#interference interference circuit}. It gives the input register's amplitudes where
     * the circuit succeeds: first those with the flag at 0, and then those with it at 1.
     */
    public double[] runInterference(double[] input, boolean imaginary, DoubleConsumer progress) {
        prepareAndRun(
                StatePreparation.gates(circuit.withReference(input), circuit.inputRegisterAnd(circuit.qubits)),
                progress);
        state.apply(GateCompiler.circuit(state.qubits(), circuit.flagRotation(imaginary)));
        int length = 2 << circuit.inputQubits;
        double[] both = new double[2 * length];
        System.arraycopy(successes(0), 0, both, 0, length);
        System.arraycopy(successes(1), 0, both, length, length);
        return both;
    }

    private void prepareAndRun(List<Unitary> preparation, DoubleConsumer progress) {
        simulator.compile(GateCompiler.circuit(state.qubits(), preparation)).runInto(state);
        shared.applyTo(state, progress);
    }

    private double[] successes(long flagValue) {
        return state.amplitudes((flagValue << circuit.qubits) + circuit.firstSuccess(), 1 << circuit.inputQubits);
    }

    @Override
    public void close() {
        state.close();
    }
}
