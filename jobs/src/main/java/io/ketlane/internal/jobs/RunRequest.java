package io.ketlane.internal.jobs;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A circuit to run, and what to read from it. A setting that is not described here is the one of that name in {@link
 * io.ketlane.engine.ExperimentOptions.Builder}.
 *
 * @param parameters the values in the circuit's order, as {@link #valuesOf} gives them
 * @param repeats how many times to run and time it. Only the last run's readings are kept
 * @param planOnce whether the repeats share one plan, so that only the first one's time includes planning
 * @param explain whether the result should describe the plan
 */
public record RunRequest(
        Circuit circuit,
        List<Double> parameters,
        NoiseSettings noise,
        @Nullable InitialState initialState,
        long seed,
        @Nullable Long shots,
        List<NamedObservable> observables,
        boolean variance,
        @Nullable Long estimateShots,
        boolean gradient,
        @Nullable List<Integer> probabilities,
        List<BigInteger> amplitudes,
        Preview preview,
        int repeats,
        boolean planOnce,
        boolean explain) {
    private static final int MAX_REPEATS = 10_000_000;

    /** The probabilities of more qubits would be too long to print. */
    private static final int MAX_PROBABILITY_QUBITS = 22;

    /** What to read so that a person can see the outcomes, if the request has no shots. */
    public enum Preview {
        NONE,
        /** Some shots if runs differ from each other, and otherwise nothing. */
        IF_RANDOM,
        /** Some shots if runs differ from each other, and otherwise the likeliest basis states. */
        ALWAYS
    }

    public RunRequest {
        parameters = List.copyOf(parameters);
        observables = List.copyOf(observables);
        amplitudes = List.copyOf(amplitudes);
        checkRepeats(repeats);
        requireValues(circuit.parameters(), parameters);
        if (probabilities != null) {
            probabilities = List.copyOf(probabilities);
            checkProbabilities(probabilities, circuit);
        }
    }

    public static Builder builder(Circuit circuit) {
        return new Builder(circuit);
    }

    /** Puts named values in the circuit's order. A parameter that has none gets NaN, which a request refuses. */
    public static List<Double> valuesOf(Circuit circuit, Map<String, Double> named) {
        named.forEach((name, value) -> {
            if (!circuit.parameters().contains(name)) {
                throw new InvalidInputException(
                        "the circuit has no parameter " + name + "; it has " + circuit.parameters());
            } else if (!Double.isFinite(value)) {
                throw new InvalidInputException("the parameter " + name + " must be finite, not " + value);
            }
        });
        return circuit.parameters().stream()
                .map(name -> named.getOrDefault(name, Double.NaN))
                .toList();
    }

    public static void checkRepeats(int repeats) {
        if (repeats < 1 || repeats > MAX_REPEATS) {
            throw new InvalidInputException("`repeats` must be from 1 to " + MAX_REPEATS + ", not " + repeats);
        }
    }

    /** Refuses a list that is not of distinct qubits of the circuit, or is too long. */
    public static void checkProbabilities(List<Integer> qubits, Circuit circuit) {
        if (qubits.isEmpty() || qubits.size() > MAX_PROBABILITY_QUBITS) {
            throw new InvalidInputException(
                    "`probabilities` takes from 1 to " + MAX_PROBABILITY_QUBITS + " qubits, not " + qubits.size());
        }
        for (int qubit : qubits) {
            if (qubit < 0 || qubit >= circuit.qubits()) {
                throw new InvalidInputException(
                        "`probabilities` names qubit " + qubit + ", but the qubits are 0 to " + (circuit.qubits() - 1));
            } else if (qubits.indexOf(qubit) != qubits.lastIndexOf(qubit)) {
                throw new InvalidInputException("`probabilities` names qubit " + qubit + " twice");
            }
        }
    }

    private static void requireValues(List<String> names, List<Double> values) {
        if (values.size() > names.size()) {
            throw new InvalidInputException("the circuit has " + names.size() + " parameters, not " + values.size());
        }
        for (int i = 0; i < names.size(); i++) {
            if (i >= values.size() || values.get(i).isNaN()) {
                throw new InvalidInputException(
                        "the parameter " + names.get(i) + " has no value; give it with `parameters`");
            }
        }
    }

    /**
     * This request with the values put into a circuit that classical code steers, which may leave a plain list of gates.
     * Any other circuit stays as it is, and so does one whose gradient is wanted.
     */
    public RunRequest withInputsBound() {
        if (circuit.hasFixedOperations() || parameters.isEmpty() || gradient) {
            return this;
        }
        Map<String, Double> named = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            named.put(circuit.parameters().get(i), parameters.get(i));
        }
        return new RunRequest(
                circuit.bind(named),
                List.of(),
                noise,
                initialState,
                seed,
                shots,
                observables,
                variance,
                estimateShots,
                gradient,
                probabilities,
                amplitudes,
                preview,
                repeats,
                planOnce,
                explain);
    }

    /** Starts with every default. */
    public static final class Builder {
        private final Circuit circuit;
        private List<Double> parameters = List.of();
        private NoiseSettings noise = NoiseSettings.DEFAULT;
        private @Nullable InitialState initialState;
        private long seed;
        private @Nullable Long shots;
        private List<NamedObservable> observables = List.of();
        private boolean variance;
        private @Nullable Long estimateShots;
        private boolean gradient;
        private @Nullable List<Integer> probabilities;
        private List<BigInteger> amplitudes = List.of();
        private Preview preview = Preview.NONE;
        private int repeats = 1;
        private boolean planOnce;
        private boolean explain;

        private Builder(Circuit circuit) {
            this.circuit = circuit;
        }

        public Builder parameters(List<Double> value) {
            parameters = value;
            return this;
        }

        public Builder noise(NoiseSettings value) {
            noise = value;
            return this;
        }

        public Builder initialState(@Nullable InitialState value) {
            initialState = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder shots(@Nullable Long value) {
            shots = value;
            return this;
        }

        public Builder observables(List<NamedObservable> value) {
            observables = value;
            return this;
        }

        public Builder variance(boolean value) {
            variance = value;
            return this;
        }

        public Builder estimateShots(@Nullable Long value) {
            estimateShots = value;
            return this;
        }

        public Builder gradient(boolean value) {
            gradient = value;
            return this;
        }

        public Builder probabilities(@Nullable List<Integer> value) {
            probabilities = value;
            return this;
        }

        public Builder amplitudes(List<BigInteger> value) {
            amplitudes = value;
            return this;
        }

        public Builder preview(Preview value) {
            preview = value;
            return this;
        }

        public Builder repeats(int value) {
            repeats = value;
            return this;
        }

        public Builder planOnce(boolean value) {
            planOnce = value;
            return this;
        }

        public Builder explain(boolean value) {
            explain = value;
            return this;
        }

        public RunRequest build() {
            return new RunRequest(
                    circuit,
                    parameters,
                    noise,
                    initialState,
                    seed,
                    shots,
                    observables,
                    variance,
                    estimateShots,
                    gradient,
                    probabilities,
                    amplitudes,
                    preview,
                    repeats,
                    planOnce,
                    explain);
        }
    }
}
