package io.ketlane.hhl.internal.solving;

import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.commons.numbers.core.DD;

/**
 * Runs the circuit on the residual, round after round. When to stop, which round to keep and whether it converged all
 * follow from the residual and the bound on the smallest singular value. No classical answer reaches this class.
 */
final class Refinement {
    /** Rounds without a better point, after which refinement has stalled or is diverging. */
    private static final int PATIENCE = 4;

    /** The unknowns after some rounds. {@code excess} is by the tolerance, and {@code shortfall} by the aim. */
    record Point(DD[] y, double[] variances, double[] residual, double length, double excess, double shortfall) {
        boolean converged() {
            return excess <= 1;
        }

        boolean isBetterThan(Point other) {
            return converged() == other.converged() ? length < other.length : converged();
        }
    }

    private final Problem problem;
    private final SolverOptions options;
    private final Point start;
    private int stalledRounds;

    Point best;
    int rounds;
    boolean interrupted;

    Refinement(Problem problem, SolverOptions options) {
        this.problem = problem;
        this.options = options;
        int parts = 2 * problem.matrix().columns();
        start = assess(Vectors.zeros(parts), new double[parts]);
        best = start;
    }

    /** {@code gain} is what a round should multiply the error by. {@code observer} sees each round's unknowns. */
    void run(Inverter inverter, Meter meter, double gain, Consumer<DD[]> observer) {
        try {
            for (Point last = start; goesOn(last); rounds++) {
                DoubleConsumer progress = meter.begin(rounds, laterRounds(last, gain), last.length / start.length);
                Inverter.Correction correction = inverter.correct(last.residual, rounds, progress);
                last = assess(Vectors.sum(last.y, Vectors.extended(correction.change())), correction.variances());
                observer.accept(last.y);
                keepIfBest(last);
            }
        } catch (CancellationException stopped) {
            interrupted = true;
        }
    }

    private boolean goesOn(Point last) {
        return rounds <= options.refinements()
                && stalledRounds < PATIENCE
                && last.shortfall > 1
                && last.length > 0
                && Double.isFinite(last.length);
    }

    private Point assess(DD[] y, double[] variances) {
        double[] residual = problem.residual(y);
        double excess = problem.excess(options.tolerance(), y, residual);
        double shortfall =
                problem.aim() == 1 ? excess : problem.excess(options.tolerance() * problem.aim(), y, residual);
        return new Point(y, variances, residual, Vectors.length(residual), excess, shortfall);
    }

    private void keepIfBest(Point point) {
        if (rounds == 0 || point.isBetterThan(best)) {
            best = point;
            stalledRounds = 0;
        } else {
            stalledRounds++;
        }
    }

    private int laterRounds(Point last, double gain) {
        double left =
                rounds == 0 ? options.expectedRounds(gain) : Math.ceil(Math.log(last.shortfall) / -Math.log(gain));
        return (int) Math.clamp(left - 1, 0, options.refinements() - rounds);
    }
}
