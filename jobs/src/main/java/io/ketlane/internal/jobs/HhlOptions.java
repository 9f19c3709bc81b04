package io.ketlane.internal.jobs;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.SolverMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    public boolean cost;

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
                .countGates(cost)
                .noise(noise.model())
                .noiseMethod(noise.method())
                .trajectories(noise.trajectories);
        Optional.ofNullable(method).ifPresent(solver::method);
        Optional.ofNullable(encoding).ifPresent(solver::encoding);
        Optional.ofNullable(epsilon).ifPresent(solver::epsilon);
        Optional.ofNullable(tolerance).ifPresent(solver::tolerance);
        Optional.ofNullable(refine).ifPresent(solver::refinements);
        Optional.ofNullable(clockQubits).ifPresent(solver::clockQubits);
        Optional.ofNullable(clock).ifPresent(solver::clock);
        Optional.ofNullable(maxQubits).ifPresent(solver::maxQubits);
        Optional.ofNullable(evolution).ifPresent(solver::evolution);
        Optional.ofNullable(shots).ifPresent(solver::shots);
        return solver;
    }

    /** The parts of the noise that miss the solver's circuit. */
    public List<String> noiseWarnings(HhlReport report) {
        return noise.file == null || noise.model().isNone()
                ? List.of()
                : noise.model().warnings(report.circuit());
    }

    /**
     * The options that were given but belong to the other method. A study may vary the method, so they are no error.
     */
    public List<String> ignored() {
        List<String> names = new ArrayList<>();
        if (method == SolverMethod.QSVT) {
            Optional.ofNullable(clockQubits).ifPresent(_ -> names.add("--clock-qubits"));
            Optional.ofNullable(clock).ifPresent(_ -> names.add("--clock"));
            Optional.ofNullable(evolution).ifPresent(_ -> names.add("--evolution"));
        } else {
            Optional.ofNullable(encoding).ifPresent(_ -> names.add("--encoding"));
            Optional.ofNullable(epsilon).ifPresent(_ -> names.add("--epsilon"));
        }
        return names;
    }
}
