package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.ClockDesign;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/** Solves a problem by running the circuit on its residual, round after round. */
public final class Refinement {
    /** Rounds without a smaller residual, after which refinement has stalled or is diverging. */
    private static final int PATIENCE = 4;

    private static final int REFERENCE_ROUNDS = 8;

    private record Correction(DD[] change, double[] variances) {}

    private final Problem problem;
    private final SolverOptions options;
    private final HhlCircuit circuit;
    private final DD[] reference;
    private final List<Double> errors = new ArrayList<>();
    private DD[] best;
    private double[] bestVariances;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private int stalledRounds;
    private double successProbability;
    private boolean converged;

    private Refinement(Problem problem, HhlCircuit circuit, SolverOptions options) {
        this.problem = problem;
        this.circuit = circuit;
        this.options = options;
        best = Vectors.zeros(2 * problem.spectrum().size());
        bestVariances = new double[best.length];
        DD[] classical = best;
        for (int round = 0; round < REFERENCE_ROUNDS; round++) {
            classical =
                    Vectors.sum(classical, Vectors.extended(problem.spectrum().solve(problem.residual(classical))));
        }
        reference = classical;
    }

    public static Refined solve(Problem problem, ClockDesign design, SolverOptions options, Simulator simulator) {
        HhlCircuit circuit = new HhlCircuit(problem.spectrum(), design, options.evolution(), options.seed(), simulator);
        Refinement run = new Refinement(problem, circuit, options);
        double[] input = problem.residual(run.best);
        try (Reading.Source source = options.isSampled()
                ? new InterferenceReader(circuit, problem.isReal(), options, simulator)
                : new StateReader(circuit, simulator)) {
            run.iterate(source, input);
        }
        double[] histogram = options.clockHistogram() ? histogram(circuit, input, simulator) : new double[0];
        Spectrum spectrum = problem.spectrum();
        Account account = new Account(
                circuit,
                spectrum.conditionNumber(),
                spectrum.eigenvalues(),
                options,
                input,
                run.successProbability,
                List.copyOf(run.errors),
                run.converged,
                histogram);
        return new Refined(
                run.best, problem.answer(run.best), run.standardErrors(), problem.answer(run.reference), account);
    }

    private void iterate(Reading.Source source, double[] input) {
        DD[] y = best;
        double[] residual = input;
        converged = Vectors.length(input) == 0;
        for (int round = 0; round <= options.refinements() && stalledRounds < PATIENCE && !converged; round++) {
            Correction correction = correct(source, residual, round);
            y = Vectors.sum(y, correction.change);
            residual = problem.residual(y);
            errors.add(errorOf(y));
            converged = Vectors.length(residual) == 0
                    || (problem.isWithin(options.tolerance(), correction.change, y) && isAccurate(y));
            keepIfBest(y, Vectors.length(residual), correction.variances);
        }
        converged |= isAccurate(best);
    }

    /** One round: the circuit's estimate of H⁻¹ times the residual. */
    private Correction correct(Reading.Source source, double[] residual, int round) {
        double length = Vectors.length(residual);
        Reading reading = source.read(Vectors.scaled(residual, 1 / length), round);
        if (round == 0) {
            successProbability = source.successProbability(residual, reading);
        }
        // The circuit gives (C / scale) H⁻¹ on a unit vector, so these known constants restore sign and length.
        double factor = length * circuit.design.scale() / circuit.design.constant();
        double[] change = Vectors.scaled(Arrays.copyOf(reading.amplitudes(), residual.length), factor);
        if (staysReal()) {
            for (int imaginary = 1; imaginary < change.length; imaginary += 2) {
                change[imaginary] = 0;
            }
        }
        return new Correction(Vectors.extended(change), Vectors.scaled(reading.variances(), factor * factor));
    }

    /** A real system's imaginary parts are errors. Plain HHL shows those of a product formula, as its circuit does. */
    private boolean staysReal() {
        return problem.isReal() && (options.refinements() > 0 || options.evolution() != Evolution.PAULI);
    }

    private void keepIfBest(DD[] y, double residual, double[] variances) {
        if (converged || residual < bestResidual) {
            best = y;
            bestResidual = residual;
            bestVariances = variances;
            stalledRounds = 0;
        } else {
            stalledRounds++;
        }
    }

    /** The distance from the classical answer, over that one's length. */
    private double errorOf(DD[] y) {
        return Vectors.ratio(
                Vectors.length(problem.answer(Vectors.difference(y, reference))),
                Vectors.length(problem.answer(reference)));
    }

    /** A clock that is too small makes small changes while still far off, so a small change alone proves nothing. */
    private boolean isAccurate(DD[] y) {
        return problem.isWithin(options.tolerance(), Vectors.difference(y, reference), y);
    }

    /** The last round's errors, since each round corrects those before it. */
    private double[] standardErrors() {
        double[] errors = new double[problem.answer(best).length];
        for (int k = 0; k < best.length; k++) {
            if (bestVariances[k] > 0) {
                DD[] deviation = Vectors.zeros(best.length);
                deviation[k] = DD.of(Math.sqrt(bestVariances[k]));
                double[] effect = Vectors.rounded(problem.answer(deviation));
                Arrays.setAll(errors, i -> Math.hypot(errors[i], effect[i]));
            }
        }
        return errors;
    }

    private static double[] histogram(HhlCircuit circuit, double[] input, Simulator simulator) {
        int clockQubits = circuit.design.qubits();
        double[] histogram = new double[1 << clockQubits];
        try (StateVector state = simulator.run(circuit.preparation(input))) {
            state.apply(circuit.estimation());
            for (int value = 0; value < histogram.length; value++) {
                long first = (long) (Integer.reverse(value) >>> (32 - clockQubits)) << circuit.inputQubits;
                histogram[value] = Math.pow(Vectors.length(state.amplitudes(first, 1 << circuit.inputQubits)), 2);
            }
        }
        return histogram;
    }
}
