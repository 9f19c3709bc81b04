package io.ketlane.internal.jobs;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.Optimizer;
import io.ketlane.gloa.Synthesizer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A circuit to shorten. Each setting is the one of that name in {@link Optimizer.Builder}. */
public record OptimizeRequest(
        Circuit circuit,
        @Nullable GateSet gates,
        @Nullable Coupling coupling,
        Synthesizer.@Nullable Method method,
        @Nullable Double epsilon,
        @Nullable Integer rounds,
        @Nullable Double patience,
        @Nullable Duration timeLimit,
        long seed) {

    public static Builder builder(Circuit circuit) {
        return new Builder(circuit);
    }

    /** Starts with every default. */
    public static final class Builder {
        private final Circuit circuit;
        private @Nullable GateSet gates;
        private @Nullable Coupling coupling;
        private Synthesizer.@Nullable Method method;
        private @Nullable Double epsilon;
        private @Nullable Integer rounds;
        private @Nullable Double patience;
        private @Nullable Duration timeLimit;
        private long seed;

        private Builder(Circuit circuit) {
            this.circuit = circuit;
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

        public Builder epsilon(@Nullable Double value) {
            epsilon = value;
            return this;
        }

        public Builder rounds(@Nullable Integer value) {
            rounds = value;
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

        public OptimizeRequest build() {
            return new OptimizeRequest(circuit, gates, coupling, method, epsilon, rounds, patience, timeLimit, seed);
        }
    }
}
