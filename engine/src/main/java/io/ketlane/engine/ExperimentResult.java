package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.Findings;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What one run of an {@link Experiment} gave. Whatever was not asked for is empty. All but the counts are read before the
 * final measurements, and so have no readout error.
 */
public final class ExperimentResult {
    private final List<String> parameters;
    private final Findings findings;
    private final @Nullable Counts counts;

    ExperimentResult(List<String> parameters, Findings findings) {
        this.parameters = parameters;
        this.findings = findings;
        counts = findings.counts == null ? null : new Counts(findings.counts);
    }

    /** The classical bits of the shots. With no measurement, every qubit is measured. */
    public Optional<Counts> counts() {
        return Optional.ofNullable(counts);
    }

    /** Each observable's expectation, in their order. An exact one has a standard error of 0. */
    public List<Estimate> expectations() {
        return Collections.unmodifiableList(findings.expectations);
    }

    /** Each observable's variance. */
    public List<Double> variances() {
        return Collections.unmodifiableList(findings.variances);
    }

    /** Each observable's derivatives. */
    public List<Gradient> gradients() {
        return findings.gradients.stream()
                .map(found -> new Gradient(parameters, found))
                .toList();
    }

    /** The probability of each value of the chosen qubits, as a new array. */
    public Optional<double[]> probabilities() {
        return Optional.ofNullable(findings.probabilities).map(double[]::clone);
    }

    /** The amplitudes by their indices, in the order in which they were asked for. */
    public Map<BigInteger, Complex> amplitudes() {
        return Collections.unmodifiableMap(findings.amplitudes);
    }

    /** The likeliest basis states' probabilities by their bits, with qubit 0 last. Those below 1e-13 are left out. */
    public SortedMap<String, Double> likeliest() {
        return Collections.unmodifiableSortedMap(findings.likeliest);
    }

    /** The name of the method that ran: {@code vector} or {@code density}. Later releases may add methods. */
    public String method() {
        return findings.method();
    }

    /** Why that method ran, and on how many qubits, as one line for a person. */
    public String reason() {
        return findings.reason();
    }

    /** The time of any planning and of the simulation. It includes gradients, and trajectories with what is read from them. */
    public double seconds() {
        return findings.seconds;
    }

    /** The time of reading from the final state. */
    public double readoutSeconds() {
        return findings.readoutSeconds;
    }
}
