package io.ketlane.internal.jobs;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.SolveProgress;
import io.ketlane.hhl.SolverMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the solve and regress jobs share. Each setting is the one of that name in {@link HhlSolver.Builder}. */
public record SolverSettings(
        @Nullable SolverMethod method,
        @Nullable Simulation simulation,
        @Nullable Double tolerance,
        @Nullable Integer refinements,
        @Nullable Integer clockQubits,
        @Nullable Clock clock,
        @Nullable Integer maxQubits,
        @Nullable Evolution evolution,
        @Nullable Encoding encoding,
        @Nullable Double epsilon,
        @Nullable Long shots,
        NoiseSettings noise,
        boolean countGates,
        boolean elementaryGates,
        boolean clockHistogram,
        long seed) {

    public static Builder builder() {
        return new Builder();
    }

    /** The solver, on a simulator that the caller closes. This refuses a setting that is out of range. */
    public HhlSolver solver(Simulator simulator, Consumer<SolveProgress> progress) {
        HhlSolver.Builder solver = HhlSolver.builder()
                .simulator(simulator)
                .progress(progress)
                .seed(seed)
                .countGates(countGates)
                .elementaryGates(elementaryGates)
                .clockHistogram(clockHistogram)
                .noise(noise.model())
                .noiseMethod(noise.method())
                .trajectories(noise.trajectories());
        Optional.ofNullable(method).ifPresent(solver::method);
        Optional.ofNullable(simulation).ifPresent(solver::simulation);
        Optional.ofNullable(encoding).ifPresent(solver::encoding);
        Optional.ofNullable(epsilon).ifPresent(solver::epsilon);
        Optional.ofNullable(tolerance).ifPresent(solver::tolerance);
        Optional.ofNullable(refinements).ifPresent(solver::refinements);
        Optional.ofNullable(clockQubits).ifPresent(solver::clockQubits);
        Optional.ofNullable(clock).ifPresent(solver::clock);
        Optional.ofNullable(maxQubits).ifPresent(solver::maxQubits);
        Optional.ofNullable(evolution).ifPresent(solver::evolution);
        Optional.ofNullable(shots).ifPresent(solver::shots);
        return solver.build();
    }

    /** A warning for each setting that belongs to the other method. That is no error, since a study may vary the method. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (method == SolverMethod.QSVT) {
            warnIfGiven(clockQubits, "clockQubits", warnings);
            warnIfGiven(clock, "clock", warnings);
            warnIfGiven(evolution, "evolution", warnings);
        } else {
            warnIfGiven(encoding, "encoding", warnings);
            warnIfGiven(epsilon, "epsilon", warnings);
        }
        return warnings;
    }

    private static void warnIfGiven(@Nullable Object value, String name, List<String> warnings) {
        if (value != null) {
            warnings.add("`" + name + "` has no effect with this `method`");
        }
    }

    /** Starts with every default. */
    public static final class Builder {
        private @Nullable SolverMethod method;
        private @Nullable Simulation simulation;
        private @Nullable Double tolerance;
        private @Nullable Integer refinements;
        private @Nullable Integer clockQubits;
        private @Nullable Clock clock;
        private @Nullable Integer maxQubits;
        private @Nullable Evolution evolution;
        private @Nullable Encoding encoding;
        private @Nullable Double epsilon;
        private @Nullable Long shots;
        private NoiseSettings noise = NoiseSettings.DEFAULT;
        private boolean countGates;
        private boolean elementaryGates;
        private boolean clockHistogram;
        private long seed;

        private Builder() {}

        public Builder method(@Nullable SolverMethod value) {
            method = value;
            return this;
        }

        public Builder simulation(@Nullable Simulation value) {
            simulation = value;
            return this;
        }

        public Builder tolerance(@Nullable Double value) {
            tolerance = value;
            return this;
        }

        public Builder refinements(@Nullable Integer value) {
            refinements = value;
            return this;
        }

        public Builder clockQubits(@Nullable Integer value) {
            clockQubits = value;
            return this;
        }

        public Builder clock(@Nullable Clock value) {
            clock = value;
            return this;
        }

        public Builder maxQubits(@Nullable Integer value) {
            maxQubits = value;
            return this;
        }

        public Builder evolution(@Nullable Evolution value) {
            evolution = value;
            return this;
        }

        public Builder encoding(@Nullable Encoding value) {
            encoding = value;
            return this;
        }

        public Builder epsilon(@Nullable Double value) {
            epsilon = value;
            return this;
        }

        public Builder shots(@Nullable Long value) {
            shots = value;
            return this;
        }

        public Builder noise(NoiseSettings value) {
            noise = value;
            return this;
        }

        public Builder countGates(boolean value) {
            countGates = value;
            return this;
        }

        public Builder elementaryGates(boolean value) {
            elementaryGates = value;
            return this;
        }

        public Builder clockHistogram(boolean value) {
            clockHistogram = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public SolverSettings build() {
            return new SolverSettings(
                    method,
                    simulation,
                    tolerance,
                    refinements,
                    clockQubits,
                    clock,
                    maxQubits,
                    evolution,
                    encoding,
                    epsilon,
                    shots,
                    noise,
                    countGates,
                    elementaryGates,
                    clockHistogram,
                    seed);
        }
    }
}
