package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.ExperimentRunner;
import io.ketlane.engine.internal.dispatch.Readings;
import io.ketlane.engine.internal.method.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The conditions of one run of an {@link Experiment}, and what is read from it. It is immutable. */
public final class ExperimentOptions {
    private final Builder options;

    private ExperimentOptions(Builder options) {
        this.options = options;
    }

    /** Starts with no noise, the seed 0, and nothing to read. */
    public static Builder builder() {
        return new Builder();
    }

    ExperimentRunner.Setting settingFor(Simulator simulator, int qubits) {
        Consumer<StateVector> viewer = options.finalState;
        Readings readings = new Readings(
                options.seed,
                options.trajectories,
                options.shots,
                Observable.sumsOf(options.observables),
                options.variance,
                options.estimateShots,
                options.gradient,
                options.probabilities,
                options.amplitudes,
                options.likeliest,
                viewer == null ? null : state -> viewer.accept(new StateVector(simulator, state)));
        State initial = options.start == null ? null : options.start.checkedAsStart(simulator, qubits);
        return new ExperimentRunner.Setting(
                options.noise.noise, options.noiseMethod, initial, options.parameters, readings);
    }

    /** Collects the options. */
    public static final class Builder {
        private NoiseModel noise = NoiseModel.NONE;
        private NoiseMethod noiseMethod = NoiseMethod.TRAJECTORIES;
        private long trajectories = 1000;
        private double[] parameters = {};
        private @Nullable StateVector start;
        private long seed;
        private @Nullable Long shots;
        private final List<Observable> observables = new ArrayList<>();
        private boolean variance;
        private @Nullable Long estimateShots;
        private boolean gradient;
        private int @Nullable [] probabilities;
        private List<BigInteger> amplitudes = List.of();
        private int likeliest;
        private @Nullable Consumer<StateVector> finalState;

        private Builder() {}

        /** The machine's errors. */
        public Builder noise(NoiseModel model) {
            noise = Objects.requireNonNull(model);
            return this;
        }

        /** How noise and mid-circuit outcomes are followed. A circuit that has neither always runs as one state. */
        public Builder noiseMethod(NoiseMethod method) {
            noiseMethod = Objects.requireNonNull(method);
            return this;
        }

        /** How many trajectories the expectations and probabilities of a random circuit average: 1000 by default. */
        public Builder trajectories(long count) {
            trajectories = count;
            return this;
        }

        /** The values of the circuit's parameters, in the order of {@link Circuit#parameters}. */
        public Builder parameters(double... values) {
            parameters = values.clone();
            return this;
        }

        /**
         * Starts from a state of the experiment's simulator, rather than from |0…0⟩. It is read at each run, and never
         * changed.
         */
        public Builder startingFrom(StateVector state) {
            start = Objects.requireNonNull(state);
            return this;
        }

        /** Decides every random outcome, on any number of threads. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Asks for {@link ExperimentResult#counts} from this many shots. */
        public Builder shots(long count) {
            shots = count;
            return this;
        }

        /** Asks for one more of the {@link ExperimentResult#expectations}. */
        public Builder observable(Observable observable) {
            observables.add(Objects.requireNonNull(observable));
            return this;
        }

        /** Asks for each observable's variance too. */
        public Builder variance(boolean wanted) {
            variance = wanted;
            return this;
        }

        /** Estimates each expectation from this many shots, as {@link MeasurementGroups} does. The run must not be random. */
        public Builder estimateShots(long count) {
            estimateShots = count;
            return this;
        }

        /** Asks for each expectation's derivatives too. The run must not be random. */
        public Builder gradient(boolean wanted) {
            gradient = wanted;
            return this;
        }

        /** Asks for the probability of each value of up to 26 qubits, of which the first is the least significant. */
        public Builder probabilities(int... qubits) {
            probabilities = qubits.clone();
            return this;
        }

        /** Asks for the amplitudes of these basis states. For a random run, they are those of one trajectory. */
        public Builder amplitudes(List<BigInteger> indices) {
            amplitudes = List.copyOf(indices);
            return this;
        }

        /** Asks for up to this many of the likeliest basis states. For a random run, they are those of one trajectory. */
        public Builder likeliest(int count) {
            if (count < 0) {
                throw new InvalidInputException("`likeliest` must be at least 0, not " + count);
            }
            likeliest = count;
            return this;
        }

        /**
         * Shows the final state to a viewer, which must not keep or close it. The state then has every declared qubit.
         * For a random run, it is that of one trajectory.
         */
        public Builder finalState(Consumer<StateVector> viewer) {
            finalState = Objects.requireNonNull(viewer);
            return this;
        }

        /** The options so far. */
        public ExperimentOptions build() {
            Builder copy = new Builder();
            copy.noise = noise;
            copy.noiseMethod = noiseMethod;
            copy.trajectories = trajectories;
            copy.parameters = parameters;
            copy.start = start;
            copy.seed = seed;
            copy.shots = shots;
            copy.observables.addAll(observables);
            copy.variance = variance;
            copy.estimateShots = estimateShots;
            copy.gradient = gradient;
            copy.probabilities = probabilities;
            copy.amplitudes = amplitudes;
            copy.likeliest = likeliest;
            copy.finalState = finalState;
            return new ExperimentOptions(copy);
        }
    }
}
