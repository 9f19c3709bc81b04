package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Counts;
import io.ketlane.engine.Estimate;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run of a circuit gave. Whatever was not asked for is null or empty. */
public final class RunOutcome {
    /** What was found of one observable. */
    public static final class Observed {
        public Estimate expectation = new Estimate(Double.NaN, Double.NaN);
        public @Nullable Double variance;
        public Map<String, Double> derivatives = Map.of();
    }

    public final List<Observed> observed = new ArrayList<>();
    public final Map<BigInteger, Complex> amplitudes = new LinkedHashMap<>();
    public @Nullable Counts counts;
    public double @Nullable [] probabilities;

    /** Reset, any planning, and simulation. That takes in gradients, and trajectories with what is read from them. */
    public double seconds;

    /** All that follows the state. */
    public double readoutSeconds;

    RunOutcome(int observables) {
        for (int i = 0; i < observables; i++) {
            observed.add(new Observed());
        }
    }
}
