package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Tries the other ways to write a two-qubit gate, which leave other one-qubit gates around it: in the other direction, as
 * another of the set's gates, or with X passed through it on either side.
 */
final class EntanglerVariants {
    private static final Quaternion X = Quaternion.pauli(Axis.X);
    private static final Quaternion Z = Quaternion.pauli(Axis.Z);

    /** In gates, at the start of {@link #anneal}. It falls steadily to 0. */
    private static final double HEAT = 0.4;

    /** Bit s of {@code flips} is whether X passes on the old gate's side s. */
    private record Variant(Entangler kind, boolean reversed, int flips, double strength, boolean shifted) {}

    /** What a variant leaves on one side, at its best gauge. */
    private record Side(Quaternion in, int inCost, Quaternion out, int outCost) {
        int cost() {
            return inCost + outCost;
        }
    }

    private final OneQubitWriter spelling;
    private final List<Entangler> listed;

    EntanglerVariants(OneQubitWriter spelling, List<Entangler> listed) {
        this.spelling = spelling;
        this.listed = listed;
    }

    /** Takes the cheapest variant, and tells whether that was a gain. */
    boolean improve(TwoQubitNode junction) {
        Variant best = null;
        Side[] bestSides = {};
        int least = junction.cost();
        for (Variant variant : of(junction.joint)) {
            Side[] sides = sides(junction, variant, null);
            if (sides[0].cost() + sides[1].cost() < least) {
                least = sides[0].cost() + sides[1].cost();
                best = variant;
                bestSides = sides;
            }
        }
        if (best != null) {
            take(junction, best, bestSides);
        }
        return best != null;
    }

    /** Makes random changes, at first even some for the worse, since many gains need several gates to change together. */
    void anneal(List<TwoQubitNode> junctions, int moves, RandomGenerator random) {
        for (int move = 0; move < moves && !junctions.isEmpty(); move++) {
            TwoQubitNode junction = junctions.get(random.nextInt(junctions.size()));
            List<Variant> variants = of(junction.joint);
            if (!variants.isEmpty()) {
                Variant variant = variants.get(random.nextInt(variants.size()));
                Side[] sides = sides(junction, variant, random);
                double allowed = CliffordWords.GATE * HEAT * (moves - move) / moves * random.nextExponential();
                if (sides[0].cost() + sides[1].cost() <= junction.cost() + allowed) {
                    take(junction, variant, sides);
                }
            }
        }
    }

    private List<Variant> of(DeviceStep.TwoQubit joint) {
        Entangler old = joint.kind();
        if (!old.hasCore()) {
            return List.of(new Variant(old, false, 0, 0, false), new Variant(old, false, 3, 0, false));
        }
        List<Variant> variants = new ArrayList<>();
        for (int flips = 0; flips < 4 && joint.gate().gate().isConstant(); flips++) {
            double wanted = joint.strength().value() * (flips == 0 || flips == 3 ? 1 : -1);
            for (Entangler kind : listed) {
                if (kind.hasCore() && kind.crosses() == old.crosses() && Math.abs(wanted) <= 2 * Math.PI) {
                    double least = Math.IEEEremainder(wanted, Math.PI);
                    add(kind, flips, kind.hasAngle() ? least : kind.strength(), wanted, variants);
                    if (kind.hasAngle()) {
                        add(kind, flips, least - Math.copySign(Math.PI, least), wanted, variants);
                    }
                }
            }
        }
        return variants;
    }

    /** Strengths that differ by π differ by Z on both sides. */
    private static void add(Entangler kind, int flips, double strength, double wanted, List<Variant> out) {
        double halfTurns = (wanted - strength) / Math.PI;
        if (Math.abs(halfTurns - Math.rint(halfTurns)) < Matrix2.ZERO_TOLERANCE) {
            boolean shifted = Math.round(halfTurns) % 2 != 0;
            out.add(new Variant(kind, false, flips, strength, shifted));
            if (!kind.isSymmetric()) {
                out.add(new Variant(kind, true, flips, strength, shifted));
            }
        }
    }

    /** By the old gate's sides. Equal gauges are chosen among at random, if there is a generator. */
    private Side[] sides(TwoQubitNode junction, Variant variant, @Nullable RandomGenerator random) {
        Gauge first = gauge(junction, variant, 0);
        Gauge second = gauge(junction, variant, 1);
        if (variant.kind.hasCore()) {
            return new Side[] {cheapest(List.of(first), random)[0], cheapest(List.of(second), random)[0]};
        }
        // A turn about z passes through SQRT_ISWAP only on both sides at once.
        return cheapest(List.of(first, second), random);
    }

    private static Gauge gauge(TwoQubitNode junction, Variant variant, int side) {
        Entangler old = junction.joint.kind();
        Quaternion flip = (variant.flips >> side & 1) == 1 ? X : Quaternion.IDENTITY;
        Quaternion left = flip.times(old.before(side)).times(junction.in[side].turn);
        Quaternion right = junction.onward(side)
                .turn
                .times(old.after(side, junction.joint.strength().value()))
                .times(flip);
        int now = variant.reversed ? 1 - side : side;
        Quaternion twist = Quaternion.about(Axis.Z, -variant.kind.twist(now) * variant.strength);
        return new Gauge(
                variant.kind.before(now).inverse(),
                left,
                right.times(variant.shifted ? Z.times(twist) : twist),
                variant.kind.after(now).inverse());
    }

    /** For sides that share one gauge. */
    private Side[] cheapest(List<Gauge> gauges, @Nullable RandomGenerator random) {
        List<Quaternion> candidates = new ArrayList<>(List.of(Quaternion.IDENTITY));
        for (Gauge gauge : gauges) {
            gauge.addForLeft(spelling, candidates);
            gauge.addForRight(spelling, candidates);
        }
        Quaternion best = Quaternion.IDENTITY;
        int least = Integer.MAX_VALUE;
        int ties = 0;
        for (Quaternion candidate : candidates) {
            int cost = 0;
            for (Gauge gauge : gauges) {
                cost += spelling.cost(gauge.leftAt(candidate)) + spelling.cost(gauge.rightAt(candidate));
            }
            ties = cost < least ? 0 : ties;
            if (cost < least || (cost == least && random != null && random.nextInt(++ties + 1) == 0)) {
                least = cost;
                best = candidate;
            }
        }
        Side[] sides = new Side[gauges.size()];
        for (int i = 0; i < sides.length; i++) {
            Quaternion in = gauges.get(i).leftAt(best);
            Quaternion out = gauges.get(i).rightAt(best);
            sides[i] = new Side(in, spelling.cost(in), out, spelling.cost(out));
        }
        return sides;
    }

    private static void take(TwoQubitNode junction, Variant variant, Side[] sides) {
        for (int side = 0; side < 2; side++) {
            junction.in[side].set(sides[side].in, sides[side].inCost);
            junction.onward(side).set(sides[side].out, sides[side].outCost);
        }
        DeviceStep.TwoQubit old = junction.joint;
        boolean reversed = variant.kind.isSymmetric() ? old.qubit(0) > old.qubit(1) : variant.reversed;
        int first = reversed ? 1 : 0;
        junction.replace(new DeviceStep.TwoQubit(
                variant.kind, variant.kind.on(old.qubit(first), old.qubit(1 - first), Angle.of(variant.strength))));
    }
}
