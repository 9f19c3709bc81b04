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
    /** After this many rounds with no better answer, refinement has stalled or is diverging. */
    private static final int PATIENCE = 4;

    /**
     * The unknowns after some rounds.
     *
     * @param length the residual's
     * @param overTolerance the bound on the error, over the tolerance
     * @param overAim the same bound, over the {@link Problem#aim tighter aim} that ends the rounds
     */
    record Iterate(DD[] y, double[] variances, double[] residual, double length, double overTolerance, double overAim) {
        boolean converged() {
            return overTolerance <= 1;
        }

        boolean isBetterThan(Iterate other) {
            return converged() == other.converged() ? length < other.length : converged();
        }
    }

    private final Problem problem;
    private final SolverOptions options;
    private final Iterate start;
    private int stalledRounds;

    Iterate best;
    int rounds;
    boolean interrupted;

    Refinement(Problem problem, SolverOptions options) {
        this.problem = problem;
        this.options = options;
        int parts = 2 * problem.matrix().columns();
        start = assess(Vectors.zeros(parts), new double[parts]);
        best = start;
    }

    /**
     * {@code contraction} is what a round should multiply the error by. {@code observer} sees each round's unknowns.
     */
    void run(RoundRunner runner, ProgressTracker tracker, double contraction, Consumer<DD[]> observer) {
        try {
            for (Iterate last = start; goesOn(last); rounds++) {
                DoubleConsumer progress =
                        tracker.begin(rounds, laterRounds(last, contraction), last.length / start.length);
                RoundRunner.Correction correction = runner.correct(last.residual, rounds, progress);
                last = assess(Vectors.sum(last.y, Vectors.extended(correction.change())), correction.variances());
                observer.accept(last.y);
                keepIfBest(last);
            }
        } catch (CancellationException stopped) {
            interrupted = true;
        }
    }

    private boolean goesOn(Iterate last) {
        return rounds <= options.refinements()
                && stalledRounds < PATIENCE
                && last.overAim > 1
                && last.length > 0
                && Double.isFinite(last.length);
    }

    private Iterate assess(DD[] y, double[] variances) {
        double[] residual = problem.residual(y);
        double overTolerance = problem.errorOverTolerance(options.tolerance(), y, residual);
        double overAim = problem.aim() == 1
                ? overTolerance
                : problem.errorOverTolerance(options.tolerance() * problem.aim(), y, residual);
        return new Iterate(y, variances, residual, Vectors.length(residual), overTolerance, overAim);
    }

    private void keepIfBest(Iterate iterate) {
        if (rounds == 0 || iterate.isBetterThan(best)) {
            best = iterate;
            stalledRounds = 0;
        } else {
            stalledRounds++;
        }
    }

    private int laterRounds(Iterate last, double contraction) {
        double left = rounds == 0
                ? options.expectedRounds(contraction)
                : Math.ceil(Math.log(last.overAim) / -Math.log(contraction));
        return (int) Math.clamp(left - 1, 0, options.refinements() - rounds);
    }
}
