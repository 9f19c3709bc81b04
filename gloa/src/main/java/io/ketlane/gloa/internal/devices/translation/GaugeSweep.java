package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Passes rotations through the gates that they commute with, so that they merge. Segments that are linked in this way
 * form a chain, and no chain affects another.
 */
final class GaugeSweep {
    /** From one segment to the next that holds a gate, or that ends the chain. */
    private record Passage(WireSegment from, WireSegment to, boolean reverses) {}

    private final OneQubitWriter spelling;
    private final InterruptPoll poll = new InterruptPoll();
    private final List<Quaternion> candidates = new ArrayList<>();

    GaugeSweep(OneQubitWriter spelling) {
        this.spelling = spelling;
    }

    /**
     * A rotation is pushed on even where that gains nothing at once, first forward and then backward. A chain that ends
     * no cheaper is put back as it was.
     */
    void shorten(WireSegment start) {
        List<WireSegment> chain = new ArrayList<>();
        for (WireSegment segment = start; segment != null; segment = segment.next) {
            chain.add(segment);
        }
        List<Quaternion> turns = chain.stream().map(segment -> segment.turn).toList();
        int[] costs = chain.stream().mapToInt(segment -> segment.cost).toArray();
        if (sweep(start) > 0) {
            sweep(start);
        } else {
            for (int i = 0; i < costs.length; i++) {
                chain.get(i).set(turns.get(i), costs[i]);
            }
        }
    }

    private long sweep(WireSegment start) {
        long gain = 0;
        for (Passage passage : passages(start)) {
            gain += push(passage, true);
        }
        for (Passage passage : passages(start).reversed()) {
            gain += push(passage, false);
        }
        return gain;
    }

    private static List<Passage> passages(WireSegment start) {
        List<Passage> passages = new ArrayList<>();
        WireSegment from = start;
        boolean reverses = false;
        for (WireSegment to = start.next; to != null; to = to.next) {
            Quaternion across = to.exit.times(to.entry);
            if (to.cost == 0 && !to.isOffset && to.next != null && across.image(Axis.Z) == Axis.Z) {
                reverses ^= across.entry(Axis.Z, Axis.Z) < 0;
            } else {
                passages.add(new Passage(from, to, reverses));
                from = to;
                reverses = false;
            }
        }
        return passages;
    }

    /** Gives what the move saved. */
    private int push(Passage passage, boolean forward) {
        poll.tick();
        WireSegment from = passage.from;
        WireSegment to = passage.to;
        if ((forward ? from : to).cost == 0) {
            return 0;
        }
        Quaternion entry = passage.reverses ? to.entry.times(Quaternion.pauli(Axis.X)) : to.entry;
        Gauge gauge = new Gauge(from.exit.inverse(), from.exit.times(from.turn), to.turn.times(entry), entry.inverse());
        candidates.clear();
        if (forward) {
            gauge.addForLeft(spelling, candidates);
        } else {
            gauge.addForRight(spelling, candidates);
        }
        int before = from.cost + to.cost;
        for (Quaternion candidate : candidates) {
            Quaternion left = gauge.leftAt(candidate);
            Quaternion right = gauge.rightAt(candidate);
            int leftCost = from.costOf(left, spelling);
            int rightCost = to.costOf(right, spelling);
            int change = leftCost + rightCost - from.cost - to.cost;
            if (change < 0 || (change == 0 && (forward ? leftCost < from.cost : rightCost < to.cost))) {
                from.set(left, leftCost);
                to.set(right, rightCost);
            }
        }
        return before - from.cost - to.cost;
    }
}
