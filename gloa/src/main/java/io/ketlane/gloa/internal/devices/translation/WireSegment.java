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

/** The one-qubit gates on a wire between two other operations, as their product. */
final class WireSegment {
    final int qubit;
    Quaternion turn = Quaternion.IDENTITY;
    int cost;

    /** Whether it is the constant that is added to a free angle, which costs nothing. */
    boolean isOffset;

    /** Where a turn about z goes when it passes through the next operation, if it can. */
    @Nullable
    WireSegment next;

    /** From the last operation's core to here, and from here to the next one's. */
    Quaternion entry = Quaternion.IDENTITY;

    Quaternion exit = Quaternion.IDENTITY;

    /** The gates that it came as, while they are all the set's own. */
    private @Nullable List<Gate> kept = List.of();

    private int keptCost;
    private Quaternion original = Quaternion.IDENTITY;

    WireSegment(int qubit) {
        this.qubit = qubit;
    }

    void append(Quaternion gate, @Nullable Gate own) {
        turn = gate.times(turn);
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

    /** No more gates will come. */
    void close(OneQubitWriter spelling) {
        turn = turn.normalised();
        cost = isOffset ? 0 : spelling.cost(turn);
        if (kept != null && keptCost <= cost) {
            cost = keptCost;
        } else {
            kept = null;
        }
        original = turn;
    }

    int costOf(Quaternion other, OneQubitWriter spelling) {
        return isOffset ? 0 : spelling.cost(other);
    }

    void set(Quaternion other, int otherCost) {
        turn = other.normalised();
        cost = otherCost;
    }

    List<Gate> gates(OneQubitWriter spelling, ErrorBound errors) {
        if (kept != null && turn.isNear(original)) {
            errors.add(turn.distance(original));
            return kept;
        }
        List<Gate> gates = spelling.write(turn);
        if (gates == null) {
            double[] euler = turn.euler();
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
        errors.add(made.distance(turn));
        return gates;
    }
}
