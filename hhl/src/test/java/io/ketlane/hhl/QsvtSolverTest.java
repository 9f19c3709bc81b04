package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QsvtSolverTest {
    private static HhlSolver.Builder qsvt() {
        return HhlSolver.builder().method(SolverMethod.QSVT);
    }

    @Property(tries = 200, seed = "1")
    void everyEncodingSolvesEveryShape(
            @ForAll long seed,
            @ForAll Systems.Shape shape,
            @ForAll @IntRange(min = 1, max = 20) int size,
            @ForAll boolean complex,
            @ForAll Encoding encoding) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix a = Systems.random(shape, encoding == Encoding.PAULI ? 1 + size / 3 : size, complex, random);
        Complex[] b = Systems.vector(a.rows(), random.nextBoolean(), random);
        Solution solution = qsvt().encoding(encoding).build().solve(a, b);
        assertThat(solution.report().converged()).isTrue();
        assertThat(Systems.error(solution.x(), Systems.solve(a, b))).isLessThan(1e-10);
        assertThat(Systems.error(solution.classical(), Systems.solve(a, b))).isLessThan(1e-11);
        assertThat(solution.isLeastSquares()).isEqualTo(shape == Systems.Shape.TALL);
        assertThat(solution.isEmbedded()).isFalse();
        if (!solution.isScaled()) {
            assertThat(solution.report().firstRoundError()).isLessThan(0.01);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.01, 1e-6})
    void oneRoundMeetsEpsilonAtTheDegreeOfTheFormula(double epsilon) {
        HhlReport report = qsvt().epsilon(epsilon)
                .refinements(0)
                .build()
                .solve(Systems.chain(50, 0), Systems.ones(50))
                .report();
        assertThat(report.firstRoundError()).isBetween(epsilon / 10, epsilon);
        assertThat(report.alpha()).isCloseTo(4, within(1e-12));
        assertThat((double) report.degree())
                .isCloseTo(Math.log(2 / epsilon) * 4 / (2 - 2 * Math.cos(Math.PI / 51)), withinPercentage(1));
        assertThat(report.queries()).isEqualTo(report.degree());
        assertThat(report.qubits()).isEqualTo(6 + 2 + 2);
        assertThat(report.clockQubits()).isEmpty();
    }

    @Test
    void theEncodingFollowsTheStructure() {
        SplittableRandom random = new SplittableRandom(1);
        ComplexMatrix ising = ComplexMatrix.of(
                64, 64, (r, c) -> Complex.of(r == c ? 9 + Integer.bitCount(r) : Integer.bitCount(r ^ c) == 1 ? 1 : 0));
        assertThat(Stream.of(
                                Systems.random(Systems.Shape.BANDED, 60, true, random),
                                Systems.random(Systems.Shape.SCATTERED, 200, false, random),
                                ising,
                                Systems.random(Systems.Shape.GENERAL, 70, false, random))
                        .map(a -> qsvt().build()
                                .solve(a, Systems.ones(a.rows()))
                                .report()
                                .encoding()
                                .orElseThrow()))
                .containsExactly(Encoding.BANDED, Encoding.SPARSE, Encoding.PAULI, Encoding.DENSE);
    }

    @Test
    void aScatteredSystemOfTenThousandUnknowns() {
        int size = 10_000;
        SplittableRandom random = new SplittableRandom(3);
        List<Complex> x = List.of(Systems.vector(size, false, random));
        SparseMatrix.Builder a = SparseMatrix.builder(size, size);
        Complex[] b = new Complex[size];
        for (int row = 0; row < size; row++) {
            a.add(row, row, 3.2);
            b[row] = x.get(row).times(3.2);
            for (int column : random.ints(3, 0, size).toArray()) {
                a.add(row, column, -1);
                b[row] = b[row].minus(x.get(column));
            }
        }
        Solution solution = qsvt().build().solve(a.build(), b);
        assertThat(Systems.error(solution.x(), x)).isLessThan(1e-10);
        assertThat(Systems.error(solution.classical(), x)).isLessThan(1e-13);
    }

    /** The misfit is a million times the fitted part, whose digits its rounding would swamp. */
    @Test
    void aTallSparseSystemIsFittedWithoutSquaringItsConditionNumber() {
        int size = 200;
        SparseMatrix.Builder a = SparseMatrix.builder(size + 1, size);
        IntStream.range(0, size).forEach(i -> a.add(i, i, 1).add(i + 1, i, -1));
        Complex[] b = IntStream.rangeClosed(0, size)
                .mapToObj(i -> Complex.of((1 << 20) + (i < size ? 1 : -size)))
                .toArray(Complex[]::new);
        Solution solution = qsvt().tolerance(1e-14).build().solve(a.build(), b);
        assertThat(solution.report().converged()).isTrue();
        assertThat(solution.report().degree()).isLessThan(1_000);
        assertThat(Systems.error(
                        solution.x(),
                        IntStream.rangeClosed(1, size).mapToObj(Complex::of).toList()))
                .isLessThan(1e-14);
        assertThat(solution.misfit()).isCloseTo(1, within(1e-9));
    }

    @Test
    void theThreadCountChangesNothing() {
        List<List<Complex>> answers = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            try (Simulator simulator = Simulator.builder().threads(threads).build()) {
                answers.add(qsvt().simulator(simulator)
                        .refinements(0)
                        .build()
                        .solve(Systems.chain(40, 0.01), Systems.ones(40))
                        .x());
            }
        }
        assertThat(answers.getFirst()).isEqualTo(answers.getLast());
    }

    /** A readout error too small to happen takes the path through the elementary interference circuit. */
    @Property(tries = 30, seed = "4")
    void theInterferenceCircuitGivesTheAmplitudes(
            @ForAll long seed,
            @ForAll SolverMethod method,
            @ForAll Encoding encoding,
            @ForAll @IntRange(min = 1, max = 3) int size,
            @ForAll boolean complex) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix a = Systems.random(
                random.nextBoolean() ? Systems.Shape.HERMITIAN : Systems.Shape.GENERAL, size, complex, random);
        Complex[] b = Systems.vector(size, complex, random);
        HhlSolver.Builder solver = HhlSolver.builder()
                .method(method)
                .encoding(encoding)
                .epsilon(0.3)
                .clockQubits(4)
                .refinements(0);
        List<Complex> exact = solver.build().solve(a, b).x();
        assertThat(Systems.error(
                        solver.noise(NoiseModel.parse("readout=1e-300"))
                                .trajectories(2)
                                .build()
                                .solve(a, b)
                                .x(),
                        exact))
                .isLessThan(1e-9);
        for (NoiseModel noise : List.of(NoiseModel.NONE, NoiseModel.parse("readout=1e-300"))) {
            Solution sampled = solver.noise(noise).shots(20_000).build().solve(a, b);
            IntStream.range(0, size)
                    .forEach(i -> assertThat(
                                    sampled.x().get(i).minus(exact.get(i)).abs())
                            .isLessThan(4.5 * sampled.standardErrors().get(i).abs()));
        }
    }

    @Test
    void shotsRefineAndNoiseShrinks() {
        double[][] a = {{2, 0.5}, {-0.3, 1}, {1, 1}};
        double[] b = {1, -1, 4};
        List<Complex> exact =
                Systems.solve(ComplexMatrix.ofReal(a), new Complex[] {Complex.ONE, Complex.of(-1), Complex.of(4)});
        assertThat(Systems.error(qsvt().shots(100_000).build().solve(a, b).x(), exact))
                .isLessThan(1e-10);
        Solution noisy = qsvt().noise(NoiseModel.parse("depolarizing=0.001"))
                .trajectories(400)
                .build()
                .solve(a, b);
        assertThat(noisy.x().getFirst().re() / exact.getFirst().re()).isBetween(0.2, 0.9);
    }

    @Test
    void refusalsNameTheCauseAndHhlsSayWhatQsvtWouldNeed() {
        HhlSolver hhl = HhlSolver.builder().build();
        assertThatThrownBy(() -> hhl.solve(Systems.chain(3_000, 1), Systems.ones(3_000)))
                .hasMessageMatching(
                        "A has 3000 columns, but HHL's limit is 2048; `method\\(QSVT\\)` would need 16 qubits and about 2\\d queries a round");
        assertThatThrownBy(() -> hhl.solve(Systems.chain(1_000, 0), Systems.ones(1_000)))
                .hasMessageContainingAll(
                        "4.06e+05 needs at least 33 qubits", "(QSVT)` would need 14 qubits and about 2,1");
        assertThatThrownBy(() -> qsvt().build().solve(Systems.chain(10_000, 0), Systems.ones(10_000)))
                .hasMessageContainingAll("4.05e+07", "degree", "limit is 8388608");
        assertThatThrownBy(() -> qsvt().build().solve(new double[][] {{1, 3}, {2, 6}}, new double[] {1, 1}))
                .hasMessageContaining("singular");
        assertThatThrownBy(() -> qsvt().maxQubits(7).build().solve(Systems.chain(50, 0), Systems.ones(50)))
                .hasMessageContaining("dense encoding needs 8 qubits, but the limit is 7");
        assertThatThrownBy(() ->
                        qsvt().encoding(Encoding.DENSE).build().solve(Systems.chain(3_000, 1), Systems.ones(3_000)))
                .hasMessageContaining("up to 2048 unknowns");
        assertThatThrownBy(() -> PaperExample.withExactAngles(qsvt().build())).hasMessageContaining("is HHL");
    }
}
