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
 * Tries the other ways to write a two-qubit gate, which leave other one-qubit gates around it: in the other direction,
 * as another of the set's gates, or with X passed through it on either side.
 */
final class EntanglerVariants {
    private static final Quaternion X = Quaternion.pauli(Axis.X);
    private static final Quaternion Z = Quaternion.pauli(Axis.Z);

    /**
     * The temperature at the start of {@link #anneal}, in gates. One more gate is then accepted about one time in
     * twelve.
     */
    private static final double START_TEMPERATURE = 0.4;

    /**
     * One way to write a gate.
     *
     * @param flips bit s says whether X passes through the old gate's side s
     * @param addsZ whether the strength differs by π from the one needed, which Z on both sides makes up for
     */
    private record Variant(Entangler kind, boolean reversed, int flips, double strength, boolean addsZ) {}

    /** The one-qubit gates that a variant leaves before and after it on one side, at the best gauge. */
    private record SideGates(Quaternion in, int inCost, Quaternion out, int outCost) {
        int cost() {
            return inCost + outCost;
        }
    }

    private final OneQubitWriter oneQubitWriter;
    private final List<Entangler> listed;

    EntanglerVariants(OneQubitWriter oneQubitWriter, List<Entangler> listed) {
        this.oneQubitWriter = oneQubitWriter;
        this.listed = listed;
    }

    /** Takes the cheapest variant, and tells whether that was a gain. */
    boolean improve(TwoQubitNode node) {
        Variant best = null;
        SideGates[] bestSides = {};
        int least = node.cost();
        for (Variant variant : of(node.entangling)) {
            SideGates[] sides = sides(node, variant, null);
            if (sides[0].cost() + sides[1].cost() < least) {
                least = sides[0].cost() + sides[1].cost();
                best = variant;
                bestSides = sides;
            }
        }
        if (best != null) {
            take(node, best, bestSides);
        }
        return best != null;
    }

    /** Anneals the choice of variants, since many gains need several gates to change together. */
    void anneal(List<TwoQubitNode> nodes, int moves, RandomGenerator random) {
        for (int move = 0; move < moves && !nodes.isEmpty(); move++) {
            TwoQubitNode node = nodes.get(random.nextInt(nodes.size()));
            List<Variant> variants = of(node.entangling);
            if (!variants.isEmpty()) {
                Variant variant = variants.get(random.nextInt(variants.size()));
                SideGates[] sides = sides(node, variant, random);
                double allowed =
                        CliffordWords.GATE * START_TEMPERATURE * (moves - move) / moves * random.nextExponential();
                if (sides[0].cost() + sides[1].cost() <= node.cost() + allowed) {
                    take(node, variant, sides);
                }
            }
        }
    }

    private List<Variant> of(DeviceStep.TwoQubit entangling) {
        Entangler old = entangling.kind();
        if (!old.hasCore()) {
            return List.of(new Variant(old, false, 0, 0, false), new Variant(old, false, 3, 0, false));
        }
        List<Variant> variants = new ArrayList<>();
        for (int flips = 0; flips < 4 && entangling.gate().gate().isConstant(); flips++) {
            double wanted = entangling.strength().value() * (flips == 0 || flips == 3 ? 1 : -1);
            for (Entangler kind : listed) {
                if (kind.hasCore() && kind.swaps() == old.swaps() && Math.abs(wanted) <= 2 * Math.PI) {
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

    /** Adds a gate of this strength, in each direction, if it differs from the wanted one by a multiple of π. */
    private static void add(Entangler kind, int flips, double strength, double wanted, List<Variant> out) {
        double halfTurns = (wanted - strength) / Math.PI;
        if (Math.abs(halfTurns - Math.rint(halfTurns)) < Matrix2.ZERO_TOLERANCE) {
            boolean addsZ = Math.round(halfTurns) % 2 != 0;
            out.add(new Variant(kind, false, flips, strength, addsZ));
            if (!kind.isSymmetric()) {
                out.add(new Variant(kind, true, flips, strength, addsZ));
            }
        }
    }

    /**
     * What a variant leaves on each of the old gate's sides. With a generator, ties between gauges are broken at
     * random.
     */
    private SideGates[] sides(TwoQubitNode node, Variant variant, @Nullable RandomGenerator random) {
        Gauge first = gauge(node, variant, 0);
        Gauge second = gauge(node, variant, 1);
        if (variant.kind.hasCore()) {
            return new SideGates[] {cheapest(List.of(first), random)[0], cheapest(List.of(second), random)[0]};
        }
        // A rotation about z passes through SQRT_ISWAP only on both sides at once.
        return cheapest(List.of(first, second), random);
    }

    private static Gauge gauge(TwoQubitNode node, Variant variant, int side) {
        Entangler old = node.entangling.kind();
        Quaternion flip = (variant.flips >> side & 1) == 1 ? X : Quaternion.IDENTITY;
        Quaternion left = flip.times(old.before(side)).times(node.in[side].quaternion);
        Quaternion right = node.onward(side)
                .quaternion
                .times(old.after(side, node.entangling.strength().value()))
                .times(flip);
        int now = variant.reversed ? 1 - side : side;
        Quaternion zRotation = Quaternion.about(Axis.Z, -variant.kind.zRotation(now) * variant.strength);
        return new Gauge(
                variant.kind.before(now).inverse(),
                left,
                right.times(variant.addsZ ? Z.times(zRotation) : zRotation),
                variant.kind.after(now).inverse());
    }

    /** The cheapest gates for one side, or for two sides that must take the same value of the gauge. */
    private SideGates[] cheapest(List<Gauge> gauges, @Nullable RandomGenerator random) {
        List<Quaternion> candidates = new ArrayList<>(List.of(Quaternion.IDENTITY));
        for (Gauge gauge : gauges) {
            gauge.addForLeft(oneQubitWriter, candidates);
            gauge.addForRight(oneQubitWriter, candidates);
        }
        Quaternion best = Quaternion.IDENTITY;
        int least = Integer.MAX_VALUE;
        int ties = 0;
        for (Quaternion candidate : candidates) {
            int cost = 0;
            for (Gauge gauge : gauges) {
                cost += oneQubitWriter.cost(gauge.leftAt(candidate)) + oneQubitWriter.cost(gauge.rightAt(candidate));
            }
            ties = cost < least ? 0 : ties;
            if (cost < least || (cost == least && random != null && random.nextInt(++ties + 1) == 0)) {
                least = cost;
                best = candidate;
            }
        }
        SideGates[] sides = new SideGates[gauges.size()];
        for (int i = 0; i < sides.length; i++) {
            Quaternion in = gauges.get(i).leftAt(best);
            Quaternion out = gauges.get(i).rightAt(best);
            sides[i] = new SideGates(in, oneQubitWriter.cost(in), out, oneQubitWriter.cost(out));
        }
        return sides;
    }

    private static void take(TwoQubitNode node, Variant variant, SideGates[] sides) {
        for (int side = 0; side < 2; side++) {
            node.in[side].set(sides[side].in, sides[side].inCost);
            node.onward(side).set(sides[side].out, sides[side].outCost);
        }
        DeviceStep.TwoQubit old = node.entangling;
        boolean reversed = variant.kind.isSymmetric() ? old.qubit(0) > old.qubit(1) : variant.reversed;
        int first = reversed ? 1 : 0;
        node.replace(new DeviceStep.TwoQubit(
                variant.kind, variant.kind.on(old.qubit(first), old.qubit(1 - first), Angle.of(variant.strength))));
    }
}
