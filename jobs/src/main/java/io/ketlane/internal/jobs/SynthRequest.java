package io.ketlane.internal.jobs;

import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.GloaOptions;
import io.ketlane.gloa.Synthesizer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A target to find a circuit for. Each setting is the one of that name in {@link Synthesizer.Builder}. */
public record SynthRequest(
        SynthTarget target,
        @Nullable GateSet gates,
        @Nullable Coupling coupling,
        Synthesizer.@Nullable Method method,
        @Nullable GloaOptions gloa,
        @Nullable Double fidelity,
        @Nullable Double epsilon,
        @Nullable Integer maxGates,
        @Nullable Double patience,
        @Nullable Duration timeLimit,
        long seed) {

    public static Builder builder(SynthTarget target) {
        return new Builder(target);
    }

    /** Starts with every default. */
    public static final class Builder {
        private final SynthTarget target;
        private @Nullable GateSet gates;
        private @Nullable Coupling coupling;
        private Synthesizer.@Nullable Method method;
        private @Nullable GloaOptions gloa;
        private @Nullable Double fidelity;
        private @Nullable Double epsilon;
        private @Nullable Integer maxGates;
        private @Nullable Double patience;
        private @Nullable Duration timeLimit;
        private long seed;

        private Builder(SynthTarget target) {
            this.target = target;
        }

        public Builder gates(@Nullable GateSet value) {
            gates = value;
            return this;
        }

        public Builder coupling(@Nullable Coupling value) {
            coupling = value;
            return this;
        }

        public Builder method(Synthesizer.@Nullable Method value) {
            method = value;
            return this;
        }

        public Builder gloa(@Nullable GloaOptions value) {
            gloa = value;
            return this;
        }

        public Builder fidelity(@Nullable Double value) {
            fidelity = value;
            return this;
        }

        public Builder epsilon(@Nullable Double value) {
            epsilon = value;
            return this;
        }

        public Builder maxGates(@Nullable Integer value) {
            maxGates = value;
            return this;
        }

        public Builder patience(@Nullable Double value) {
            patience = value;
            return this;
        }

        public Builder timeLimit(@Nullable Duration value) {
            timeLimit = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public SynthRequest build() {
            return new SynthRequest(
                    target, gates, coupling, method, gloa, fidelity, epsilon, maxGates, patience, timeLimit, seed);
        }
    }
}
