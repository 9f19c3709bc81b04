package io.ketlane.hhl;

import static io.ketlane.hhl.Simulation.FUSED;
import static io.ketlane.hhl.Simulation.GATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulation by gates against the shortcuts, which share none of its arithmetic, and against QR. */
class SimulationTest {
    private record Case(ComplexMatrix a, Complex[] b) {
        static Case of(long seed, Systems.Shape shape, int size) {
            SplittableRandom random = new SplittableRandom(seed);
            boolean complex = random.nextBoolean();
            ComplexMatrix a = Systems.random(shape, size, complex, random);
            return new Case(a, Systems.vector(a.rows(), complex, random));
        }

        Solution by(Simulation simulation, HhlSolver.Builder solver) {
            Solution solution = solver.simulation(simulation).build().solve(a, b);
            assertThat(solution.report().simulation()).isEqualTo(simulation);
            return solution;
        }
    }

    @Property(tries = 40, seed = "1")
    void hhlIsTheSameRoundByRound(
            @ForAll long seed,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(min = 1, max = 9) int size,
            @ForAll Clock clock) {
        Case system = Case.of(seed, shape, size);
        HhlSolver.Builder solver = HhlSolver.builder().clock(clock).clockHistogram(true);
        Solution gates = system.by(GATES, solver);
        Solution fused = system.by(FUSED, solver);
        assertSameRounds(gates, fused, system);
        fused.report()
                .clockHistogram()
                .forEach((reading, probability) ->
                        assertThat(gates.report().clockHistogram().get(reading)).isCloseTo(probability, within(1e-12)));
    }

    @Property(tries = 60, seed = "2")
    void qsvtIsTheSameRoundByRound(
            @ForAll long seed,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(min = 1, max = 9) int size,
            @ForAll Encoding encoding) {
        Case system = Case.of(seed, shape, encoding == Encoding.PAULI ? 1 + size / 3 : size);
        HhlSolver.Builder solver = HhlSolver.builder().method(SolverMethod.QSVT).encoding(encoding);
        assertSameRounds(system.by(GATES, solver), system.by(FUSED, solver), system);
    }

    private static void assertSameRounds(Solution gates, Solution fused, Case system) {
        assertThat(gates.report().converged()).isTrue();
        assertThat(Systems.error(gates.x(), Systems.solve(system.a, system.b))).isLessThan(1e-10);
        assertThat(gates.report().successProbability()).isCloseTo(fused.report().successProbability(), within(1e-12));
        assertThat(numbers(gates.report().errorByRound()))
                .containsExactly(numbers(fused.report().errorByRound()), within(1e-11));
    }

    /** Counts alone decide the answer, so equal counts make it equal to the last bit. */
    @Property(tries = 40, seed = "3")
    void theInterferenceCircuitGivesTheShortcutsCounts(
            @ForAll long seed,
            @ForAll SolverMethod method,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(min = 1, max = 4) int size,
            @ForAll Encoding encoding) {
        Case system = Case.of(seed, shape, size);
        HhlSolver.Builder solver = HhlSolver.builder()
                .method(method)
                .encoding(encoding)
                .epsilon(0.1)
                .shots(5_000)
                .seed(seed)
                .refinements(1);
        Solution gates = system.by(GATES, solver);
        Solution fused = system.by(FUSED, solver);
        assertThat(gates.x()).isEqualTo(fused.x());
        assertThat(gates.standardErrors()).isEqualTo(fused.standardErrors());
        assertThat(gates.report().successProbability()).isEqualTo(fused.report().successProbability());
    }

    @ParameterizedTest
    @CsvSource({"PAULI,HERMITIAN,2", "PAULI,GENERAL,2", "GLOA,HERMITIAN,1"})
    void otherEvolutionsHaveAShortcutOnlyForShots(Evolution evolution, Systems.Shape shape, int size) {
        Case system = Case.of(4, shape, size);
        HhlSolver.Builder solver = HhlSolver.builder().evolution(evolution).clockQubits(5);
        Solution exact = solver.simulation(FUSED).build().solve(system.a, system.b);
        assertThat(exact.report().simulation()).isEqualTo(GATES);
        assertThat(Systems.error(exact.x(), Systems.solve(system.a, system.b))).isLessThan(1e-10);
        solver.shots(2_000).refinements(0);
        assertThat(system.by(GATES, solver).x())
                .isEqualTo(system.by(FUSED, solver).x());
    }

    @ParameterizedTest
    @CsvSource({"HHL,SCALAR", "HHL,VECTOR", "QSVT,SCALAR", "QSVT,VECTOR"})
    void aRegressionByGatesRecoversItsPolynomial(SolverMethod method, Backend backend) {
        double[][] x = new double[15][];
        Arrays.setAll(x, i -> new double[] {20 + i});
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> 3 + row[0] - 2 * Math.pow(row[0], 3))
                .toArray();
        try (Simulator simulator = Simulator.builder().backend(backend).build()) {
            HhlSolver solver = HhlSolver.builder()
                    .method(method)
                    .simulation(GATES)
                    .simulator(simulator)
                    .build();
            RegressionFit fit =
                    Regression.builder().degree(3).solver(solver).build().fit(x, y);
            assertThat(fit.report().simulation()).isEqualTo(GATES);
            assertThat(numbers(fit.coefficients().stream()
                            .map(Coefficient::estimate)
                            .toList()))
                    .containsExactly(new double[] {3, 1, 0, -2}, within(1e-11));
        }
    }

    @ParameterizedTest
    @CsvSource({"8,0,GATES", "9,0,FUSED", "7,100,GATES", "8,100,FUSED"})
    void autoTakesGatesUpToTwelveQubitsWithTheFlag(int clockQubits, long shots, Simulation expected) {
        HhlSolver.Builder solver = HhlSolver.builder().clockQubits(clockQubits).refinements(0);
        HhlReport report = (shots > 0 ? solver.shots(shots) : solver)
                .build()
                .solve(Systems.chain(8, 1), Systems.ones(8))
                .report();
        assertThat(report.qubits()).isEqualTo(clockQubits + 4);
        assertThat(report.simulation()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1,GATES", "0.1,FUSED"})
    void autoTakesGatesForFewQueries(double shift, Simulation expected) {
        HhlReport report = HhlSolver.builder()
                .method(SolverMethod.QSVT)
                .build()
                .solve(Systems.chain(16, shift), Systems.ones(16))
                .report();
        assertThat(report.degree() << report.qubits() <= 16_384).isEqualTo(expected == GATES);
        assertThat(report.simulation()).isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource(Simulation.class)
    void noiseAlwaysRunsGates(Simulation asked) {
        HhlReport report = HhlSolver.builder()
                .simulation(asked)
                .clockQubits(2)
                .noise(NoiseModel.parse("depolarizing=0.01"))
                .trajectories(2)
                .build()
                .solve(Systems.chain(2, 1), Systems.ones(2))
                .report();
        assertThat(report.simulation()).isEqualTo(GATES);
    }

    @Test
    void aLongRoundByGatesReportsItsProgress() {
        List<Double> secondsLeft = new ArrayList<>();
        HhlSolver solver = HhlSolver.builder()
                .method(SolverMethod.QSVT)
                .simulation(GATES)
                .refinements(0)
                .progress(progress -> secondsLeft.add(progress.round() == 1 ? progress.secondsLeft() : Double.NaN))
                .build();
        Solution solution = solver.solve(Systems.chain(64, 0.005), Systems.ones(64));
        assertThat(solution.report().firstRoundError()).isLessThan(0.01);
        assertThat(secondsLeft.stream().filter(seconds -> seconds > 0).distinct())
                .hasSizeGreaterThan(2);
    }

    @Test
    void aStateThatCannotFitIsRefusedWithTheWayOut() {
        try (Simulator simulator = Simulator.builder().build()) {
            assumeTrue(simulator.maxQubits() < 35, "skipped, because this machine holds a state of 512 GiB");
        }
        HhlSolver.Builder solver = HhlSolver.builder().simulation(GATES).maxQubits(40);
        assertThatThrownBy(() -> solver.clockQubits(23).build().solve(Systems.chain(2_048, 1), Systems.ones(2_048)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("needs 35 qubits", "but memory holds", "a fused `simulation`");
    }

    @Test
    void soIsAnEncodingWhoseGatesAreTooLarge() {
        // One full row makes a term for each unknown.
        int size = 2_000;
        SparseMatrix.Builder arrow = SparseMatrix.builder(size, size);
        for (int i = 0; i < size; i++) {
            arrow.add(i, i, 1).add(0, i, 1e-4);
        }
        HhlSolver qsvt = HhlSolver.builder()
                .simulation(GATES)
                .method(SolverMethod.QSVT)
                .encoding(Encoding.BANDED)
                .build();
        assertThatThrownBy(() -> qsvt.solve(arrow.build(), Systems.ones(size)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("22 index and select qubits", "by gates takes up to 20");
    }

    private static double[] numbers(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }
}
