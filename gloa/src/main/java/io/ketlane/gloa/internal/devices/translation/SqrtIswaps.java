package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;

/**
 * Writes any two-qubit gate in the fewest SQRT_ISWAP. Two make exactly the gates whose Cartan coordinates have x ≥ y +
 * |z|, and three make the rest (Huang and others, arXiv:2105.06074).
 */
final class SqrtIswaps {
    private static final double EIGHTH = Math.PI / 8;
    private static final double QUARTER = Math.PI / 4;
    private static final Angle FIXED = Angle.of(0);

    private SqrtIswaps() {}

    /** Adds {@code exp(i(xXX + yYY + zZZ))}, for canonical coordinates that are not all 0. */
    static void add(double x, double y, double z, PairCircuit out) {
        if (Math.abs(x - EIGHTH) + Math.abs(y - EIGHTH) + Math.abs(z) < Quaternion.TOLERANCE) {
            out.gate(Entangler.SQRT_ISWAP, FIXED);
        } else if (x == QUARTER && y == 0) {
            // X on one side reverses YY, so that only the XX parts add up.
            for (int i = 0; i < 2; i++) {
                out.gate(Entangler.SQRT_ISWAP, FIXED).apply(0, Quaternion.pauli(Axis.X));
            }
        } else if (x == QUARTER && y == QUARTER && z == 0) {
            out.gate(Entangler.SQRT_ISWAP, FIXED).gate(Entangler.SQRT_ISWAP, FIXED);
        } else if (margin(x, y, z) > -Quaternion.TOLERANCE) {
            two(x, y, z, out);
        } else {
            three(x, y, z, out);
        }
    }

    /**
     * Writes three gates. In a suitable basis, one SQRT_ISWAP adds ±π/8 to any two coordinates. Of those 12 choices, at
     * least one leaves a rest that two gates can make.
     */
    private static void three(double x, double y, double z, PairCircuit out) {
        double[] best = {};
        double widest = Double.NEGATIVE_INFINITY;
        for (int choice = 0; choice < 12; choice++) {
            double[] shift = new double[3];
            shift[choice % 3] = choice / 3 % 2 == 0 ? EIGHTH : -EIGHTH;
            shift[(choice + 1) % 3] = choice / 6 == 0 ? EIGHTH : -EIGHTH;
            double margin = margin(x - shift[0], y - shift[1], z - shift[2]);
            if (margin > widest) {
                widest = margin;
                best = shift;
            }
        }
        Cartan rest =
                PairMatrix.interaction(x - best[0], y - best[1], z - best[2]).cartan();
        out.betweenFactors(rest, () -> two(rest.x(), rest.y(), rest.z(), out));
        out.betweenFactors(
                PairMatrix.interaction(best[0], best[1], best[2]).cartan(),
                () -> out.gate(Entangler.SQRT_ISWAP, FIXED));
    }

    /** x − y − |z| of the canonical form of these coordinates. Two gates are enough where it is not negative. */
    private static double margin(double... coordinates) {
        double largest = 0;
        double sum = 0;
        for (double coordinate : coordinates) {
            double size = Math.abs(Math.IEEEremainder(coordinate, Math.PI / 2));
            largest = Math.max(largest, size);
            sum += size;
        }
        return 2 * largest - sum;
    }

    private static void two(double x, double y, double z, PairCircuit out) {
        double[] angles = anglesBetween(x, y, z);
        PairCircuit pair = new PairCircuit(out.qubit(0), out.qubit(1)).gate(Entangler.SQRT_ISWAP, FIXED);
        pair.rotate(0, Axis.Z, angles[2])
                .rotate(0, Axis.X, angles[0])
                .rotate(0, Axis.Z, angles[2])
                .rotate(1, Axis.X, angles[1]);
        pair.gate(Entangler.SQRT_ISWAP, FIXED);
        Cartan made = PairMatrix.of(pair.steps, out.qubit(0)).cartan();
        // Where x is π/4, rounding may give the mirror image, which is (π/2 − x, y, −z).
        boolean mirrored = Math.abs(made.z() + z) + Math.abs(Math.PI / 2 - x - made.x())
                < Math.abs(made.z() - z) + Math.abs(x - made.x());
        if (mirrored) {
            out.apply(0, Quaternion.pauli(Axis.Y)).both(Quaternion.pauli(Axis.X));
        }
        out.apply(0, Quaternion.of(made.before0()).inverse())
                .apply(1, Quaternion.of(made.before1()).inverse());
        out.steps.addAll(pair.steps);
        out.apply(0, Quaternion.of(made.after0()).inverse())
                .apply(1, Quaternion.of(made.after1()).inverse());
        if (mirrored) {
            out.apply(0, Quaternion.pauli(Axis.Y));
        }
    }

    /**
     * Huang and others' α, β and γ, the angles between the two gates. Their formulas give cosines, which lose half the
     * digits near 0 and π. These are the sines and cosines of the half angles, from sums and products that do not
     * cancel.
     */
    private static double[] anglesBetween(double x, double y, double z) {
        double slack = x - y - Math.abs(z);
        double root = slack < Quaternion.TOLERANCE / 100
                ? 0
                : Math.sqrt(Math.sin(x + y - z) * Math.sin(x - y + z) * Math.sin(x + y + z) * Math.sin(x - y - z));
        double edge = Math.sqrt(Math.max(
                0,
                Math.sin(Math.PI / 2 - 2 * x)
                        * Math.sin(Math.PI / 2 - 2 * y)
                        * Math.sin(Math.PI / 2 - 2 * Math.abs(z))));
        double side = 2 * Math.cos(x) * Math.cos(z) * Math.sin(y);
        double sinBeta = Math.sqrt(Math.sin(x - y) * Math.sin(x + y) + Math.sin(z) * Math.sin(z) + root);
        double sinAlpha =
                sinBeta > 0 ? Math.min(sinBeta, 2 * Math.sin(x) * Math.abs(Math.sin(z)) * Math.cos(y) / sinBeta) : 0;
        double cosAlpha = Math.sqrt(1 - sinAlpha * sinAlpha);
        double cosBeta = Math.hypot(edge, side) / cosAlpha;
        return new double[] {
            2 * Math.atan2(sinAlpha, cosAlpha), 2 * Math.atan2(sinBeta, cosBeta), Math.atan2(edge, z < 0 ? -side : side)
        };
    }
}
