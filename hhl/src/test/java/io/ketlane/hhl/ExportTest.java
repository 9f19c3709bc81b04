package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.format.CircuitFiles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Exported circuits, replayed by another simulator, against the first round's answer and the counts. */
class ExportTest {
    @Property(tries = 50, seed = "1")
    void hhlsLayoutLeadsToTheFirstRound(
            @ForAll long seed,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(min = 1, max = 7) int size,
            @ForAll boolean complex) {
        check(HhlSolver.builder().clockQubits(2 + size % 4), shape, size, complex, seed);
    }

    @Property(tries = 60, seed = "2")
    void qsvtsLayoutLeadsToTheFirstRound(
            @ForAll long seed,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(min = 1, max = 7) int size,
            @ForAll boolean complex,
            @ForAll Encoding encoding) {
        check(
                HhlSolver.builder().method(SolverMethod.QSVT).encoding(encoding).epsilon(0.3),
                shape,
                size,
                complex,
                seed);
    }

    @ParameterizedTest
    @EnumSource(names = {"PAULI", "GLOA"})
    void soDoesThatOfEachNamedEvolution(Evolution evolution) {
        check(
                HhlSolver.builder().clockQubits(4).evolution(evolution),
                Systems.Shape.GENERAL,
                evolution == Evolution.PAULI ? 3 : 2,
                true,
                1);
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void aScaledSystemsFactorsUndoTheScaling(SolverMethod method) {
        Solution solution = replay(
                HhlSolver.builder().method(method).epsilon(1e-4),
                ComplexMatrix.ofReal(new double[][] {{400, 3}, {3, 1}}),
                Complex.of(100),
                Complex.ONE);
        assertThat(solution.isScaled()).isTrue();
        assertThat(Systems.error(solution.x(), List.of(Complex.of(97.0 / 391), Complex.of(100.0 / 391))))
                .isLessThan(0.011);
    }

    @Test
    void aTallSystemThatQsvtTakesAsItIs() {
        ComplexMatrix a = ComplexMatrix.of(13, 12, (r, c) -> Complex.of(r == c ? 1 : r == c + 1 ? -1 : 0));
        Solution solution = replay(
                HhlSolver.builder().method(SolverMethod.QSVT), a, Systems.vector(13, false, new SplittableRandom(1)));
        assertThat(solution.report().conditionNumber()).isCloseTo(1 / Math.tan(Math.PI / 26), within(1e-3));
    }

    @Test
    void aDenseFourByFourIsCheapByDefault() {
        double[] v = {1, 2, -1.5, 0.7};
        double[] values = {1, 3, 6.5, 10};
        double square = Arrays.stream(v).map(x -> x * x).sum();
        ComplexMatrix a = ComplexMatrix.of(
                4,
                4,
                (r, c) -> Complex.of(IntStream.range(0, 4)
                        .mapToDouble(k -> ((r == k ? 1 : 0) - 2 * v[r] * v[k] / square)
                                * values[k]
                                * ((c == k ? 1 : 0) - 2 * v[c] * v[k] / square))
                        .sum()));
        HhlReport report = replay(HhlSolver.builder(), a, Systems.vector(4, false, new SplittableRandom(1)))
                .report();
        assertThat(report.conditionNumber()).isCloseTo(10, within(1e-12));
        assertThat(report.twoQubitGates()).isLessThanOrEqualTo(310);
    }

    @Test
    void commutingPaulisAreTakenWhereTheyAreCheaper() {
        ComplexMatrix a =
                ComplexMatrix.of(32, 32, (r, c) -> Complex.of(r == c ? 5 : Integer.bitCount(r ^ c) == 1 ? 0.5 : 0));
        HhlReport chosen = replay(HhlSolver.builder(), a, Systems.ones(32)).report();
        HhlReport named = replay(HhlSolver.builder().evolution(Evolution.EXACT), a, Systems.ones(32))
                .report();
        assertThat(chosen.evolution()).isEqualTo(Evolution.PAULI);
        assertThat(named.evolution()).isEqualTo(Evolution.EXACT);
        assertThat(chosen.twoQubitGates()).isLessThan(named.twoQubitGates());
    }

    @Test
    void aCircuitTooLongToWriteIsRefusedBeforeItRunsButCanBeCounted() {
        HhlSolver.Builder solver = HhlSolver.builder().method(SolverMethod.QSVT).refinements(0);
        assertThat(solver.countGates(true)
                        .build()
                        .solve(Systems.chain(100, 0), Systems.ones(100))
                        .report()
                        .gates())
                .isGreaterThan(10_000_000);
        solver.elementaryGates(true).progress(_ -> {
            throw new AssertionError("it ran");
        });
        assertThatThrownBy(() -> solver.build().solve(Systems.chain(100, 0), Systems.ones(100)))
                .hasMessageContainingAll("limit for export", "`countGates`");
    }

    private static void check(HhlSolver.Builder solver, Systems.Shape shape, int size, boolean complex, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix a = Systems.random(shape, size, complex, random);
        replay(solver, a, Systems.vector(a.rows(), complex, random));
    }

    private static Solution replay(HhlSolver.Builder solver, ComplexMatrix a, Complex... b) {
        Solution solution = solver.refinements(0).elementaryGates(true).build().solve(a, b);
        HhlReport report = solution.report();
        Replay replay = new Replay(CircuitFiles.toQasm(report.circuit()));
        List<Complex> x = IntStream.range(0, a.columns())
                .mapToObj(i -> replay.amplitude(solution.indices().get(i))
                        .times(solution.factors().get(i)))
                .toList();
        assertThat(Systems.error(x, solution.x())).isLessThan(1e-8);
        assertThat(IntStream.range(0, 1 << report.inputQubits().size())
                        .mapToDouble(i ->
                                replay.amplitude((1L << report.ancilla()) + i).absSquared())
                        .sum())
                .isCloseTo(report.successProbability(), within(1e-9));
        assertThat(new long[] {report.gates(), report.twoQubitGates(), report.depth()})
                .containsExactly(replay.gates, replay.twoQubitGates, replay.depth());
        return solution;
    }
}
