package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    @Property(tries = 50, seed = "1")
    void entriesInAnyOrderAddUp(@ForAll long seed, @ForAll @IntRange(max = 200) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] dense = new double[2 * 7 * 5];
        SparseMatrix.Builder builder = SparseMatrix.builder(7, 5);
        for (int i = 0; i < count; i++) {
            int at = random.nextInt(35);
            Complex value = new Complex(random.nextInt(-1, 2), random.nextInt(40) == 0 ? 1 : 0);
            builder.add(at / 5, at % 5, value);
            dense[2 * at] += value.re();
            dense[2 * at + 1] += value.im();
        }
        SparseMatrix matrix = builder.build();
        assertThat(ComplexMatrix.of(7, 5, matrix::get).toInterleaved()).containsExactly(dense);
        assertThat(matrix.nonZeros())
                .isEqualTo(IntStream.range(0, 35)
                        .filter(at -> dense[2 * at] != 0 || dense[2 * at + 1] != 0)
                        .count());
        List<Complex> vector = List.of(Systems.vector(5, true, random));
        assertThat(matrix.times(vector)
                        .get(6)
                        .minus(IntStream.range(0, 5)
                                .mapToObj(c -> matrix.get(6, c).times(vector.get(c)))
                                .reduce(Complex.ZERO, Complex::plus))
                        .abs())
                .isLessThan(1e-13);
    }

    @Test
    void memoryFollowsTheEntriesAndLimitsAreNamed() {
        SparseMatrix.Builder large = SparseMatrix.builder(1_000_000, 1_000_000).add(999_999, 3, 2.5);
        assertThat(large.build().get(999_999, 3)).isEqualTo(Complex.of(2.5));
        assertThatThrownBy(() -> large.add(0, 1_000_000, 1)).hasMessageContaining("(0, 1000000) is outside");
        assertThatThrownBy(() -> SparseMatrix.builder(1, Integer.MAX_VALUE)).hasMessageContaining("1 to 8388608");
    }
}
