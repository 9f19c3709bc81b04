package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.SingleState;
import io.ketlane.engine.internal.method.State;

/**
 * A circuit that one simulator plans once and runs many times. Each method takes the parameters' values in the order
 * of {@link Circuit#parameters}. Runs start from |0…0⟩ unless another state is {@link #startingFrom given}, and end before the
 * final measurements.
 */
public final class CompiledCircuit {
    private final Simulator simulator;
    private final SingleState runs;

    CompiledCircuit(Simulator simulator, SingleState runs) {
        this.simulator = simulator;
        this.runs = runs;
    }

    /**
     * The same circuit and plans, with each run starting from a state of this simulator rather than from |0…0⟩. The state
     * is read anew at each run, so it must stay open.
     */
    public CompiledCircuit startingFrom(StateVector state) {
        return new CompiledCircuit(simulator, runs.startingFrom(state.checkedAsStart(simulator, runs.qubits())));
    }

    /** Prepares runs at many vectors of values, which threads share. */
    public Batch batch(double[]... points) {
        return new Batch(simulator, runs, points);
    }

    /** Runs into a new state. */
    public StateVector run(double... values) {
        return new StateVector(
                simulator, State.filled(simulator.vector.allocate(runs.qubits()), state -> runs.run(state, values)));
    }

    /** Runs into an existing state, whose content is lost. */
    public void runInto(StateVector state, double... values) {
        runs.run(state.checkedFor(simulator, runs.qubits()), values);
    }

    /** Applies the circuit, which must have only gates, to a state. */
    public void applyTo(StateVector state, double... values) {
        runs.applyTo(state.checkedFor(simulator, runs.qubits()), values);
    }

    /** Makes the circuit's final measurements on many copies of a state that it gave. */
    public Counts measure(StateVector state, long shots, long seed) {
        return new Counts(runs.measure(state.checkedFor(simulator, runs.qubits()), shots, seed));
    }

    /** An expectation in the final state, which the simulator keeps for the next call. */
    public double expectation(Observable observable, double... values) {
        return runs.forReading(false).expectation(observable.sum, values);
    }

    /** An expectation and all its derivatives, by the adjoint method. It takes two states. */
    public Gradient gradient(Observable observable, double... values) {
        return new Gradient(runs.parameters(), runs.forReading(true).gradient(observable.sum, values));
    }

    /** The stages and memory passes of a run, as text for a person. */
    public String explain() {
        return runs.explain();
    }
}
