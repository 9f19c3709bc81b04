package io.ketlane.engine;

import java.util.List;
import java.util.stream.IntStream;

/** What {@link Trajectories#average} read, all from the same trajectories. */
public final class Averages {
    private final Moments moments;
    private final int observables;
    private final int outcomes;

    /** The moments are those of the observables, and then those of the probabilities. */
    Averages(Moments moments, int observables, int outcomes) {
        this.moments = moments;
        this.observables = observables;
        this.outcomes = outcomes;
    }

    /** The observables' expectations, in their order. */
    public List<Estimate> expectations() {
        return IntStream.range(0, observables).mapToObj(moments::get).toList();
    }

    /** The probability of each value of the chosen qubits, of which the first is the least significant. */
    public double[] probabilities() {
        return IntStream.range(0, outcomes)
                .mapToDouble(i -> moments.get(observables + i).mean())
                .toArray();
    }

    /** The standard error of each of those. */
    public double[] probabilityErrors() {
        return IntStream.range(0, outcomes)
                .mapToDouble(i -> moments.get(observables + i).standardError())
                .toArray();
    }
}
