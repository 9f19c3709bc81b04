package io.ketlane.hhl.internal.qsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseFactorsTest {
    /** The largest has the degree of the largest public benchmark. */
    @ParameterizedTest
    @CsvSource({"1, 0.01", "0.5, 0.5", "0.1, 1e-8", "0.0206, 0.01", "0.00258, 0.01", "0.0013, 1e-4", "1.06e-5, 0.01"})
    void theProductOfRotationsIsThePolynomialWhichIsNearTheInverse(double least, double epsilon) {
        InversePolynomial polynomial = new InversePolynomial(least, epsilon);
        double[] phases = PhaseFactors.of(polynomial::at, polynomial.degree);
        assertThat(phases).hasSize(polynomial.degree + 1);
        for (double x :
                new double[] {least / 3, least, Math.min(1, 1.3 * least), Math.sqrt(least), (1 + least) / 2, 1}) {
            assertThat(imaginaryCorner(phases, x)).isCloseTo(polynomial.at(x), within(2e-9));
            if (x >= least) {
                assertThat(x * polynomial.at(x) / polynomial.scale).isCloseTo(1, within(1.0001 * epsilon));
            }
        }
    }

    @Test
    void aChebyshevPolynomialOfAnotherShapeIsFoundToo() {
        DoubleUnaryOperator polynomial = x -> 0.1 * Math.cos(1001 * Math.acos(x)) - 0.3 * x;
        double[] phases = PhaseFactors.of(polynomial, 1001);
        new SplittableRandom(1)
                .doubles(20, -1, 1)
                .forEach(x ->
                        assertThat(imaginaryCorner(phases, x)).isCloseTo(polynomial.applyAsDouble(x), within(1e-6)));
    }

    @Test
    void anInterruptEndsTheSearch() {
        AtomicInteger evaluations = new AtomicInteger();
        DoubleUnaryOperator interrupting = x -> {
            if (evaluations.incrementAndGet() == 100) {
                Thread.currentThread().interrupt();
            }
            return x / 2;
        };
        assertThatThrownBy(() -> PhaseFactors.of(interrupting, 10_001)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(evaluations).hasValue(100);
    }

    private static double imaginaryCorner(double[] phases, double x) {
        Complex side = new Complex(0, Math.sqrt((1 - x) * (1 + x)));
        Complex upper = Complex.phase(phases[0]);
        Complex lower = Complex.ZERO;
        for (int k = 1; k < phases.length; k++) {
            Complex next = upper.times(x).plus(lower.times(side)).times(Complex.phase(phases[k]));
            lower = upper.times(side).plus(lower.times(x)).times(Complex.phase(-phases[k]));
            upper = next;
        }
        return upper.im();
    }
}
