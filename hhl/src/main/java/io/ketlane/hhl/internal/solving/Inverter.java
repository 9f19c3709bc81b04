package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.reading.Reading;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One round: the circuit's estimate of the change that would remove a residual. */
final class Inverter implements AutoCloseable {
    record Correction(double[] change, double[] variances) {}

    private final Problem problem;
    private final Setup setup;
    private final boolean staysReal;
    private final Reading.Source source;
    private final Reading.@Nullable Source adjointSource;

    /** The first round's, once it is done. */
    double successProbability;

    Inverter(Problem problem, Setup setup, SolverOptions options, Simulator simulator) {
        this.problem = problem;
        this.setup = setup;
        // A real system's imaginary parts are errors. Plain HHL shows those of a product formula, as its circuit does.
        boolean productFormula = setup.circuit() instanceof HhlCircuit hhl && hhl.evolution == Evolution.PAULI;
        staysReal = problem.isReal() && (options.refinements() > 0 || !productFormula);
        source = options.sampling().open(setup.circuit(), problem.isReal(), options.runsGates(), simulator);
        try {
            adjointSource = setup.adjoint() == null
                    ? null
                    : options.sampling().open(setup.adjoint(), problem.isReal(), options.runsGates(), simulator);
        } catch (InvalidInputException shortage) {
            source.close();
            throw shortage;
        }
    }

    /** What the first round's circuit prepares. */
    static double[] firstInput(Problem problem, Setup setup) {
        return setup.rectangular()
                ? problem.rightSide()
                : problem.residual(Vectors.zeros(2 * problem.matrix().columns()));
    }

    Correction correct(double[] residual, int round, DoubleConsumer progress) {
        int columns = problem.matrix().columns();
        if (round == 0 || adjointSource == null) {
            double[] input = setup.rectangular() ? problem.rightSide() : residual;
            return invert(setup.circuit(), source, input, columns, round, progress);
        }
        // The misfit of least squares does not shrink, and its rounding would swamp a small change. So later rounds
        // start from the normal equations' residual, and invert M† and then M.
        Correction between = invert(
                Objects.requireNonNull(setup.adjoint()),
                adjointSource,
                residual,
                problem.matrix().rows(),
                round,
                share -> progress.accept(share / 2));
        return invert(
                setup.circuit(), source, between.change, columns, round, share -> progress.accept((1 + share) / 2));
    }

    private Correction invert(
            SolverCircuit circuit,
            Reading.Source reader,
            double[] input,
            int entries,
            int round,
            DoubleConsumer progress) {
        progress.accept(0);
        double length = Vectors.length(input);
        Reading reading =
                reader.read(Arrays.stream(input).map(part -> part / length).toArray(), round, progress);
        if (round == 0) {
            successProbability = reading.successProbability();
        }
        // These known constants restore sign and length.
        double factor = length * circuit.gain();
        int first = 2 * circuit.outputOffset();
        double[] change = Vectors.scaled(Arrays.copyOfRange(reading.amplitudes(), first, first + 2 * entries), factor);
        for (int imaginary = 1; staysReal && imaginary < change.length; imaginary += 2) {
            change[imaginary] = 0;
        }
        return new Correction(
                change,
                Vectors.scaled(Arrays.copyOfRange(reading.variances(), first, first + 2 * entries), factor * factor));
    }

    @Override
    public void close() {
        source.close();
        if (adjointSource != null) {
            adjointSource.close();
        }
    }
}
