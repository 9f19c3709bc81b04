package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.program.CommutingGroups;
import io.ketlane.engine.internal.reduce.QubitReduction;
import io.ketlane.internal.support.Seeds;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Takes an experiment's {@link Readings} from one pure state. */
record StateReadings(Readings readings, QubitReduction reduction, State state) {
    /** How many amplitudes pass through the heap at a time. */
    private static final int SLICE = 1 << 12;

    /** A smaller probability is what rounding in f32 leaves of 0. */
    private static final double LEAST_PROBABILITY = 1e-13;

    private record Ranked(long index, double probability) {}

    void addObservables(Findings findings) {
        List<PauliSum> observables = readings.observables();
        for (int i = 0; i < observables.size(); i++) {
            PauliSum observable = reduction.observable(observables.get(i));
            Long shots = readings.estimateShots();
            // The counts have stream 0 of the seed.
            findings.expectations.add(
                    shots == null
                            ? new Estimate(state.expectation(observable), 0)
                            : CommutingGroups.of(observable)
                                    .estimate(state, shots, Seeds.derive(readings.seed(), i + 1L)));
            if (readings.variance()) {
                findings.variances.add(state.variance(observable));
            }
        }
    }

    void addProbabilities(Findings findings) {
        int[] qubits = readings.probabilities();
        if (qubits != null) {
            findings.probabilities = reduction.marginal(qubits).read(state::probabilities);
        }
    }

    void addAmplitudes(Findings findings) {
        for (BigInteger index : readings.amplitudes()) {
            OptionalLong place = reduction.index(index);
            findings.amplitudes.put(index, place.isPresent() ? state.amplitude(place.getAsLong()) : Complex.ZERO);
        }
    }

    /** Ranks the basis states, and then shows the state to the caller. Neither counts in a run's time. */
    void finish(Findings findings) {
        if (readings.likeliest() > 0) {
            likeliest().forEach(outcome -> findings.likeliest.put(reduction.bits(outcome.index), outcome.probability));
        }
        Consumer<State> viewer = readings.finalState();
        if (viewer != null) {
            viewer.accept(state);
        }
    }

    private PriorityQueue<Ranked> likeliest() {
        PriorityQueue<Ranked> kept = new PriorityQueue<>(Comparator.comparingDouble(Ranked::probability));
        int count = (int) Math.min(SLICE, 1L << state.qubits());
        double[] parts = new double[2 * count];
        double least = LEAST_PROBABILITY;
        for (long first = 0; first < 1L << state.qubits(); first += count) {
            Interrupts.check();
            state.read(first, parts);
            for (int i = 0; i < count; i++) {
                double probability = parts[2 * i] * parts[2 * i] + parts[2 * i + 1] * parts[2 * i + 1];
                if (probability > least) {
                    kept.add(new Ranked(first + i, probability));
                    least = kept.size() > readings.likeliest() ? kept.remove().probability : least;
                }
            }
        }
        return kept;
    }
}
