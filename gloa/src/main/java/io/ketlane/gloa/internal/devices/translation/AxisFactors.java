package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.cliffordt.CliffordTWords;
import io.ketlane.gloa.internal.devices.gates.GateSetParser;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Splits one-qubit gates into {@link AxisFactor}s, with as few rotations as it can. */
final class AxisFactors {
    /** The cost of a rotation that has to be approximated, where a T gate costs 1. */
    static final int INEXACT = 1 << 16;

    private static final OneQubitWriter FEWEST_ROTATIONS =
            new OneQubitWriter(GateSetParser.parse("rz,h,sx,sxdg,x,y"), 100 * CliffordWords.GATE);

    /**
     * As a rotation of the Bloch sphere, a word of up to {@link #MAX_EXACT_T_COUNT} T gates has entries {@code (a +
     * b√2) / SCALE}, with integers a and b up to SCALE.
     */
    private static final int SCALE = 1 << 10;

    private static final int MAX_EXACT_T_COUNT = 20;

    private AxisFactors() {}

    /** The factors in time order. {@code own} is the gate as it was given, if that is one of the set's. */
    static List<AxisFactor> of(Quaternion quaternion, @Nullable Gate own) {
        if (quaternion.isClifford()) {
            return List.of(AxisFactor.clifford(quaternion, own));
        } else if (quaternion.image(Axis.Z) == Axis.Z && quaternion.entry(Axis.Z, Axis.Z) > 0) {
            return List.of(AxisFactor.rotation(Axis.Z, quaternion.angle(Axis.Z), own));
        }
        List<AxisFactor> factors = Objects.requireNonNull(FEWEST_ROTATIONS.write(quaternion)).stream()
                .map(AxisFactor::of)
                .toList();
        // The Euler angles of an exact word such as H T H T H T H T are no multiples of π/4, so such a word is looked
        // for.
        if (cost(factors) >= INEXACT
                && mayBeInRing(quaternion.entry(Axis.Z, Axis.Z))
                && mayBeInRing(quaternion.entry(Axis.X, Axis.X))
                && mayBeInRing(quaternion.entry(Axis.Y, Axis.Y))) {
            CliffordTWords.Word word = CliffordTWords.of(quaternion.toMatrix(), Quaternion.TOLERANCE);
            return word.tCount() <= MAX_EXACT_T_COUNT
                    ? word.gates().stream().map(AxisFactor::of).toList()
                    : factors;
        }
        return factors;
    }

    static int cost(Quaternion quaternion) {
        return cost(of(quaternion, null));
    }

    static int cost(List<AxisFactor> factors) {
        int cost = 0;
        for (AxisFactor factor : factors) {
            if (factor.axis != null) {
                cost += factor.isExact() ? 1 : INEXACT;
            }
        }
        return cost;
    }

    static Quaternion product(List<AxisFactor> factors) {
        Quaternion product = Quaternion.IDENTITY;
        for (AxisFactor factor : factors) {
            product = factor.quaternion.times(product);
        }
        return product.normalised();
    }

    private static boolean mayBeInRing(double entry) {
        for (int b = -SCALE; b <= SCALE; b++) {
            double a = entry * SCALE - b * Math.sqrt(2);
            if (Math.abs(a - Math.rint(a)) < SCALE * Quaternion.TOLERANCE) {
                return true;
            }
        }
        return false;
    }
}
