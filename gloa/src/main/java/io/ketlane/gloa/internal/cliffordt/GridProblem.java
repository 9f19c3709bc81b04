package io.ketlane.gloa.internal.cliffordt;

import java.util.ArrayList;
import java.util.List;

/**
 * The one-dimensional grid problem: the numbers of Z[√2] in one interval whose conjugates lie in another. There are
 * about as many as the product of the two lengths, over √8.
 */
final class GridProblem {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** Only the centre needs more than a double's precision. */
    record Interval(BigReal centre, double radius) {
        static Interval between(BigReal origin, double low, double high) {
            return new Interval(origin.plus(BigReal.of((low + high) / 2)), (high - low) / 2);
        }
    }

    private GridProblem() {}

    /**
     * All the solutions. Where there are more than about {@code most}, it gives that many, from the middle of the
     * intervals.
     */
    static List<ZRoot2> points(Interval values, Interval conjugates, int most) {
        if (!(values.radius > 0 && conjugates.radius > 0)) {
            return List.of();
        }
        // Multiplying by a unit stretches one interval and shrinks the other. Once they are about equally long, few
        // trials are in vain.
        int power = (int) Math.rint(Math.log(conjugates.radius / values.radius) / (2 * ZRoot2.LOG_LAMBDA));
        ZRoot2 unit = ZRoot2.lambdaTo(power);
        BigReal centre = values.centre.times(unit.toReal());
        BigReal conjugateCentre = conjugates.centre.times(unit.conjugate().toReal());
        double stretch = Math.exp(power * ZRoot2.LOG_LAMBDA);
        double share = Math.min(1, Math.sqrt(most / (ROOT_TWO * values.radius * conjugates.radius)));
        double radius = values.radius * stretch * share;
        double conjugateRadius = conjugates.radius / stretch * share;

        ZRoot2 origin = ZRoot2.near(centre, conjugateCentre);
        double x = centre.minus(origin.toReal()).toDouble();
        double y = conjugateCentre.minus(origin.conjugate().toReal()).toDouble();
        ZRoot2 back = power % 2 == 0 ? unit.conjugate() : unit.conjugate().negated();
        List<ZRoot2> points = new ArrayList<>();
        double reach = radius + conjugateRadius;
        for (long b = (long) Math.ceil((x - y - reach) / (2 * ROOT_TWO)); 2 * ROOT_TWO * b <= x - y + reach; b++) {
            double shift = b * ROOT_TWO;
            double last = Math.min(x + radius - shift, y + conjugateRadius + shift);
            for (long a = (long) Math.ceil(Math.max(x - radius - shift, y - conjugateRadius + shift)); a <= last; a++) {
                points.add(origin.plus(ZRoot2.of(a, b)).times(back));
            }
        }
        return points;
    }

    /**
     * The numbers near a value that could be the real or imaginary part of an exact unitary's entry, as numerators over
     * {@code √2^exponent}.
     */
    static List<ZRoot2> near(BigReal value, double tolerance, int exponent, int most) {
        BigReal scale = BigReal.rootTwoTo(exponent);
        // A conjugate may be ±1 exactly, which rounding must not shut out.
        return points(
                new Interval(value.times(scale), tolerance * scale.toDouble()),
                new Interval(BigReal.ZERO, 1.001 * scale.toDouble()),
                most);
    }
}
