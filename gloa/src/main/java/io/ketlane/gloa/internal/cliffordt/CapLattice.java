package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Complex;
import java.util.ArrayList;
import java.util.List;

/**
 * Ross and Selinger's two-dimensional grid problem: the u of Z[ω] for which u/√2^k lies in the <em>cap</em>, the sliver
 * of the unit disk where Re(u z†) ≥ 1 - ε²/2, while its conjugate lies in the disk.
 *
 * <p>Z[ω] is a plane over Z[√2], with points α·first + β·second. Gauss's reduction finds a basis that is nearly square
 * when the cap and the disk are each scaled to be round, as their grid operators do. Then one {@link GridProblem} gives
 * each β whose line may meet both, and another the α along that line. For an angle whose tangent is close to a simple
 * number of Q(√2), lines are few but crowded, and only the middle of each is taken.
 */
final class CapLattice {
    private static final int MAX_LINES = 1 << 10;
    private static final int MAX_POINTS_PER_LINE = 1 << 7;

    /** A swap must shorten the first vector by this much, so that rounding cannot make the reduction cycle. */
    private static final double PROGRESS = 0.9;

    /**
     * A vector of the basis.
     *
     * @param rotated its place in the plane once that is rotated to take z to 1
     * @param inCap that place in the cap's units: inward in depths of the cap, and across in half widths
     */
    private record BasisVector(ZOmega exact, BigComplex rotated, Complex inCap, Complex conjugate) {
        double size() {
            return inCap.abs() * conjugate.abs();
        }
    }

    private final BigComplex zAdjoint;
    private final double depth;
    private final double halfWidth;
    private BasisVector first;
    private BasisVector second;

    /** The coordinates of z, the tip of the cap. */
    private final BigReal tipAlpha;

    private final BigReal tipBeta;

    CapLattice(BigComplex z, double epsilon) {
        zAdjoint = z.adjoint();
        depth = epsilon * epsilon / 2;
        halfWidth = Math.sqrt(depth * (2 - depth));
        first = vector(ZOmega.ONE);
        second = vector(ZOmega.ONE.timesOmegaTo(1));
        reduce();
        tipAlpha = second.rotated.y().dividedBy(area());
        tipBeta = first.rotated.y().negated().dividedBy(area());
    }

    /** The lattice points for the exponent k. Rounding may add or miss one on the very edge. */
    List<ZOmega> points(int k) {
        BigReal scale = BigReal.rootTwoTo(k);
        double radius = scale.toDouble();
        BigReal alpha = tipAlpha.times(scale);
        BigReal beta = tipBeta.times(scale);
        // The cap lies in the box from 0 to 1 inward, and from -1 to 1 across.
        double perUnit = radius / cross(first.inCap, second.inCap);
        GridProblem.Interval lines = new GridProblem.Interval(
                beta.plus(BigReal.of(-first.inCap.im() / 2 * perUnit)),
                (Math.abs(first.inCap.im()) / 2 + Math.abs(first.inCap.re())) * Math.abs(perUnit));
        double conjugateReach = radius * first.conjugate.abs() / Math.abs(cross(first.conjugate, second.conjugate));
        List<ZOmega> points = new ArrayList<>();
        for (ZRoot2 line :
                GridProblem.points(lines, new GridProblem.Interval(BigReal.ZERO, conjugateReach), MAX_LINES)) {
            GridProblem.Interval inCap = chordOfCap(
                    second.inCap.times(line.toReal().minus(beta).toDouble() / radius),
                    first.inCap.times(1 / radius),
                    alpha);
            GridProblem.Interval inDisk = chordOfDisk(
                    second.conjugate.times(line.conjugate().toReal().toDouble() / radius),
                    first.conjugate.times(1 / radius));
            for (ZRoot2 along : GridProblem.points(inCap, inDisk, MAX_POINTS_PER_LINE)) {
                points.add(first.exact.times(along).plus(second.exact.times(line)));
            }
        }
        return points;
    }

    /**
     * The interval in which the line {@code start + t · step} crosses the cap. In the cap's units, its arc is depth·x²
     * − 2x + (2 − depth)·y² = 0, and its straight edge is x = 1.
     */
    private GridProblem.Interval chordOfCap(Complex start, Complex step, BigReal origin) {
        double a = depth * step.re() * step.re() + (2 - depth) * step.im() * step.im();
        double b = (depth * start.re() - 1) * step.re() + (2 - depth) * start.im() * step.im();
        double c = (depth * start.re() - 2) * start.re() + (2 - depth) * start.im() * start.im();
        // This form of the roots keeps its precision where a line points straight inward, and a is tiny.
        double q = -b - Math.copySign(Math.sqrt(b * b - a * c), b);
        double low = Math.min(q / a, c / q);
        double high = Math.max(q / a, c / q);
        double atChord = (1 - start.re()) / Math.abs(step.re());
        if (step.re() >= 0) {
            high = Math.min(high, atChord);
        } else {
            low = Math.max(low, -atChord);
        }
        return low < high ? GridProblem.Interval.between(origin, low, high) : new GridProblem.Interval(origin, 0);
    }

    private static GridProblem.Interval chordOfDisk(Complex start, Complex step) {
        double offset = cross(step, start) / step.abs();
        return new GridProblem.Interval(
                BigReal.of(-along(start, step)), Math.sqrt(Math.max(0, 1 - offset * offset)) / step.abs());
    }

    private void reduce() {
        shortenSecond();
        while (second.size() < PROGRESS * first.size()) {
            BasisVector shorter = second;
            second = first;
            first = shorter;
            shortenSecond();
        }
    }

    /**
     * Subtracts the best multiple of the first vector from the second. Each is first multiplied by a unit of Z[√2],
     * which trades its length in the cap against that in the disk, so that one rounded multiple suits both.
     */
    private void shortenSecond() {
        double area = Math.abs(area().toDouble());
        // The basis always spans Z[ω], for which the product of the two areas is 1/2.
        double heightRatio = (area / (depth * halfWidth) / first.inCap.abs()) / (0.5 / area / first.conjugate.abs());
        second = balanced(second, heightRatio);
        first = balanced(first, first.inCap.abs() / first.conjugate.abs());
        // A double holds only the leading digits of a large multiple, so the rest takes further rounds.
        ZRoot2 multiple;
        do {
            multiple = ZRoot2.near(
                    BigReal.of(along(second.inCap, first.inCap)), BigReal.of(along(second.conjugate, first.conjugate)));
            second = vector(second.exact.minus(first.exact.times(multiple)));
        } while (Math.max(multiple.a().bitLength(), multiple.b().bitLength()) > Integer.SIZE);
    }

    private BasisVector balanced(BasisVector vector, double ratio) {
        int power = (int) Math.rint(-Math.log(ratio) / (2 * ZRoot2.LOG_LAMBDA));
        return power == 0 ? vector : vector(vector.exact.times(ZRoot2.lambdaTo(power)));
    }

    private BasisVector vector(ZOmega exact) {
        BigComplex rotated = exact.toPoint().times(zAdjoint);
        return new BasisVector(
                exact,
                rotated,
                new Complex(-rotated.x().toDouble() / depth, rotated.y().toDouble() / halfWidth),
                exact.conjugate().toPoint().toComplex());
    }

    /** The signed area of the basis, which cancels too far for doubles. */
    private BigReal area() {
        return first.rotated
                .x()
                .times(second.rotated.y())
                .minus(first.rotated.y().times(second.rotated.x()));
    }

    /** The multiple of a direction that is nearest to a vector. */
    private static double along(Complex vector, Complex direction) {
        return vector.times(direction.conjugate()).re() / direction.absSquared();
    }

    private static double cross(Complex left, Complex right) {
        return left.conjugate().times(right).im();
    }
}
