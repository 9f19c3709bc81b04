package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.internal.support.Seeds;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * How near a circuit is to a target, on the target's columns.
 *
 * @param fidelity the overlap with the nearest orthonormal columns, {@code |Tr(T† U)|} over their number
 * @param distance the largest singular value of the difference from the target as given, at the best phase
 */
record Accuracy(double fidelity, double distance) {
    /** The most gates times amplitudes to simulate, which take the vector kernels about ten seconds. */
    private static final double MAX_WORK = 3e10;

    /** The random states that a circuit runs on where all the columns would be too much work. */
    private static final int PROBES = 8;

    /** No two isometries are further apart than this. */
    private static final double MAX_DISTANCE = 2;

    /**
     * With more columns than this, singular values take long. They are then found only where the Frobenius norm, which
     * bounds them, is too large to serve.
     */
    private static final int FEW_COLUMNS = 64;

    /**
     * Measures a circuit. One that is too long to run on every column runs on a few random mixtures of them.
     *
     * @param hurried whether an upper bound will do for the distance, where finding it would take seconds
     */
    static Accuracy of(
            Circuit circuit, SynthesisTarget target, AccuracyGoal goal, ColumnSimulator simulator, boolean hurried) {
        Dense given = target.given();
        if (given.columns <= PROBES || (double) circuit.operations().size() * given.rows * given.columns <= MAX_WORK) {
            Dense found = simulator.apply(circuit, Dense.identity(given.rows, given.columns));
            return of(found, given, target.nearest(), goal, hurried);
        }
        RandomGenerator random = Seeds.stream(given.columns, 0);
        double[] noise = DoubleStream.generate(random::nextGaussian)
                .limit(2L * given.columns * PROBES)
                .toArray();
        Dense probes = Decompositions.orthonormal(Dense.ofInterleaved(given.columns, PROBES, noise), PROBES);
        Dense expected = target.nearest().times(probes);
        Accuracy seen = of(
                simulator.apply(circuit, new Dense(given.rows, PROBES).put(0, 0, probes)),
                expected,
                expected,
                goal,
                hurried);
        // Random probes see only about this share of an error that lies in one direction, so the distance is scaled up.
        double share = Math.sqrt((double) PROBES / given.columns);
        return new Accuracy(seen.fidelity, target.deviation() + seen.distance / share);
    }

    private static Accuracy of(Dense found, Dense given, Dense nearest, AccuracyGoal goal, boolean hurried) {
        Complex overlap = Complex.ZERO;
        for (int r = 0; r < found.rows; r++) {
            Complex row = Complex.ZERO;
            for (int c = 0; c < found.columns; c++) {
                row = row.plus(nearest.get(r, c).conjugate().times(found.get(r, c)));
            }
            overlap = overlap.plus(row);
        }
        // For unit vectors, 1 − |overlap| is half the squared difference, which a long sum does not round away.
        double apart = difference(found.times(Complex.of(nearest.length() / found.length())), nearest, overlap.arg())
                .length();
        double fidelity = Math.max(0, 1 - apart * apart / (2 * found.columns));
        if (hurried && found.columns > FEW_COLUMNS) {
            return new Accuracy(
                    fidelity,
                    Math.min(
                            MAX_DISTANCE,
                            difference(found, given, overlap.arg()).length()));
        }
        return new Accuracy(fidelity, distance(found, given, overlap.arg(), goal));
    }

    /**
     * The operator distance at the best global phase. The given phase, the trace's, is the mean of the error's
     * eigenphases. The best lies halfway between the lowest and the highest of them.
     */
    private static double distance(Dense found, Dense given, double phase, AccuracyGoal goal) {
        Dense difference = difference(found, given, phase);
        double bound = difference.length();
        if (found.columns == 1 || (found.columns > FEW_COLUMNS && bound <= Math.min(1e-10, goal.allowance()))) {
            return bound;
        }
        DoubleSummaryStatistics eigenphases = Arrays.stream(Decompositions.eigenvalues(
                        given.adjoint().times(difference).times(Complex.I.conjugate())))
                .map(sine -> Math.asin(Math.clamp(sine, -1, 1)))
                .summaryStatistics();
        Interrupts.check();
        double centred = Decompositions.JAVA.norm(
                difference(found, given, phase + (eigenphases.getMin() + eigenphases.getMax()) / 2));
        return found.columns > FEW_COLUMNS ? centred : Math.min(centred, Decompositions.JAVA.norm(difference));
    }

    private static Dense difference(Dense found, Dense given, double phase) {
        return found.times(Complex.phase(-phase)).add(Complex.of(-1), given);
    }
}
