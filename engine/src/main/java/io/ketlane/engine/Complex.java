package io.ketlane.engine;

/**
 * A complex number.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
    /** Zero. */
    public static final Complex ZERO = new Complex(0, 0);
    /** One. */
    public static final Complex ONE = new Complex(1, 0);
    /** The imaginary unit. */
    public static final Complex I = new Complex(0, 1);

    /** A real number. */
    public static Complex of(double re) {
        return new Complex(re, 0);
    }

    /** The number {@code exp(i angle)}. */
    public static Complex phase(double angle) {
        return new Complex(Math.cos(angle), Math.sin(angle));
    }

    /** The sum. */
    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    /** The difference. */
    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    /** The product. */
    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    /** The product with a real number. */
    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    /** The complex conjugate. */
    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** The magnitude. */
    public double abs() {
        return Math.hypot(re, im);
    }

    /** The squared magnitude, which for an amplitude is its probability. */
    public double absSquared() {
        return re * re + im * im;
    }

    /** The phase, from -π to π. */
    public double arg() {
        return Math.atan2(im, re);
    }

    /** Whether neither part is NaN or infinite. */
    public boolean isFinite() {
        return Double.isFinite(re) && Double.isFinite(im);
    }
}
