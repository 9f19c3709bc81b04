package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.TrajectoryRuns;
import java.util.List;

/** What {@link Trajectories#average} read, all from the same trajectories. */
public final class Averages {
    private final TrajectoryRuns.Means means;

    Averages(TrajectoryRuns.Means means) {
        this.means = means;
    }

    /** The observables' expectations, in their order. */
    public List<Estimate> expectations() {
        return means.expectations();
    }

    /** The probability of each value of the chosen qubits, of which the first is the least significant. */
    public double[] probabilities() {
        return means.probabilities().clone();
    }

    /** The standard error of each of those. */
    public double[] probabilityErrors() {
        return means.errors().clone();
    }
}
