package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Trotter-Suzuki formulas, with the steps chosen by measuring the error rather than by a loose bound on it. */
final class Trotter {
    /** The most exponentials in one block, each of which takes about ten gates. */
    private static final int MAX_FACTORS = 20_000;

    private static final double SUZUKI = 1 / (4 - Math.cbrt(4));

    private Trotter() {}

    /** The shortest product, of second or fourth order, whose matrix is within {@code accuracy} of {@code exact}. */
    static List<WeightedPauli> factors(
            List<WeightedPauli> terms, ComplexMatrix exact, double accuracy, Simulator simulator) {
        List<WeightedPauli> fourth = new ArrayList<>();
        for (double share : new double[] {SUZUKI, SUZUKI, 1 - 4 * SUZUKI, SUZUKI, SUZUKI}) {
            fourth.addAll(secondOrder(terms, share));
        }
        Optional<List<WeightedPauli>> higher = repeated(fourth, 4, MAX_FACTORS, exact, accuracy, simulator);
        return repeated(
                        secondOrder(terms, 1),
                        2,
                        higher.map(List::size).orElse(MAX_FACTORS),
                        exact,
                        accuracy,
                        simulator)
                .or(() -> higher)
                .orElseThrow(() -> new InvalidInputException(
                        "the pauli evolution of " + terms.size() + " terms needs more than the limit of " + MAX_FACTORS
                                + " exponentials in a block; use the exact evolution"));
    }

    private static List<WeightedPauli> secondOrder(List<WeightedPauli> terms, double share) {
        List<WeightedPauli> factors = new ArrayList<>(
                terms.stream().map(term -> term.times(share / 2)).toList());
        factors.addAll(List.copyOf(factors.reversed()));
        return factors;
    }

    private static Optional<List<WeightedPauli>> repeated(
            List<WeightedPauli> formula,
            int order,
            int most,
            ComplexMatrix exact,
            double accuracy,
            Simulator simulator) {
        for (long steps = 1; steps * formula.size() <= most; ) {
            double share = 1.0 / steps;
            List<WeightedPauli> step =
                    formula.stream().map(term -> term.times(share)).toList();
            ComplexMatrix once = ComplexMatrix.identity(exact.rows());
            for (WeightedPauli factor : step) {
                Interrupts.check();
                once = factor.evolve(once);
            }
            ComplexMatrix all = once;
            for (int i = 1; i < steps; i++) {
                Interrupts.check();
                all = simulator.multiply(once, all);
            }
            double error = distance(all, exact);
            if (error <= accuracy) {
                return Optional.of(Collections.nCopies((int) steps, step).stream()
                        .flatMap(List::stream)
                        .toList());
            }
            // The error falls as steps^−order only once each step is small, so the count at most doubles at a time.
            steps = Math.clamp((long) Math.ceil(steps * Math.pow(error / accuracy, 1.0 / order)), steps + 1, 2 * steps);
        }
        return Optional.empty();
    }

    /** The Frobenius norm of the difference, which bounds the error in any state. */
    private static double distance(ComplexMatrix a, ComplexMatrix b) {
        return Vectors.length(
                Vectors.difference(Vectors.extended(a.toInterleaved()), Vectors.extended(b.toInterleaved())));
    }
}
