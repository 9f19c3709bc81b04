package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What ends the rounds, for both methods. */
class RefinementTest {
    /**
     * Among them are solvers that converge, that stall on too small a clock or too few shots, and that run out of
     * rounds.
     */
    @Property(tries = 80, seed = "1")
    void theClassicalAnswerDecidesNothing(
            @ForAll long seed,
            @ForAll SolverMethod method,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(max = 4) int handicap) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix a = Systems.random(shape, 2 + random.nextInt(5), random.nextBoolean(), random);
        Complex[] b = Systems.vector(a.rows(), false, random);
        HhlSolver.Builder solver = HhlSolver.builder().method(method).tolerance(1e-9);
        switch (handicap) {
            case 1 -> solver.clockQubits(2).epsilon(0.5).refinements(12);
            case 2 -> solver.shots(30);
            case 3 -> solver.refinements(1);
            case 4 -> solver.refinements(0).tolerance(0.02);
            default -> {}
        }
        Solution with = solver.build().solve(a, b);
        Solution without = solver.withoutClassicalAnswer().build().solve(a, b);
        assertThat(without.classical().getFirst().re()).isNaN();
        assertThat(without.x()).isEqualTo(with.x());
        assertThat(without.report().rounds()).isEqualTo(with.report().rounds());
        assertThat(without.report().missedGoal()).isEqualTo(with.report().missedGoal());
        if (with.report().converged()) {
            assertThat(Systems.error(with.x(), Systems.solve(a, b))).isLessThan(handicap == 4 ? 0.021 : 1.01e-9);
        }
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void norInARegression(SolverMethod method) {
        double[][] features = {{1, 2}, {2, 1}, {3, 5}, {4, 3}, {6, 4}};
        double[] response = {3, 5, 7, 9, 13};
        HhlSolver.Builder solver = HhlSolver.builder().method(method);
        RegressionFit with = Regression.builder().solver(solver.build()).build().fit(features, response);
        RegressionFit without = Regression.builder()
                .solver(solver.withoutClassicalAnswer().build())
                .build()
                .fit(features, response);
        double[] estimates =
                with.coefficients().stream().mapToDouble(Coefficient::estimate).toArray();
        assertThat(estimates).containsExactly(new double[] {1, 2, 0}, within(1e-13));
        assertThat(without.coefficients().stream()
                        .mapToDouble(Coefficient::estimate)
                        .toArray())
                .containsExactly(estimates);
        assertThat(without.report().rounds()).isEqualTo(with.report().rounds());
        assertThat(without.report().converged()).isTrue();
    }

    /** The small eigenvalue's part of b is within the tolerance from the start, and yet it is a tenth of x. */
    @Test
    void aSmallResidualAloneIsNoConvergence() {
        double[][] a = {{0.5005, 0.4995}, {0.4995, 0.5005}};
        Solution solution = HhlSolver.builder()
                .clockQubits(6)
                .refinements(3)
                .tolerance(1e-3)
                .build()
                .solve(a, new double[] {1.0001, 0.9999});
        assertThat(solution.residual()).isLessThan(1e-3);
        assertThat(solution.report().errorByRound().getLast()).isGreaterThan(0.05);
        assertThat(solution.report().missedGoal()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"HHL,1", "HHL,3", "QSVT,1", "QSVT,3"})
    void anInterruptGivesTheBestSoFar(SolverMethod method, int round) {
        List<SolveProgress> heard = new ArrayList<>();
        HhlSolver.Builder solver = HhlSolver.builder().method(method).progress(progress -> {
            heard.add(progress);
            if (progress.round() == round) {
                Thread.currentThread().interrupt();
            }
        });
        Solution stopped = solver.build().solve(Systems.chain(8, 0), Systems.ones(8));
        assertThat(stopped.report().twoQubitGates()).isPositive();
        assertThat(stopped.report().circuit().qubits())
                .isEqualTo(stopped.report().qubits());
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.report().interrupted() && stopped.report().missedGoal())
                .isTrue();
        assertThat(stopped.report().rounds()).isEqualTo(round - 1);
        assertThat(heard)
                .allSatisfy(progress -> assertThat(progress.secondsLeft()).isPositive());
        assertThat(heard.getLast().residual()).isCloseTo(stopped.residual(), withinPercentage(1e-3));
        assertThat(stopped.x())
                .isEqualTo(
                        round == 1
                                ? Collections.nCopies(8, Complex.ZERO)
                                : solver.progress(_ -> {})
                                        .refinements(round - 2)
                                        .build()
                                        .solve(Systems.chain(8, 0), Systems.ones(8))
                                        .x());
    }
}
