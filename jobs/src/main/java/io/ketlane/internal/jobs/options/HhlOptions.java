package io.ketlane.internal.jobs.options;

import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.internal.jobs.SolverSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the solver, on the command line and in studies. */
public final class HhlOptions {
    @Option(
            names = "--method",
            paramLabel = "hhl|qsvt",
            description = "The quantum algorithm (default: hhl). qsvt suits large sparse systems.")
    private @Nullable SolverMethod method;

    @Option(
            names = "--simulation",
            paramLabel = "auto|gates|fused",
            description = "gates runs the whole circuit on the whole state, and fused takes shortcuts"
                    + " (default: auto, which is gates for a small circuit).")
    private @Nullable Simulation simulation;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "The relative error at which refinement stops (default: 1e-10).")
    private @Nullable Double tolerance;

    @Option(
            names = "--refine",
            paramLabel = "N",
            description = "The most rounds after the first; 0 runs the circuit once (default: 60).")
    private @Nullable Integer refine;

    @Option(
            names = "--clock-qubits",
            paramLabel = "T",
            description = "HHL's clock size (default: from the condition number).")
    private @Nullable Integer clockQubits;

    @Option(names = "--clock", paramLabel = "sine|hadamard", description = "HHL's starting state for the clock.")
    private @Nullable Clock clock;

    @Option(names = "--max-qubits", paramLabel = "N", description = "Refuse a system that needs more (default: 28).")
    private @Nullable Integer maxQubits;

    @Option(
            names = "--evolution",
            paramLabel = "exact|pauli|gloa",
            description = "How HHL's exp(iAt) becomes gates (default: the exact way with fewest CX).")
    private @Nullable Evolution evolution;

    @Option(
            names = "--encoding",
            paramLabel = "KIND",
            description = "QSVT's block encoding: auto, banded, sparse, pauli or dense (default: auto).")
    private @Nullable Encoding encoding;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The relative error of one round of QSVT (default: 0.01).")
    private @Nullable Double epsilon;

    @Option(names = "--cost", description = "Count the first round's CX gates and depth, without writing them.")
    private boolean cost;

    @Option(
            names = "--shots",
            paramLabel = "N",
            description = "Estimate the answer from this many samples of each circuit.")
    private @Nullable Long shots;

    @Mixin
    private NoiseOptions noise;

    /** The settings, to which a command may add what its output files need. */
    public SolverSettings.Builder settings(long seed) {
        return SolverSettings.builder()
                .method(method)
                .simulation(simulation)
                .tolerance(tolerance)
                .refinements(refine)
                .clockQubits(clockQubits)
                .clock(clock)
                .maxQubits(maxQubits)
                .evolution(evolution)
                .encoding(encoding)
                .epsilon(epsilon)
                .countGates(cost)
                .shots(shots)
                .noise(noise.settings())
                .seed(seed);
    }
}
