package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;

/**
 * A one-qubit gate up to its phase, as the unit quaternion {@code w − i(xX + yY + zZ)}. Axes are numbered: x is 0, y is
 * 1 and z is 2.
 */
public record Quaternion(double w, double x, double y, double z) {
    public static final int X = 0;
    public static final int Y = 1;
    public static final int Z = 2;

    /** An angle or a distance below this is taken for rounding error. */
    public static final double ROUNDING = 1e-12;

    public static final Quaternion NONE = new Quaternion(1, 0, 0, 0);

    /** Takes x to y, y to z, and z to x. */
    public static final Quaternion CYCLE = new Quaternion(0.5, 0.5, 0.5, 0.5);

    public static Quaternion of(Gate gate) {
        return of(GateMatrices.oneQubit(gate));
    }

    /** The matrix is a unitary times any number but 0. */
    public static Quaternion of(Matrix2 m) {
        // These are the real and imaginary parts of the quaternion times that number, and so multiples of each other.
        Quaternion real = new Quaternion(m.ar() + m.dr(), -m.bi() - m.ci(), m.cr() - m.br(), m.di() - m.ai());
        Quaternion imaginary = new Quaternion(m.ai() + m.di(), m.br() + m.cr(), m.ci() - m.bi(), m.ar() - m.dr());
        return (real.dot(real) >= imaginary.dot(imaginary) ? real : imaginary).normalised();
    }

    public static Quaternion about(int axis, double angle) {
        return about(axis, Math.cos(angle / 2), Math.sin(angle / 2));
    }

    /** From the cosine and sine of half the angle. */
    public static Quaternion about(int axis, double cos, double sin) {
        return new Quaternion(cos, axis == X ? sin : 0, axis == Y ? sin : 0, axis == Z ? sin : 0);
    }

    /** A Clifford gate that takes z to this axis. */
    public static Quaternion fromZTo(int axis) {
        return switch (axis) {
            case X -> about(Y, Math.PI / 2);
            case Y -> about(X, -Math.PI / 2);
            default -> NONE;
        };
    }

    public static Quaternion pauli(int axis) {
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

    public double along(int axis) {
        return switch (axis) {
            case X -> x;
            case Y -> y;
            default -> z;
        };
    }

    /** The component along {@code to} of where the turn takes the axis {@code from} of the Bloch sphere. */
    public double entry(int to, int from) {
        if (to == from) {
            return 2 * (w * w + along(to) * along(to)) - 1;
        }
        double cross = w * along(3 - to - from);
        return 2 * (along(to) * along(from) + (to == (from + 1) % 3 ? cross : -cross));
    }

    /** The axis onto which, in either direction, it takes this one, or -1 if that lies between the axes. */
    public int image(int from) {
        for (int to = 0; to < 3; to++) {
            if (Math.abs(entry((to + 1) % 3, from)) + Math.abs(entry((to + 2) % 3, from)) < ROUNDING) {
                return to;
            }
        }
        return -1;
    }

    /** The angle, from −π to π, of a turn that is about this axis. */
    public double angle(int axis) {
        return w < 0 ? 2 * Math.atan2(-along(axis), -w) : 2 * Math.atan2(along(axis), w);
    }

    /** The angles of the turns about z, y and z, in time order, that make this one. The second is from 0 to π. */
    public double[] euler() {
        double straight = Math.sqrt(w * w + z * z);
        double across = Math.sqrt(x * x + y * y);
        double sum = Math.atan2(z, w);
        double difference = Math.atan2(x, y);
        // At either pole only one combination of the outer angles matters, and the first takes it all.
        if (across < ROUNDING / 2) {
            difference = sum;
        } else if (straight < ROUNDING / 2) {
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
        return distance(other) < ROUNDING;
    }

    public Matrix2 toMatrix() {
        return new Matrix2(w, -z, -y, -x, y, -x, w, z);
    }

    private double dot(Quaternion o) {
        return w * o.w + x * o.x + y * o.y + z * o.z;
    }
}
