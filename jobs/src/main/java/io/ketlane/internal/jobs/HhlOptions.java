package io.ketlane.internal.jobs;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.HhlSolver;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the HHL solver, on the command line and in studies. */
public final class HhlOptions {
    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "The relative change at which refinement stops (default: 1e-10).")
    private @Nullable Double tolerance;

    @Option(
            names = "--refine",
            paramLabel = "N",
            description = "The most rounds after the first; 0 is plain HHL (default: 60).")
    private @Nullable Integer refine;

    @Option(
            names = "--clock-qubits",
            paramLabel = "T",
            description = "The clock's size (default: from the condition number).")
    private @Nullable Integer clockQubits;

    @Option(names = "--clock", paramLabel = "sine|hadamard", description = "The clock's starting state.")
    private @Nullable Clock clock;

    @Option(names = "--max-qubits", paramLabel = "N", description = "Refuse a system that needs more (default: 28).")
    private @Nullable Integer maxQubits;

    @Option(
            names = "--evolution",
            paramLabel = "exact|pauli|gloa",
            description = "How exp(iAt) becomes gates (default: exact).")
    private @Nullable Evolution evolution;

    @Option(
            names = "--shots",
            paramLabel = "N",
            description = "Estimate the answer from this many samples of each circuit.")
    private @Nullable Long shots;

    @Mixin
    private NoiseOptions noise;

    public HhlSolver.Builder solver(Simulator simulator, long seed) {
        HhlSolver.Builder solver = HhlSolver.builder()
                .simulator(simulator)
                .seed(seed)
                .noise(noise.model())
                .trajectories(noise.trajectories);
        Optional.ofNullable(tolerance).ifPresent(solver::tolerance);
        Optional.ofNullable(refine).ifPresent(solver::refinements);
        Optional.ofNullable(clockQubits).ifPresent(solver::clockQubits);
        Optional.ofNullable(clock).ifPresent(solver::clock);
        Optional.ofNullable(maxQubits).ifPresent(solver::maxQubits);
        Optional.ofNullable(evolution).ifPresent(solver::evolution);
        Optional.ofNullable(shots).ifPresent(solver::shots);
        return solver;
    }
}
