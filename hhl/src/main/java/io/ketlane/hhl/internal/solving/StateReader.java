package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.HhlCircuit;

/** Reads amplitudes straight from the simulated state. The circuit is planned once, and one state serves every round. */
final class StateReader implements Reading.Source {
    private final HhlCircuit circuit;
    private final Simulator simulator;
    private final CompiledCircuit core;
    private final StateVector state;

    StateReader(HhlCircuit circuit, Simulator simulator) {
        this.circuit = circuit;
        this.simulator = simulator;
        core = simulator.compile(circuit.core());
        state = simulator.newState(circuit.qubits);
    }

    @Override
    public Reading read(double[] input, int round) {
        simulator.compile(circuit.preparation(input)).runInto(state);
        core.applyTo(state);
        return new Reading(
                state.amplitudes(1L << circuit.ancilla, 1 << circuit.inputQubits),
                new double[2 << circuit.inputQubits]);
    }

    @Override
    public double successProbability(double[] input, Reading reading) {
        return Math.pow(Vectors.length(reading.amplitudes()), 2);
    }

    @Override
    public void close() {
        state.close();
    }
}
