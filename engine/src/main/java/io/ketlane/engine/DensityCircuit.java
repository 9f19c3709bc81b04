package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.MixedRuns;
import io.ketlane.engine.internal.dispatch.Request;
import io.ketlane.engine.internal.method.State;

/**
 * A circuit with noise, to be run exactly. Its {@link DensityMatrix} takes the memory of a state with twice the qubits
 * that its gates reach, of which there may be 15. It may reset, measure in mid-circuit and test the outcomes.
 */
public final class DensityCircuit {
    private final Simulator simulator;
    private final Request request;
    private final MixedRuns runs;

    DensityCircuit(Simulator simulator, Request request) {
        this.simulator = simulator;
        this.request = request;
        runs = simulator.dispatcher.mixed(request);
    }

    /** The same from a copy of another state than |0…0⟩. It must be this simulator's, and have length 1. */
    public DensityCircuit startingFrom(StateVector state) {
        State initial = state.checkedFor(simulator, request.circuit().qubits());
        Request.requireUnitLength(initial);
        return new DensityCircuit(simulator, request.startingFrom(initial));
    }

    /** The matrix before the final measurements, at these values in the order of {@link Circuit#parameters}. */
    public DensityMatrix run(double... values) {
        return new DensityMatrix(runs.run(values));
    }
}
