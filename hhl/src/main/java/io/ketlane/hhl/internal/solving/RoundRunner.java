package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.readout.AmplitudeEstimate;
import io.ketlane.hhl.internal.readout.AmplitudeReader;
import io.ketlane.hhl.internal.readout.Fractions;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Runs rounds. In each, the circuit estimates the change to the unknowns that would remove a residual. */
final class RoundRunner implements AutoCloseable {
    record Correction(double[] change, double[] variances) {}

    private final Problem problem;
    private final InversionSetup setup;
    private final boolean staysReal;
    private final AmplitudeReader reader;
    private final @Nullable AmplitudeReader adjointReader;

    /** The first round's, once it is done. */
    double successProbability;

    RoundRunner(Problem problem, InversionSetup setup, SolverOptions options, Simulator simulator) {
        this.problem = problem;
        this.setup = setup;
        // A real system's imaginary parts are errors, and are dropped. The exception is a single round of a product
        // formula, whose errors are shown as its circuit makes them.
        boolean productFormula = setup.circuit() instanceof HhlCircuit hhl && hhl.evolution == Evolution.PAULI;
        staysReal = problem.isReal() && (options.refinements() > 0 || !productFormula);
        boolean gates = options.runsGates(setup.circuit());
        reader = options.sampling().open(setup.circuit(), problem.isReal(), gates, simulator);
        try {
            adjointReader = setup.adjoint() == null
                    ? null
                    : options.sampling().open(setup.adjoint(), problem.isReal(), gates, simulator);
        } catch (RuntimeException | OutOfMemoryError failure) {
            reader.close();
            throw failure;
        }
    }

    /** What the first round's circuit prepares. */
    static double[] firstInput(Problem problem, InversionSetup setup) {
        return setup.rectangular()
                ? problem.rightSide()
                : problem.residual(Vectors.zeros(2 * problem.matrix().columns()));
    }

    Correction correct(double[] residual, int round, DoubleConsumer progress) {
        int columns = problem.matrix().columns();
        if (round == 0 || adjointReader == null) {
            double[] input = setup.rectangular() ? problem.rightSide() : residual;
            return invert(setup.circuit(), reader, input, columns, round, progress);
        }
        // A least-squares misfit does not shrink from round to round, and its rounding would swamp a small correction.
        // So later rounds start from the residual of the normal equations, and invert M† and then M.
        Correction between = invert(
                Objects.requireNonNull(setup.adjoint()),
                adjointReader,
                residual,
                problem.matrix().rows(),
                round,
                Fractions.step(progress, 0, 2));
        return invert(setup.circuit(), reader, between.change, columns, round, Fractions.step(progress, 1, 2));
    }

    private Correction invert(
            SolverCircuit circuit,
            AmplitudeReader circuitReader,
            double[] input,
            int entries,
            int round,
            DoubleConsumer progress) {
        progress.accept(0);
        double length = Vectors.length(input);
        AmplitudeEstimate estimate = circuitReader.read(
                Arrays.stream(input).map(part -> part / length).toArray(), round, progress);
        if (round == 0) {
            successProbability = estimate.successProbability();
        }
        // These known constants restore sign and length.
        double factor = length * circuit.amplitudeScale();
        int first = 2 * circuit.outputOffset();
        double[] change = Vectors.scaled(Arrays.copyOfRange(estimate.amplitudes(), first, first + 2 * entries), factor);
        for (int imaginary = 1; staysReal && imaginary < change.length; imaginary += 2) {
            change[imaginary] = 0;
        }
        return new Correction(
                change,
                Vectors.scaled(Arrays.copyOfRange(estimate.variances(), first, first + 2 * entries), factor * factor));
    }

    @Override
    public void close() {
        reader.close();
        if (adjointReader != null) {
            adjointReader.close();
        }
    }
}
