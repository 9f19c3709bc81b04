package io.ketlane.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LapackTest {
    private static final Lapack LAPACK =
            BlasSearch.bundled().orElseThrow().lapack().orElseThrow();

    @Property(tries = 40, seed = "1")
    void theFactorsMultiplyToTheMatrix(@ForAll @IntRange(min = 1, max = 70) int n, @ForAll boolean complex) {
        SplittableRandom random = new SplittableRandom(n);
        double[] general = new double[2 * n * n];
        Arrays.setAll(general, i -> complex || i % 2 == 0 ? random.nextGaussian() : 0);
        double[] left = general.clone();
        double[] right = new double[left.length];
        assertThat(product(left, LAPACK.svd(n, left, right), right)).containsExactly(general, within(1e-12));

        double[] hermitian = adjoint(general, n);
        Arrays.setAll(hermitian, i -> hermitian[i] + general[i]);
        double[] vectors = hermitian.clone();
        double[] values = LAPACK.eigen(n, vectors);
        assertThat(values).isSorted();
        assertThat(product(adjoint(vectors, n), values, vectors)).containsExactly(hermitian, within(1e-12));
    }

    @Test
    void whatWouldHarmNativeCodeIsRefused() {
        assertThatThrownBy(() -> LAPACK.eigen(2, new double[6])).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> LAPACK.svd(1, new double[] {Double.NaN, 0}, new double[2]))
                .hasMessageContaining("NaN");
    }

    private static double[] adjoint(double[] matrix, int n) {
        double[] adjoint = new double[matrix.length];
        Arrays.setAll(adjoint, i -> matrix[2 * (i / 2 % n * n + i / 2 / n) + i % 2] * (1 - 2 * (i % 2)));
        return adjoint;
    }

    private static double[] product(double[] a, double[] diagonal, double[] b) {
        int n = diagonal.length;
        double[] product = new double[a.length];
        for (int at = 0; at < n * n; at++) {
            for (int k = 0; k < n; k++) {
                int x = 2 * (at / n * n + k);
                int y = 2 * (k * n + at % n);
                product[2 * at] += diagonal[k] * (a[x] * b[y] - a[x + 1] * b[y + 1]);
                product[2 * at + 1] += diagonal[k] * (a[x] * b[y + 1] + a[x + 1] * b[y]);
            }
        }
        return product;
    }
}
