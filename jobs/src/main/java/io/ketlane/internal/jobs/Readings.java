package io.ketlane.internal.jobs;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.MeasurementGroups;
import io.ketlane.engine.Observable;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.Trajectories;
import io.ketlane.engine.UsedQubits;
import io.ketlane.internal.support.Seeds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what the options ask for from a final state, or from trajectories, on the qubits that a circuit uses. */
final class Readings {
    private final RunOptions options;
    private final UsedQubits used;
    private final List<Observable> observables = new ArrayList<>();
    private final @Nullable Marginal marginal;

    /** What one trajectory gave. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Trial(double[] expectations, double[] variances, double[] probabilities) {}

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
        long count = options.noise.trajectories;
        if (marginal == null && observables.isEmpty()) {
            return;
        } else if (marginal == null && observables.size() == 1 && !options.variance) {
            outcome.observed.getFirst().expectation = runs.expectation(observables.getFirst(), count, seed);
            return;
        }
        List<Moments> expectations =
                Stream.generate(Moments::new).limit(observables.size()).toList();
        double[] variances = new double[observables.size()];
        double[] probabilities = new double[marginal == null ? 0 : marginal.usedValues()];
        runs.forEach(count, seed, this::trial, trial -> {
            for (int i = 0; i < variances.length; i++) {
                expectations.get(i).add(trial.expectations[i]);
                variances[i] += trial.variances[i];
            }
            Arrays.setAll(probabilities, value -> probabilities[value] + trial.probabilities[value]);
        });
        for (int i = 0; i < variances.length; i++) {
            RunOutcome.Observed observed = outcome.observed.get(i);
            observed.expectation = expectations.get(i).estimate();
            observed.variance = options.variance ? (variances[i] + expectations.get(i).squares) / (double) count : null;
        }
        Arrays.setAll(probabilities, value -> probabilities[value] / (double) count);
        outcome.probabilities = marginal == null ? null : marginal.spread(probabilities);
    }

    void amplitudes(StateVector state, RunOutcome outcome) {
        for (BigInteger index : options.amplitudes == null ? List.<BigInteger>of() : options.amplitudes) {
            OptionalLong place = used.index(index);
            outcome.amplitudes.put(index, place.isPresent() ? state.amplitude(place.getAsLong()) : Complex.ZERO);
        }
    }

    private Trial trial(StateVector state) {
        double[] expectations = new double[observables.size()];
        double[] variances = new double[observables.size()];
        for (int i = 0; i < expectations.length; i++) {
            expectations[i] = state.expectation(observables.get(i));
            variances[i] = options.variance ? state.variance(observables.get(i)) : 0;
        }
        return new Trial(expectations, variances, marginal == null ? new double[0] : marginal.read(state));
    }

    /** Welford's count, mean and sum of squared deviations. */
    private static final class Moments {
        private double count;
        private double mean;
        private double squares;

        void add(double value) {
            double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
        }

        Estimate estimate() {
            return new Estimate(mean, Math.sqrt(squares / (count - 1) / count));
        }
    }
}
