package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The one-qubit gates on a qubit between two other operations, held as their product. */
final class WireSegment {
    final int qubit;
    Quaternion quaternion = Quaternion.IDENTITY;
    int cost;

    /** Whether it is no gate, but the constant that will be added to a free angle. That costs nothing. */
    boolean isOffset;

    /** The segment that a rotation about z reaches by passing through the next operation, or null if it cannot pass. */
    @Nullable
    WireSegment next;

    /** The change of basis from the last operation's core to the start of this segment. */
    Quaternion entry = Quaternion.IDENTITY;

    /** The change of basis from the end of this segment to the next operation's core. */
    Quaternion exit = Quaternion.IDENTITY;

    /** The gates as they were given, if they are all the set's own, and otherwise null. */
    private @Nullable List<Gate> kept = List.of();

    private int keptCost;
    private Quaternion original = Quaternion.IDENTITY;

    WireSegment(int qubit) {
        this.qubit = qubit;
    }

    void append(Quaternion gate, @Nullable Gate own) {
        quaternion = gate.times(quaternion);
        if (own == null || kept == null) {
            kept = null;
            return;
        }
        kept = kept.isEmpty() ? new ArrayList<>(2) : kept;
        kept.add(own);
        keptCost = Math.min(
                OneQubitWriter.OUT_OF_REACH - 1,
                keptCost + CliffordWords.GATE + (gate.x() == 0 && gate.y() == 0 ? 0 : 1));
    }

    /**
     * Ends the segment and finds its cost. The given gates are kept only if writing the product would be no cheaper.
     */
    void close(OneQubitWriter oneQubitWriter) {
        quaternion = quaternion.normalised();
        cost = isOffset ? 0 : oneQubitWriter.cost(quaternion);
        if (kept != null && keptCost <= cost) {
            cost = keptCost;
        } else {
            kept = null;
        }
        original = quaternion;
    }

    int costOf(Quaternion other, OneQubitWriter oneQubitWriter) {
        return isOffset ? 0 : oneQubitWriter.cost(other);
    }

    void set(Quaternion other, int otherCost) {
        quaternion = other.normalised();
        cost = otherCost;
    }

    /** The gates to write. Their distance from the product is added to the error. */
    List<Gate> gates(OneQubitWriter oneQubitWriter, ErrorBound errors) {
        if (kept != null && quaternion.isNear(original)) {
            errors.add(quaternion.distance(original));
            return kept;
        }
        List<Gate> gates = oneQubitWriter.write(quaternion);
        if (gates == null) {
            double[] euler = quaternion.euler();
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the gate set cannot make u(%.4g, %.4g, %.4g) on qubit %d; it needs universal one-qubit gates, such as sx,rz or h,t",
                    euler[1],
                    euler[2],
                    euler[0],
                    qubit));
        }
        Quaternion made = Quaternion.IDENTITY;
        for (Gate gate : gates) {
            made = Quaternion.of(gate).times(made);
        }
        errors.add(made.distance(quaternion));
        return gates;
    }
}
