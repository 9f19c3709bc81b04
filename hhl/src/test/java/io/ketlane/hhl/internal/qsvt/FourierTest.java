package io.ketlane.hhl.internal.qsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each transform against the sum that defines it. */
class FourierTest {
    private final Fourier fourier = new Fourier();
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 16, 32, 128, 256})
    void valuesAreThePolynomialAtTheRootsOfUnity(int length) {
        double[] coefficients = random.doubles(2L * length, -1, 1).toArray();
        List<Complex> terms = Vectors.complex(coefficients);
        double[] values = coefficients.clone();
        fourier.toValues(values);
        assertThat(values)
                .containsExactly(
                        sums(length, j -> k -> terms.get(k).times(Complex.phase(Math.TAU * (j * k % length) / length))),
                        within(1e-13));
        fourier.toCoefficients(values);
        assertThat(values).containsExactly(coefficients, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 64, 128})
    void aProductIsACyclicConvolution(int length) {
        List<Complex> a = Vectors.complex(random.doubles(2L * length, -1, 1).toArray());
        List<Complex> b = Vectors.complex(random.doubles(2L * length, -1, 1).toArray());
        assertThat(fourier.product(Vectors.interleaved(a), Vectors.interleaved(b), length))
                .containsExactly(
                        sums(length, j -> k -> a.get(k).times(b.get(Math.floorMod(j - k, length)))), within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 64, 128})
    void cosinesAreRecoveredFromTheirSum(int length) {
        double[] coefficients = random.doubles(length / 2, -1, 1).toArray();
        double[] values = IntStream.range(0, length)
                .mapToDouble(j -> IntStream.range(0, length / 2)
                        .mapToDouble(k -> (k == 0 ? 1 : 2) * coefficients[k] * Math.cos(Math.TAU * j * k / length))
                        .sum())
                .toArray();
        assertThat(fourier.cosineCoefficients(values)).containsExactly(coefficients, within(1e-13));
    }

    /** For each j, the sum over k of {@code term.apply(j).apply(k)}. */
    private static double[] sums(int length, IntFunction<IntFunction<Complex>> term) {
        return Vectors.interleaved(IntStream.range(0, length)
                .mapToObj(
                        j -> IntStream.range(0, length).mapToObj(term.apply(j)).reduce(Complex.ZERO, Complex::plus))
                .toList());
    }
}
