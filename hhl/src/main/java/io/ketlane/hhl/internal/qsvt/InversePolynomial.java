package io.ketlane.hhl.internal.qsvt;

import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The odd polynomial of least degree with {@code |1 − x P(x)| ≤ ε} from a to 1: {@code P(x) = [1 − T(y(x)) / T(y(0))] /
 * x}, where T is a Chebyshev polynomial, and {@code y(x) = (1 + a² − 2x²) / (1 − a²)}.
 */
public final class InversePolynomial {
    /** Finding the phases of this degree takes about 2.5 GB. */
    public static final int MAX_DEGREE = 1 << 23;

    /** The largest magnitude after scaling. Nearer to 1, the phases would need a finer grid. */
    private static final double PEAK = 0.8;
    /** The largest a that is used, since y is undefined at a = 1. */
    private static final double HIGHEST_EDGE = 0.98;

    private static final int PEAK_SAMPLES = 500;

    final int degree;
    /** What P is multiplied by. */
    final double scale;

    private final double edge;
    private final int order;
    private final double atZero;

    InversePolynomial(double least, double epsilon) {
        edge = Math.min(least, HIGHEST_EDGE);
        degree = (int) degree(least, epsilon);
        order = (degree + 1) / 2;
        atZero = chebyshev(0);
        // Above a, P falls as 1/x does, so its peak lies below 3a.
        double reach = Math.min(1, 3 * edge);
        scale = PEAK
                / IntStream.rangeClosed(1, PEAK_SAMPLES)
                        .mapToDouble(i -> Math.abs(unscaled(reach * i / PEAK_SAMPLES)))
                        .max()
                        .orElseThrow();
    }

    /** The degree for a = {@code least}. It is about ln(2/ε) / a, and may be far past {@link #MAX_DEGREE}. */
    public static double degree(double least, double epsilon) {
        return 2 * Math.ceil(FastMath.acosh(1 / epsilon) / (2 * FastMath.atanh(Math.min(least, HIGHEST_EDGE)))) - 1;
    }

    /** The scaled polynomial. */
    double at(double x) {
        return scale * unscaled(x);
    }

    private double unscaled(double x) {
        return x == 0 ? 0 : (1 - chebyshev(Math.abs(x)) / atZero) / x;
    }

    /** T(y(x)), by half-angle formulas, since y itself lies so near 1 that it would lose digits. */
    private double chebyshev(double x) {
        double squares = (x - edge) * (x + edge);
        return squares >= 0
                ? Math.cos(2.0 * order * Math.atan2(Math.sqrt(squares), Math.sqrt((1 - x) * (1 + x))))
                : Math.cosh(2.0 * order * FastMath.asinh(Math.sqrt(-squares / (1 - edge * edge))));
    }
}
