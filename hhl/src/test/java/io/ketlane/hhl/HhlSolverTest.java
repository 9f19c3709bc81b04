package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HhlSolverTest {
    private static final HhlSolver SOLVER = HhlSolver.builder().build();
    private static final double[][] SYMMETRIC = {
        {1.2, 0.4, -0.7, 0.1}, {0.4, -1.5, 0.3, 0.8}, {-0.7, 0.3, 2, -0.2}, {0.1, 0.8, -0.2, -0.9}
    };

    @Test
    void entriesThatSpanTheWholeRangeOfDoublesGetAClearError() {
        double[][] a = {{-Double.MAX_VALUE, 1e-300, 0.25}, {-Double.MAX_VALUE, 0.5, 0.5}, {0.25, 0.5, 0}};
        assertThatThrownBy(() -> HhlSolver.builder().maxQubits(5).build().solve(a, new double[] {1, 1, 1}))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void systemsThatOtherProgramsGetWrong() {
        check(
                new double[][] {{0, 0, 1.585, 0}, {0, 0, -0.585, 1}, {1.585, -0.585, 0, 0}, {0, 1, 0, 0}},
                new double[] {1, 0, 0, 0},
                1e-9,
                0,
                0,
                1 / 1.585,
                0.585 / 1.585);
        check(
                new double[][] {{1.5, 2.5, 0, 0}, {2.5, 1.5, 2.5, 0}, {0, 2.5, 1.5, 2.5}, {0, 0, 2.5, 1.5}},
                new double[] {1, -2.1, 3.2, -4.3},
                1e-6,
                31.387097,
                -18.432258,
                -21.167742,
                32.412903);
        check(new double[][] {{1, 2}, {3, 0.5}}, new double[] {1, 1}, 1e-10, 3.0 / 11, 4.0 / 11);
        check(new double[][] {{-0.5, 0}, {0, -0.5}}, new double[] {2, 2}, 1e-10, -4, -4);
        check(new double[][] {{4}}, new double[] {-2}, 1e-10, -0.5);
        check(new double[][] {{1, 2}, {3, 0.5}}, new double[] {0, 0}, 0, 0, 0);
        check(new double[][] {{1, 0}, {1, 1}, {1, 2}}, new double[] {1, 0, 2}, 1e-10, 0.5, 0.5);
        check(new double[][] {{1}, {1}}, new double[] {1, -1}, 0, 0);
        check(new double[][] {{1e-120, 2e-120}, {3e100, 5e99}}, new double[] {1e-120, 1e100}, 1e-9, 3.0 / 11, 4.0 / 11);
    }

    @Property(tries = 60, seed = "1")
    void anySystemOfAnyScaleIsSolved(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int size,
            @ForAll boolean complex,
            @ForAll @IntRange(max = 2) int form,
            @ForAll @IntRange(min = -280, max = 280) int exponent) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = form == 2 ? size + 3 : size;
        ComplexMatrix noise = ComplexMatrix.of(
                rows,
                size,
                (r, c) -> new Complex(
                        random.nextGaussian() + (r == c ? (r % 3 == 1 ? -4 : 4) : 0),
                        complex ? random.nextGaussian() : 0));
        ComplexMatrix a = ComplexMatrix.of(
                rows,
                size,
                (r, c) -> (form == 0 ? noise.get(r, c).plus(noise.get(c, r).conjugate()) : noise.get(r, c))
                        .times(Math.pow(10, exponent)));
        List<Complex> x = IntStream.range(0, size)
                .mapToObj(_ -> new Complex(random.nextGaussian(), random.nextGaussian()))
                .toList();
        Complex[] b = IntStream.range(0, rows)
                .mapToObj(r -> IntStream.range(0, size)
                        .mapToObj(c -> a.get(r, c).times(x.get(c)))
                        .reduce(Complex.ZERO, Complex::plus))
                .toArray(Complex[]::new);
        Solution solution = SOLVER.solve(a, b);
        assertThat(solution.report().converged()).isTrue();
        assertThat(solution.residual()).isLessThan(1e-10);
        IntStream.range(0, size)
                .forEach(i ->
                        assertThat(solution.x().get(i).minus(x.get(i)).abs()).isLessThan(1e-9));
    }

    /** The window's variance is a quarter of a step squared, which over the reading squared is the error of 1/λ. */
    @ParameterizedTest
    @CsvSource({"8, 1.4e-2", "10, 9.2e-4", "14, 3.6e-6"})
    void plainHhlImprovesWithTheClock(int clockQubits, double expected) {
        double[][] a = {{1, 0}, {0, 50}};
        HhlSolver.Builder plain = HhlSolver.builder().refinements(0).clockQubits(clockQubits);
        Solution solution = plain.build().solve(a, new double[] {1, 0});
        assertThat(Math.abs(solution.x().getFirst().re() - 1)).isCloseTo(expected, withinPercentage(25));
        assertThat(solution.report().firstRoundError())
                .isCloseTo(Math.abs(solution.x().getFirst().re() - 1), withinPercentage(1e-6));
        assertThat(plain.tolerance(1e-8)
                        .build()
                        .solve(a, new double[] {1, 0})
                        .report()
                        .missedGoal())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"PAULI", "GLOA"})
    void elementaryGatesConvergeAndTheExportIsTheFirstRound(Evolution evolution) {
        double[] b = {1, -2, 0.5, 3};
        Solution solution = HhlSolver.builder().evolution(evolution).build().solve(SYMMETRIC, b);
        assertThat(solution.residual()).isLessThan(1e-10);
        HhlReport report = solution.report();
        try (Simulator simulator = Simulator.builder().build()) {
            double[] state = simulator
                    .run(CircuitFiles.parse(CircuitFiles.toQasm(report.circuit())))
                    .amplitudes(1L << report.ancilla(), 4);
            double[] x = solution.x().stream()
                    .flatMapToDouble(z -> DoubleStream.of(z.re(), z.im()))
                    .toArray();
            assertThat(Math.pow(Vectors.length(state), 2)).isCloseTo(report.successProbability(), within(1e-11));
            assertThat(Vectors.scaled(state, 1 / Vectors.length(state)))
                    .containsExactly(Vectors.scaled(x, 1 / Vectors.length(x)), within(0.01));
        }
    }

    @Test
    void refinementWorksOnShotsOfAComplexSystem() {
        ComplexMatrix a = ComplexMatrix.ofInterleaved(2, 2, 2, 0, 0, 1, 0, -1, 2, 0);
        Solution solution = HhlSolver.builder().shots(50_000).build().solve(a, Complex.ONE, Complex.ZERO);
        assertThat(solution.report().firstRoundError()).isBetween(1e-4, 0.1);
        assertThat(solution.x().get(0).minus(Complex.of(2.0 / 3)).abs()).isLessThan(1e-10);
        assertThat(solution.x().get(1).minus(new Complex(0, 1.0 / 3)).abs()).isLessThan(1e-10);
    }

    @Test
    void noiseShrinksTheAnswerAndBothEstimatorsAgree() {
        double[][] a = {{2, 0.5}, {0.5, 1}};
        double[] b = {1, -1};
        HhlSolver.Builder noisy = HhlSolver.builder()
                .clockQubits(3)
                .evolution(Evolution.GLOA)
                .noise(NoiseModel.parse("depolarizing=0.001,amplitude_damping=0.001,readout=0.02"));
        Solution averaged = noisy.trajectories(1_500).build().solve(a, b);
        Solution sampled = noisy.shots(6_000).build().solve(a, b);
        double clean = HhlSolver.builder()
                .clockQubits(3)
                .refinements(0)
                .build()
                .solve(a, b)
                .x()
                .get(1)
                .re();

        assertThat(averaged.x().get(1).re() / clean).isBetween(0.4, 0.85);
        double error = Math.hypot(
                averaged.standardErrors().get(1).re(),
                sampled.standardErrors().get(1).re());
        assertThat(sampled.x().get(1).re()).isCloseTo(averaged.x().get(1).re(), within(4 * error));
    }

    @Test
    void theClockPeaksAtTheEigenvalues() {
        HhlReport report = HhlSolver.builder()
                .clockHistogram(true)
                .build()
                .solve(new double[][] {{-1, 0}, {0, 3}}, new double[] {0.6, 0.8})
                .report();
        for (int i = 0; i < 2; i++) {
            int reading = (int) Math.round(report.eigenvalueReadings().get(i));
            assertThat(report.clockHistogram().subMap(reading - 2, reading + 3).values().stream()
                            .mapToDouble(p -> p)
                            .sum())
                    .isCloseTo(i == 0 ? 0.36 : 0.64, within(0.002));
        }
    }

    @Test
    void badSystemsAreRefusedWithTheirCause() {
        double[] ones = {1, 1};
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1, 2}, {2, 4}}, ones))
                .hasMessageContaining("singular");
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1, 3}, {2, 6}}, ones))
                .hasMessageContaining("singular");
        assertThatThrownBy(() -> SOLVER.solve(new double[2][2], ones)).hasMessageContaining("singular");
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1, 0}, {Double.NaN, 1}}, ones))
                .hasMessage("A has NaN in row 2, column 1");
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1}}, ones))
                .hasMessage("A has 1 rows, but b has 2 entries");
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1, 0, 0}, {0, 1, 0}}, ones))
                .hasMessageContaining("square or tall");
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1, 1}, {1, 1 + 1e-9}}, ones))
                .hasMessageContaining("4.00e+09 needs 38 qubits");
        assertThatThrownBy(() -> SOLVER.solve(new double[][] {{1e-300}}, new double[] {1e300}))
                .hasMessageContaining("beyond the range");
    }

    /**
     * Enough eigenvalues, and a clock large enough, to go through the planned kernels in batches and through LAPACK.
     */
    @ParameterizedTest
    @EnumSource(names = {"HERMITIAN", "GENERAL"})
    void aLargerSystemIsTheSameWithAndWithoutLapack(Systems.Shape shape) {
        SplittableRandom random = new SplittableRandom(1);
        ComplexMatrix a = Systems.random(shape, 131, true, random);
        Complex[] b = Systems.vector(131, true, random);
        HhlSolver.Builder solver =
                HhlSolver.builder().clockQubits(15).refinements(0).clockHistogram(true);
        Solution solution = solver.build().solve(a, b);
        assertThat(Systems.error(solution.x(), Systems.solve(a, b))).isLessThan(1e-7);
        assertThat(solution.isEmbedded()).isEqualTo(shape == Systems.Shape.GENERAL);
        assertThat(solution.report().clockHistogram().values().stream()
                        .mapToDouble(p -> p)
                        .sum())
                .isCloseTo(1, within(1e-10));
        try (Simulator plain = Simulator.builder().withoutBlas().build()) {
            assertThat(Systems.error(
                            solver.clockHistogram(false)
                                    .simulator(plain)
                                    .build()
                                    .solve(a, b)
                                    .x(),
                            solution.x()))
                    .isLessThan(1e-11);
        }
    }

    @Test
    void aSystemThatIsNotHermitianMayHaveMoreThan512Unknowns() {
        SplittableRandom random = new SplittableRandom(1);
        ComplexMatrix a = Systems.random(Systems.Shape.BANDED, 600, false, random);
        List<Complex> x = List.of(Systems.vector(600, false, random));
        assertThat(Systems.error(
                        SOLVER.solve(a, SparseMatrix.of(a).times(x).toArray(Complex[]::new))
                                .x(),
                        x))
                .isLessThan(1e-10);
    }

    @Property(tries = 150, seed = "2")
    void rowsAndColumnsOfAnyScaleAreBalanced(
            @ForAll long seed,
            @ForAll SolverMethod method,
            @ForAll boolean tall,
            @ForAll @IntRange(max = 140) int digits) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix mild =
                Systems.random(tall ? Systems.Shape.TALL : Systems.Shape.GENERAL, 1 + random.nextInt(5), false, random);
        double[] scales = random.doubles(2L * mild.rows())
                .map(share -> Math.pow(10, share * digits))
                .toArray();
        IntToDoubleFunction ofRow = row -> tall ? 1 : scales[mild.rows() + row];
        Complex[] b = Systems.vector(mild.rows(), false, random);
        List<Complex> y = Systems.solve(mild, b);
        Solution solution = HhlSolver.builder()
                .method(method)
                .build()
                .solve(
                        ComplexMatrix.of(
                                mild.rows(),
                                mild.columns(),
                                (r, c) -> mild.get(r, c).times(ofRow.applyAsDouble(r) * scales[c])),
                        IntStream.range(0, b.length)
                                .mapToObj(r -> b[r].times(ofRow.applyAsDouble(r)))
                                .toArray(Complex[]::new));
        assertThat(Systems.error(
                        solution.x(),
                        IntStream.range(0, y.size())
                                .mapToObj(c -> y.get(c).times(1 / scales[c]))
                                .toList()))
                .isLessThan(1e-9);
    }

    private static void check(double[][] a, double[] b, double tolerance, double... x) {
        Solution solution = SOLVER.solve(a, b);
        assertThat(solution.x().stream().mapToDouble(Complex::re).toArray()).containsExactly(x, within(tolerance));
        assertThat(solution.residual()).isLessThan(1e-9);
        assertThat(solution.report().converged()).isTrue();
    }
}
