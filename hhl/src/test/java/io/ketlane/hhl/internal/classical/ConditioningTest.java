package io.ketlane.hhl.internal.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class ConditioningTest {
    private static final ConditioningLimits ALL =
            new ConditioningLimits(Conditioning.SINGULAR, Double.POSITIVE_INFINITY, _ -> {});

    @Property(tries = 150, seed = "1")
    void theBoundIsSafeAndCloseToHipparchussSvd(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 50) int size,
            @ForAll boolean tall,
            @ForAll boolean complex) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = tall ? size + 1 + random.nextInt(9) : size;
        int reach = 1 + random.nextInt(size);
        double diagonal = random.nextBoolean() ? 0 : 6;
        ComplexMatrix dense = ComplexMatrix.of(
                rows,
                size,
                (r, c) -> Math.abs(r - c) > reach
                        ? Complex.ZERO
                        : new Complex(
                                random.nextGaussian() + (r == c ? diagonal : 0), complex ? random.nextGaussian() : 0));
        double[][] real = new double[2 * rows][2 * size];
        IntStream.range(0, 2 * rows)
                .forEach(r -> Arrays.setAll(
                        real[r],
                        c -> r % 2 == c % 2
                                ? dense.get(r / 2, c / 2).re()
                                : dense.get(r / 2, c / 2).im() * (r % 2 - c % 2)));
        double[] values = new SingularValueDecomposition(MatrixUtils.createRealMatrix(real)).getSingularValues();
        SparseRows matrix = SparseRows.of(dense);
        Conditioning found = Conditioning.of(matrix, ALL);
        assertThat(found.smallestBound() / values[values.length - 1]).isBetween(0.99, 1 + 1e-6);
        assertThat(found.largest() / values[0]).isBetween(0.999, 1 + 1e-9);

        double[] x = random.doubles(2L * size, -1, 1).toArray();
        assertThat(found.solve(tall ? matrix.adjoint().times(matrix.times(x)) : matrix.times(x)))
                .containsExactly(x, within(1e-5));
    }

    /** Steps on the matrix itself would number in the hundreds of millions. */
    @Test
    void aShuffledChainIsBroughtBackToItsBand() {
        int size = 10_000;
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, new SplittableRandom(1));
        Triplets entries = new Triplets(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(size - 1, i + 1); j++) {
                entries.add(order.get(i), order.get(j), i == j ? 2 : -1, 0);
            }
        }
        assertThat(Conditioning.of(entries.toRows(), ALL).smallestBound()
                        / Math.pow(2 * Math.sin(Math.PI / 2 / (size + 1)), 2))
                .isBetween(0.99, 1.0);
    }

    @Test
    void anInterruptEndsTheFactorisationAndTheSteps() {
        SparseRows matrix = SparseRows.of(ComplexMatrix.identity(3));
        BandOrdering band = BandOrdering.of(matrix, matrix);
        Lanczos steps = new Lanczos(3, matrix::times, matrix::times);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> new BandLu(matrix, band)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> steps.advance(2)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** An estimate that has settled on the cluster would be too high by half. */
    @Property(tries = 10, seed = "2")
    void oneValueBelowAClusterIsNotOverlooked(
            @ForAll @IntRange(min = 2_000, max = 3_000) int size, @ForAll @IntRange(max = 1_999) int place) {
        Triplets entries = new Triplets(size, size);
        IntStream.range(0, size)
                .forEach(i -> entries.add(i, i, i == place ? 0.01 : i % 2 == 0 ? 0.02 : 0.02 + (double) i / size, 0));
        SparseRows matrix = entries.toRows();

        Lanczos steps = new Lanczos(size, matrix::times, matrix::times);
        for (int i = 0; i < 50; i++) {
            steps.advance(20);
            assertThat(steps.lowerBound()).isLessThan(0.01 * (1 + 1e-9));
        }
        assertThat(steps.lowerBound()).isGreaterThan(0.0099);
    }
}
