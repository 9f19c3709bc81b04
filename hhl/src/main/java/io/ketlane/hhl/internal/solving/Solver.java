package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import io.ketlane.hhl.internal.compiling.GateCount;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a method's circuit on a problem, and gathers what the report needs. */
public final class Solver {
    /** A noisy gate's time is that of this many amplitudes more than the state has. */
    private static final double GATE_OVERHEAD = 2_000;

    private static final double SECONDS_PER_AMPLITUDE = 3e-10;

    private Solver() {}

    /** Solves a problem on the options' simulator, or on one of its own. */
    public static Refined solve(Problem problem, SolverOptions options, Function<Simulator, Setup> method) {
        try (Simulator own = options.simulator() == null ? Simulator.builder().build() : null) {
            Simulator simulator = options.simulator() == null ? Objects.requireNonNull(own) : options.simulator();
            return solve(problem, options, method.apply(simulator), simulator);
        }
    }

    private static Refined solve(Problem problem, SolverOptions options, Setup setup, Simulator simulator) {
        double[] input = Inverter.firstInput(problem, setup);
        // Counting comes first, so that a circuit that is too large to write is refused before it runs.
        GateCount count = options.counted() ? setup.circuit().count(input, simulator) : null;
        if (count != null && options.elementary()) {
            GateCompiler.requireRoom(count.gates());
        }
        ClassicalAnswer classical = new ClassicalAnswer(problem, options.compared());
        Refinement refinement = new Refinement(problem, options);
        try (Inverter inverter = new Inverter(problem, setup, options, simulator)) {
            Meter meter =
                    new Meter(options.progress(), round -> seconds(round, setup, options, count, simulator.threads()));
            refinement.run(inverter, meter, setup.gain(), classical::observe);
            double[] histogram =
                    options.clockHistogram() && !refinement.interrupted && setup.circuit() instanceof HhlCircuit hhl
                            ? hhl.histogram(input, simulator)
                            : new double[0];
            Refinement.Point best = refinement.best;
            Account account = new Account(
                    setup,
                    options,
                    input,
                    count,
                    inverter.successProbability,
                    classical.errors(),
                    best.converged(),
                    refinement.interrupted,
                    histogram);
            return new Refined(
                    best.y(),
                    problem.answer(best.y()),
                    problem.standardErrors(best.variances()),
                    classical.answer,
                    account);
        }
    }

    private static double seconds(
            int round, Setup setup, SolverOptions options, @Nullable GateCount count, int threads) {
        SolverCircuit circuit = setup.circuit();
        if (count == null || options.sampling().noise().isNone()) {
            return circuit.seconds(round, threads) * (setup.rectangular() && round > 0 ? 2 : 1);
        }
        // A density matrix costs about as much as a run for each of its columns.
        double each = options.sampling().isExact()
                ? Math.scalb(1.0, circuit.qubits)
                : (double) options.sampling().runs();
        double runs = each * (round == 0 ? 2.0 : 1.0);
        return runs
                * count.gates()
                * (Math.scalb(1.0, circuit.qubits) + GATE_OVERHEAD)
                * SECONDS_PER_AMPLITUDE
                / threads;
    }
}
