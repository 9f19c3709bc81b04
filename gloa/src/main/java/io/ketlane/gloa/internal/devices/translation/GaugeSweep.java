package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Passes rotations through the two-qubit gates that they commute with, so that they merge. The segments that a rotation
 * can pass between form a <em>chain</em>. No chain affects another, so each is shortened by itself.
 */
final class GaugeSweep {
    /**
     * The way from one segment of a chain to the next that holds a gate, or that ends the chain.
     *
     * @param reverses whether the way takes z to −z, which negates the angle of a rotation that passes
     */
    private record Crossing(WireSegment from, WireSegment to, boolean reverses) {}

    private final OneQubitWriter oneQubitWriter;
    private final InterruptPoll poll = new InterruptPoll();
    private final List<Quaternion> candidates = new ArrayList<>();

    GaugeSweep(OneQubitWriter oneQubitWriter) {
        this.oneQubitWriter = oneQubitWriter;
    }

    /**
     * Shortens the chain that starts here. Rotations are pushed along it, forward and then backward, even where one
     * push gains nothing, since the next may. If the chain ends no cheaper, it is put back as it was.
     */
    void shorten(WireSegment start) {
        List<WireSegment> chain = new ArrayList<>();
        for (WireSegment segment = start; segment != null; segment = segment.next) {
            chain.add(segment);
        }
        List<Quaternion> products =
                chain.stream().map(segment -> segment.quaternion).toList();
        int[] costs = chain.stream().mapToInt(segment -> segment.cost).toArray();
        if (sweep(start) > 0) {
            sweep(start);
        } else {
            for (int i = 0; i < costs.length; i++) {
                chain.get(i).set(products.get(i), costs[i]);
            }
        }
    }

    private long sweep(WireSegment start) {
        long gain = 0;
        for (Crossing crossing : crossings(start)) {
            gain += push(crossing, true);
        }
        for (Crossing crossing : crossings(start).reversed()) {
            gain += push(crossing, false);
        }
        return gain;
    }

    private static List<Crossing> crossings(WireSegment start) {
        List<Crossing> crossings = new ArrayList<>();
        WireSegment from = start;
        boolean reverses = false;
        for (WireSegment to = start.next; to != null; to = to.next) {
            Quaternion across = to.exit.times(to.entry);
            if (to.cost == 0 && !to.isOffset && to.next != null && across.image(Axis.Z) == Axis.Z) {
                reverses ^= across.entry(Axis.Z, Axis.Z) < 0;
            } else {
                crossings.add(new Crossing(from, to, reverses));
                from = to;
                reverses = false;
            }
        }
        return crossings;
    }

    /**
     * Chooses the gauge between two segments that makes them cheapest, and gives the cost saved. A tie goes to the
     * gauge that empties the segment behind.
     */
    private int push(Crossing crossing, boolean forward) {
        poll.tick();
        WireSegment from = crossing.from;
        WireSegment to = crossing.to;
        if ((forward ? from : to).cost == 0) {
            return 0;
        }
        Quaternion entry = crossing.reverses ? to.entry.times(Quaternion.pauli(Axis.X)) : to.entry;
        Gauge gauge = new Gauge(
                from.exit.inverse(), from.exit.times(from.quaternion), to.quaternion.times(entry), entry.inverse());
        candidates.clear();
        if (forward) {
            gauge.addForLeft(oneQubitWriter, candidates);
        } else {
            gauge.addForRight(oneQubitWriter, candidates);
        }
        int before = from.cost + to.cost;
        for (Quaternion candidate : candidates) {
            Quaternion left = gauge.leftAt(candidate);
            Quaternion right = gauge.rightAt(candidate);
            int leftCost = from.costOf(left, oneQubitWriter);
            int rightCost = to.costOf(right, oneQubitWriter);
            int change = leftCost + rightCost - from.cost - to.cost;
            if (change < 0 || (change == 0 && (forward ? leftCost < from.cost : rightCost < to.cost))) {
                from.set(left, leftCost);
                to.set(right, rightCost);
            }
        }
        return before - from.cost - to.cost;
    }
}
