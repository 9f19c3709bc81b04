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

/** Takes one-qubit gates apart into {@link AxisFactor}s, with as few rotations as it can. */
final class AxisFactors {
    /** The cost of a rotation that has to be approximated, where a T gate costs 1. */
    static final int INEXACT = 1 << 16;

    private static final OneQubitWriter FEWEST_ROTATIONS =
            new OneQubitWriter(GateSetParser.parse("rz,h,sx,sxdg,x,y"), 100 * CliffordWords.GATE);

    /** A word of up to 20 T gates has entries {@code (a + b√2) / SCALE}, with integers a and b up to SCALE. */
    private static final int SCALE = 1 << 10;

    private AxisFactors() {}

    /** {@code own} is the set's gate that it came as, if it did. */
    static List<AxisFactor> of(Quaternion turn, @Nullable Gate own) {
        if (turn.isClifford()) {
            return List.of(AxisFactor.clifford(turn, own));
        } else if (turn.image(Axis.Z) == Axis.Z && turn.entry(Axis.Z, Axis.Z) > 0) {
            return List.of(AxisFactor.rotation(Axis.Z, turn.angle(Axis.Z), own));
        }
        List<AxisFactor> pieces = Objects.requireNonNull(FEWEST_ROTATIONS.write(turn)).stream()
                .map(AxisFactor::of)
                .toList();
        // Euler's angles of a word such as H T H T H T H T are no multiples of π/4.
        if (cost(pieces) >= INEXACT
                && mayBeInRing(turn.entry(Axis.Z, Axis.Z))
                && mayBeInRing(turn.entry(Axis.X, Axis.X))
                && mayBeInRing(turn.entry(Axis.Y, Axis.Y))) {
            CliffordTWords.Word word = CliffordTWords.of(turn.toMatrix(), Quaternion.TOLERANCE);
            return word.tCount() <= 20
                    ? word.gates().stream().map(AxisFactor::of).toList()
                    : pieces;
        }
        return pieces;
    }

    static int cost(Quaternion turn) {
        return cost(of(turn, null));
    }

    static int cost(List<AxisFactor> pieces) {
        int cost = 0;
        for (AxisFactor piece : pieces) {
            if (piece.axis != null) {
                cost += piece.isExact() ? 1 : INEXACT;
            }
        }
        return cost;
    }

    static Quaternion product(List<AxisFactor> pieces) {
        Quaternion product = Quaternion.IDENTITY;
        for (AxisFactor piece : pieces) {
            product = piece.turn.times(product);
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
