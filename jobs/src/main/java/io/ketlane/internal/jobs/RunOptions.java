package io.ketlane.internal.jobs;

import io.ketlane.engine.Precision;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of running a circuit, on the command line and in studies. */
public final class RunOptions {
    @Option(
            names = "--precision",
            paramLabel = "f64|f32",
            defaultValue = "f64",
            description = "The amplitudes' type (default: f64).")
    public Precision precision = Precision.F64;

    @Option(names = "--shots", paramLabel = "N", description = "Sample the classical bits this many times.")
    public @Nullable Long shots;

    @Option(names = "--param", paramLabel = "NAME=V", split = ",", description = "The value of an input parameter.")
    public @Nullable Map<String, Double> parameters;

    @Option(
            names = "--observable",
            paramLabel = "SUM",
            description = "A sum of Pauli products, such as '0.5 Z0 Z1 + X2'.")
    public @Nullable String observable;

    @Option(names = "--gradient", description = "Also give the expectation's derivative by each parameter.")
    public boolean gradient;

    @Option(names = "--amplitudes", paramLabel = "I", split = ",", description = "The indices of amplitudes to print.")
    public @Nullable List<BigInteger> amplitudes;

    @Mixin
    NoiseOptions noise = new NoiseOptions();
}
