package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A one-qubit gate up to its phase, as the unit quaternion {@code w − i(xX + yY + zZ)}. It is a rotation of the Bloch
 * sphere. A product takes half the arithmetic that one of 2×2 matrices does.
 */
public record Quaternion(double w, double x, double y, double z) {

    /**
     * Angles or distances that differ by less than this are taken as equal. A long product of gates stays well within
     * it.
     */
    public static final double TOLERANCE = 1e-12;

    public static final Quaternion IDENTITY = new Quaternion(1, 0, 0, 0);

    /** Takes x to y, y to z, and z to x. */
    public static final Quaternion CYCLE = new Quaternion(0.5, 0.5, 0.5, 0.5);

    public static Quaternion of(Gate gate) {
        return of(GateMatrices.oneQubit(gate));
    }

    /** The gate of a matrix that is a unitary times any number but 0. */
    public static Quaternion of(Matrix2 m) {
        // The matrix is the quaternion times a complex number. These are its multiples by that number's real and
        // imaginary parts, and the longer is the more accurate.
        Quaternion real = new Quaternion(m.ar() + m.dr(), -m.bi() - m.ci(), m.cr() - m.br(), m.di() - m.ai());
        Quaternion imaginary = new Quaternion(m.ai() + m.di(), m.br() + m.cr(), m.ci() - m.bi(), m.ar() - m.dr());
        return (real.dot(real) >= imaginary.dot(imaginary) ? real : imaginary).normalised();
    }

    public static Quaternion about(Axis axis, double angle) {
        return about(axis, Math.cos(angle / 2), Math.sin(angle / 2));
    }

    /** A rotation about an axis, from the cosine and sine of half its angle. */
    public static Quaternion about(Axis axis, double cos, double sin) {
        return new Quaternion(cos, axis == Axis.X ? sin : 0, axis == Axis.Y ? sin : 0, axis == Axis.Z ? sin : 0);
    }

    /** A Clifford gate that takes z to this axis. */
    public static Quaternion fromZTo(Axis axis) {
        return switch (axis) {
            case X -> about(Axis.Y, Math.PI / 2);
            case Y -> about(Axis.X, -Math.PI / 2);
            case Z -> IDENTITY;
        };
    }

    public static Quaternion pauli(Axis axis) {
        return about(axis, 0, 1);
    }

    /** The product as of matrices, in which the other acts first. */
    public Quaternion times(Quaternion o) {
        return new Quaternion(
                w * o.w - x * o.x - y * o.y - z * o.z,
                w * o.x + x * o.w + y * o.z - z * o.y,
                w * o.y + y * o.w + z * o.x - x * o.z,
                w * o.z + z * o.w + x * o.y - y * o.x);
    }

    public Quaternion inverse() {
        return new Quaternion(w, -x, -y, -z);
    }

    public Quaternion normalised() {
        double scale = 1 / Math.sqrt(dot(this));
        return new Quaternion(w * scale, x * scale, y * scale, z * scale);
    }

    public double along(Axis axis) {
        // The JIT folds comparisons for a constant axis, but not a switch.
        if (axis == Axis.X) {
            return x;
        }
        return axis == Axis.Y ? y : z;
    }

    /**
     * An entry of its 3×3 rotation of the Bloch sphere: the component along {@code to} of the image of {@code from}.
     */
    public double entry(Axis to, Axis from) {
        if (to == from) {
            return 2 * (w * w + along(to) * along(to)) - 1;
        }
        double cross = to == from.next() ? w * along(to.next()) : -w * along(from.next());
        return 2 * (along(to) * along(from) + cross);
    }

    /** All nine of {@link #entry}, row by row, written out because translation spends most of its time on them. */
    public double[] entries() {
        return new double[] {
            2 * (w * w + x * x) - 1,
            2 * (x * y - w * z),
            2 * (x * z + w * y),
            2 * (x * y + w * z),
            2 * (w * w + y * y) - 1,
            2 * (y * z - w * x),
            2 * (x * z - w * y),
            2 * (y * z + w * x),
            2 * (w * w + z * z) - 1
        };
    }

    /** The axis that it takes this one to, in either direction, or null if the image lies between the axes. */
    public @Nullable Axis image(Axis from) {
        double alongX = Math.abs(entry(Axis.X, from));
        double alongY = Math.abs(entry(Axis.Y, from));
        double alongZ = Math.abs(entry(Axis.Z, from));
        if (alongY + alongZ < TOLERANCE) {
            return Axis.X;
        } else if (alongZ + alongX < TOLERANCE) {
            return Axis.Y;
        }
        return alongX + alongY < TOLERANCE ? Axis.Z : null;
    }

    /** The same, for an axis that it is known to take to an axis, as a Clifford does. */
    public Axis cliffordImage(Axis from) {
        return Objects.requireNonNull(image(from));
    }

    /** The Clifford that it is, or null if it is none. */
    public @Nullable Clifford asClifford() {
        Axis imageOfZ = image(Axis.Z);
        Axis imageOfX = imageOfZ == null ? null : image(Axis.X);
        if (imageOfZ == null || imageOfX == null) {
            return null;
        }
        return Clifford.ofImages(
                SignedAxis.of(imageOfX, entry(imageOfX, Axis.X) < 0),
                SignedAxis.of(imageOfZ, entry(imageOfZ, Axis.Z) < 0));
    }

    public boolean isClifford() {
        return asClifford() != null;
    }

    /** The Clifford that it is known to be. */
    public Clifford toClifford() {
        return Objects.requireNonNull(asClifford());
    }

    /** A Clifford without the rounding error that a long product would gather. */
    public Quaternion roundedToClifford() {
        return new Quaternion(rounded(w), rounded(x), rounded(y), rounded(z));
    }

    /** A Clifford's components are 0, ±1/2, ±√½ or ±1. */
    private static double rounded(double component) {
        return Math.copySign(Math.sqrt(Math.rint(4 * component * component) / 4), component);
    }

    /** The angle, from −π to π, of a gate that is known to be a rotation about this axis. */
    public double angle(Axis axis) {
        return w < 0 ? 2 * Math.atan2(-along(axis), -w) : 2 * Math.atan2(along(axis), w);
    }

    /** The angles of the rotations about z, y and z, in time order, that make this gate. The second is from 0 to π. */
    public double[] euler() {
        double straight = Math.sqrt(w * w + z * z);
        double across = Math.sqrt(x * x + y * y);
        double sum = Math.atan2(z, w);
        double difference = Math.atan2(x, y);
        // Where the second angle is 0 or π, only the sum or the difference of the others matters, and the first takes
        // all of it.
        if (across < TOLERANCE / 2) {
            difference = sum;
        } else if (straight < TOLERANCE / 2) {
            sum = difference;
        }
        return new double[] {sum + difference, 2 * Math.atan2(across, straight), sum - difference};
    }

    /** The operator distance, at the best phase. */
    public double distance(Quaternion o) {
        double sign = dot(o) < 0 ? -1 : 1;
        Quaternion gap = new Quaternion(w - sign * o.w, x - sign * o.x, y - sign * o.y, z - sign * o.z);
        return Math.sqrt(gap.dot(gap));
    }

    public boolean isNear(Quaternion other) {
        return distance(other) < TOLERANCE;
    }

    public Matrix2 toMatrix() {
        return new Matrix2(w, -z, -y, -x, y, -x, w, z);
    }

    private double dot(Quaternion o) {
        return w * o.w + x * o.x + y * o.y + z * o.z;
    }
}
