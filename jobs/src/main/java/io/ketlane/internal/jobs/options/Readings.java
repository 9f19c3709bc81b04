package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Averages;
import io.ketlane.engine.Complex;
import io.ketlane.engine.DensityMatrix;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.MeasurementGroups;
import io.ketlane.engine.Observable;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.Trajectories;
import io.ketlane.engine.UsedQubits;
import io.ketlane.internal.support.Seeds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads what the options ask for from a final state, or from trajectories, on the qubits that a circuit uses. */
final class Readings {
    private final RunOptions options;
    private final UsedQubits used;
    private final List<Observable> observables = new ArrayList<>();
    private final @Nullable Marginal marginal;

    Readings(RunOptions options, UsedQubits used) {
        this.options = options;
        this.used = used;
        for (Observable observable : options.observables()) {
            observables.add(used.observable(observable));
        }
        marginal = options.probabilities == null ? null : new Marginal(options.probabilities, used);
    }

    /** The observables, on the used qubits. */
    List<Observable> observables() {
        return observables;
    }

    /** Observables and probabilities. {@code groups} keeps the groupings for the next state. */
    void fromState(StateVector state, long seed, Map<Observable, MeasurementGroups> groups, RunOutcome outcome) {
        for (int i = 0; i < observables.size(); i++) {
            Observable observable = observables.get(i);
            RunOutcome.Observed observed = outcome.observed.get(i);
            if (options.estimateShots != null) {
                // Part 0 is left to the counts.
                observed.expectation = groups.computeIfAbsent(observable, MeasurementGroups::of)
                        .estimate(state, options.estimateShots, Seeds.derive(seed, i + 1L));
            } else {
                observed.expectation = new Estimate(state.expectation(observable), 0);
            }
            observed.variance = options.variance ? state.variance(observable) : null;
        }
        outcome.probabilities = marginal == null ? null : marginal.spread(marginal.read(state));
    }

    /** Means over one set of trajectories. A variance is that of their mixture. */
    void fromTrajectories(Trajectories runs, long seed, RunOutcome outcome) {
        long count = options.noise.settings().trajectories();
        if (marginal == null && observables.isEmpty()) {
            return;
        }
        Averages averages = runs.average(observables, marginal == null ? new int[0] : marginal.places, count, seed);
        List<Estimate> expectations = averages.expectations();
        for (int i = 0; i < observables.size(); i++) {
            outcome.observed.get(i).expectation = expectations.get(i);
            outcome.observed.get(i).variance = options.variance ? runs.variance(observables.get(i), count, seed) : null;
        }
        outcome.probabilities = marginal == null ? null : marginal.spread(averages.probabilities());
    }

    void fromDensity(DensityMatrix matrix, long seed, RunOutcome outcome) {
        outcome.counts = options.shots == null ? null : matrix.sample(options.shots, seed);
        for (int i = 0; i < observables.size(); i++) {
            outcome.observed.get(i).expectation = new Estimate(matrix.expectation(observables.get(i)), 0);
            outcome.observed.get(i).variance = options.variance ? matrix.variance(observables.get(i)) : null;
        }
        outcome.probabilities = marginal == null ? null : marginal.spread(matrix.probabilities(marginal.places));
    }

    void amplitudes(StateVector state, RunOutcome outcome) {
        for (BigInteger index : options.amplitudes == null ? List.<BigInteger>of() : options.amplitudes) {
            OptionalLong place = used.index(index);
            outcome.amplitudes.put(index, place.isPresent() ? state.amplitude(place.getAsLong()) : Complex.ZERO);
        }
    }
}
