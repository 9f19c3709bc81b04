package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import io.ketlane.hhl.internal.readout.SamplingOptions;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a method's circuit on a problem, and gathers what the report needs. */
public final class SolverDriver {
    /** The fixed cost of a noisy gate, in amplitudes. */
    private static final double GATE_OVERHEAD = 2_000;

    private static final double SECONDS_PER_AMPLITUDE = 3e-10;

    private SolverDriver() {}

    /** Solves a problem on the options' simulator, or on one of its own. */
    public static RefinedAnswer solve(
            Problem problem, SolverOptions options, Function<Simulator, InversionSetup> method) {
        try (Simulator own = options.simulator() == null ? Simulator.builder().build() : null) {
            Simulator simulator = options.simulator() == null ? Objects.requireNonNull(own) : options.simulator();
            return solve(problem, options, method.apply(simulator), simulator);
        }
    }

    private static RefinedAnswer solve(
            Problem problem, SolverOptions options, InversionSetup setup, Simulator simulator) {
        double[] input = RoundRunner.firstInput(problem, setup);
        // Counting comes first, so that a circuit that is too large to write is refused before it runs.
        GateCount count = options.counted() ? setup.circuit().count(input, simulator) : null;
        if (count != null && options.elementary()) {
            GateCompiler.requireRoom(count.gates());
        }
        ClassicalAnswer classical = new ClassicalAnswer(problem, options.compared());
        Refinement refinement = new Refinement(problem, options);
        double successProbability;
        try (RoundRunner rounds = new RoundRunner(problem, setup, options, simulator)) {
            ProgressTracker tracker = new ProgressTracker(
                    options.progress(), round -> seconds(round, problem, setup, options, count, simulator.threads()));
            refinement.run(rounds, tracker, setup.contraction(), classical::observe);
            successProbability = rounds.successProbability;
        }
        boolean interrupted = refinement.interrupted;
        double[] histogram = {};
        if (options.clockHistogram() && !interrupted && setup.circuit() instanceof HhlCircuit hhl) {
            try {
                histogram = hhl.histogram(input, options.runsGates(hhl), simulator);
            } catch (CancellationException stopped) {
                // The rounds are done, and their answer is worth more than the histogram.
                interrupted = true;
            }
        }
        Refinement.Iterate best = refinement.best;
        ReportData reportData = new ReportData(
                setup,
                options,
                input,
                count,
                successProbability,
                classical.errors(),
                best.converged(),
                interrupted,
                histogram);
        return new RefinedAnswer(
                best.y(),
                problem.answer(best.y()),
                problem.standardErrors(best.variances()),
                classical.answer,
                reportData);
    }

    /** A rough time for a round, counted from 0, which serves until the pace has been measured. */
    private static double seconds(
            int round,
            Problem problem,
            InversionSetup setup,
            SolverOptions options,
            @Nullable GateCount count,
            int threads) {
        SolverCircuit circuit = setup.circuit();
        SamplingOptions sampling = options.sampling();
        if (count != null && !sampling.noise().isNone()) {
            return noisySeconds(round, circuit.qubits, count, sampling) / threads;
        }
        int inversions = setup.rectangular() && round > 0 ? 2 : 1;
        if (!options.runsGates(circuit)) {
            return inversions * circuit.fusedSeconds(round, threads);
        }
        // The flag qubit doubles the state.
        int runs = sampling.shots() > 0 ? 2 * sampling.circuits(problem.isReal(), round) : inversions;
        return runs * circuit.gateSeconds(threads);
    }

    private static double noisySeconds(int round, int qubits, GateCount count, SamplingOptions sampling) {
        // A density matrix costs about as much as a run for each of its columns.
        double each = sampling.usesDensityMatrix() ? Math.scalb(1.0, qubits) : (double) sampling.runs();
        double runs = round == 0 ? 2 * each : each;
        return runs * count.gates() * (Math.scalb(1.0, qubits) + GATE_OVERHEAD) * SECONDS_PER_AMPLITUDE;
    }
}
