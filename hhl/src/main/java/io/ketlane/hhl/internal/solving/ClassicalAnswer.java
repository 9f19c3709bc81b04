package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/** A classical answer, and each round's distance from it. They are for the report alone. */
final class ClassicalAnswer {
    private static final int MOST_ROUNDS = 8;
    /** A relative change this small, far below a double's rounding, ends the rounds. */
    private static final double SETTLED = 1e-19;

    private final Problem problem;
    private final List<Double> errors = new ArrayList<>();

    /** Its entries are NaN if no answer was wanted. */
    final DD[] answer;

    ClassicalAnswer(Problem problem, boolean wanted) {
        this.problem = problem;
        double[] start = new double[2 * problem.matrix().columns()];
        Arrays.fill(start, wanted ? 0 : Double.NaN);
        DD[] y = Vectors.extended(start);
        for (int round = 0; wanted && round < MOST_ROUNDS; round++) {
            Interrupts.check();
            double[] change = problem.conditioning().solve(problem.residual(y));
            y = Vectors.sum(y, Vectors.extended(change));
            if (Vectors.length(change) <= SETTLED * problem.aim() * Vectors.length(y)) {
                break;
            }
        }
        answer = problem.answer(y);
    }

    void observe(DD[] y) {
        errors.add(
                Vectors.ratio(Vectors.length(Vectors.difference(problem.answer(y), answer)), Vectors.length(answer)));
    }

    /** After each round, the distance from this answer, over its length. */
    List<Double> errors() {
        return List.copyOf(errors);
    }
}
