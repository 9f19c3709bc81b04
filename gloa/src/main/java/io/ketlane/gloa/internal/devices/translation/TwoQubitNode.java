package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.gloa.internal.devices.gates.Entangler;
import java.util.Arrays;
import java.util.Collections;

/** A two-qubit gate in a {@link WireGraph}, with the segments before and after it, each listed by the gate's sides. */
final class TwoQubitNode {
    DeviceStep.TwoQubit entangling;
    final WireSegment[] in;
    final WireSegment[] out;

    TwoQubitNode(DeviceStep.TwoQubit entangling, WireSegment[] in, WireSegment[] out) {
        this.entangling = entangling;
        this.in = in;
        this.out = out;
        link();
    }

    /**
     * The segment after the gate that continues the one before it on this side. That is the other side's if the gate
     * swaps.
     */
    WireSegment onward(int side) {
        return out[entangling.kind().swaps() ? 1 - side : side];
    }

    int cost() {
        return in[0].cost + in[1].cost + out[0].cost + out[1].cost;
    }

    /** Replaces the gate by another on the same two qubits, in either order. */
    void replace(DeviceStep.TwoQubit other) {
        if (other.qubit(0) != entangling.qubit(0)) {
            Collections.reverse(Arrays.asList(in));
            Collections.reverse(Arrays.asList(out));
        }
        entangling = other;
        link();
    }

    /** Joins the segments on each side into one chain, if a rotation about z can pass through the gate. */
    private void link() {
        Entangler kind = entangling.kind();
        for (int side = 0; side < 2 && kind.hasCore(); side++) {
            in[side].exit = kind.before(side);
            in[side].next = onward(side);
            onward(side).entry = kind.after(side);
        }
    }
}
