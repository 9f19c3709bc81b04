package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.BatchRuns;
import io.ketlane.engine.internal.dispatch.SingleState;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Runs of a compiled circuit at many vectors of values. Threads take whole points while a state is small, and share each
 * state beyond that. Results are in the order of the points, and are those of single runs to the last bit.
 *
 * <p>{@link #cancel} ends a call with {@link CancellationException} once the points under way are done. Interrupting the
 * calling thread does so at once.
 */
public final class Batch {

    private final Simulator simulator;
    private final List<String> parameters;
    private final BatchRuns runs;

    Batch(Simulator simulator, SingleState circuit, double[][] points) {
        this.simulator = simulator;
        parameters = circuit.parameters();
        runs = new BatchRuns(circuit, points);
    }

    /** Tells the listener, on the calling thread, how many points are done as that number grows. */
    public Batch onProgress(IntConsumer done) {
        runs.onProgress(done);
        return this;
    }

    /** Ends this batch's present and later calls. Any thread may call it, and so may the listener. */
    public void cancel() {
        runs.cancel();
    }

    /** The expectation at each point. */
    public double[] expectations(Observable observable) {
        return Arrays.stream(expectations(List.of(observable)))
                .mapToDouble(row -> row[0])
                .toArray();
    }

    /** For each point, the expectation of each observable, from one run. */
    public double[][] expectations(List<Observable> observables) {
        return runs.expectations(Observable.sumsOf(observables));
    }

    /** The expectation and its derivatives at each point. */
    public Gradient[] gradients(Observable observable) {
        return Arrays.stream(runs.gradients(observable.sum))
                .map(found -> new Gradient(parameters, found))
                .toArray(Gradient[]::new);
    }

    /**
     * Reads anything else from each final state, such as its {@link StateVector#probabilities}. {@code reading} may run on
     * several threads at once, and must not keep the state.
     */
    public <T> List<T> read(Function<StateVector, T> reading) {
        return runs.read(state -> reading.apply(new StateVector(simulator, state)));
    }
}
