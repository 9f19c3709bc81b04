package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.Request;
import io.ketlane.engine.internal.dispatch.TrajectoryRuns;
import io.ketlane.engine.internal.method.State;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a circuit in which mid-circuit measurements and noise take random outcomes. One seed gives one result, on
 * any number of threads. Plans are kept from call to call.
 */
public final class Trajectories {
    private final Simulator simulator;

    /** The circuit as it was given. The request has it with the values of its parameters, once they are known. */
    private final Circuit source;

    private final Request request;

    /** Each is made at its first use. Threads may race to make one, since they make the same. */
    private volatile @Nullable TrajectoryRuns reduced;

    private volatile @Nullable TrajectoryRuns whole;

    Trajectories(Simulator simulator, Circuit source, Request request) {
        this.simulator = simulator;
        this.source = source;
        this.request = request;
    }

    /** The same runs at these values, in the order of {@link Circuit#parameters}. A circuit that has any needs them. */
    public Trajectories withParameters(double... values) {
        return new Trajectories(
                simulator,
                source,
                Request.of(source, request.noise())
                        .startingFrom(request.initial())
                        .bound(values));
    }

    /**
     * The same runs from another state than |0…0⟩. It must be this simulator's and have length 1. It is read at each
     * call, so it has to stay open, and is never changed.
     */
    public Trajectories startingFrom(StateVector state) {
        State initial = state.checkedFor(simulator, source.qubits());
        Request.requireUnitLength(initial);
        return new Trajectories(simulator, source, request.startingFrom(initial));
    }

    /** One trajectory's state before the final measurements. */
    public StateVector run(long seed) {
        return new StateVector(simulator, whole().run(seed));
    }

    /** The classical bits after many runs. Shots share all the work that they can. */
    public Counts sample(long shots, long seed) {
        return new Counts(reduced().sample(shots, seed));
    }

    /** An expectation before the final measurements, averaged over trajectories. */
    public Estimate expectation(Observable observable, long trajectories, long seed) {
        return average(List.of(observable), new int[0], trajectories, seed)
                .expectations()
                .getFirst();
    }

    /**
     * The expectations of some observables and the probabilities of some qubits, before the final measurements and so
     * without readout error. Either list may be empty.
     */
    public Averages average(List<Observable> observables, int[] qubits, long trajectories, long seed) {
        return new Averages(reduced().average(Observable.sumsOf(observables), qubits, trajectories, seed));
    }

    /** The variance of an observable's outcomes in the mixture of the trajectories, before the final measurements. */
    public double variance(Observable observable, long trajectories, long seed) {
        return reduced().variance(observable.sum, trajectories, seed);
    }

    /**
     * Reads something from each trajectory's state before the final measurements. {@code reading} may run on several
     * threads at once and must not keep the state; {@code results} gets the readings in order, on the caller's thread.
     * Either may use the simulator and its other states.
     */
    public <T> void forEach(long trajectories, long seed, Function<StateVector, T> reading, Consumer<T> results) {
        whole().forEach(trajectories, seed, state -> reading.apply(new StateVector(simulator, state)), results);
    }

    /** The runs for whatever shows the caller no state. */
    private TrajectoryRuns reduced() {
        TrajectoryRuns runs = reduced;
        if (runs == null) {
            runs = simulator.dispatcher.trajectories(request);
            reduced = runs;
        }
        return runs;
    }

    private TrajectoryRuns whole() {
        TrajectoryRuns runs = whole;
        if (runs == null) {
            runs = reduced().withWholeState();
            whole = runs;
        }
        return runs;
    }
}
