package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.gloa.internal.devices.gates.Entangler;
import java.util.Arrays;
import java.util.Collections;

/** A two-qubit gate with the segments around it, which are listed by the gate's sides. */
final class TwoQubitNode {
    DeviceStep.TwoQubit joint;
    final WireSegment[] in;
    final WireSegment[] out;

    TwoQubitNode(DeviceStep.TwoQubit joint, WireSegment[] in, WireSegment[] out) {
        this.joint = joint;
        this.in = in;
        this.out = out;
        link();
    }

    /** The segment that the state entering on this side leaves by. */
    WireSegment onward(int side) {
        return out[joint.kind().crosses() ? 1 - side : side];
    }

    int cost() {
        return in[0].cost + in[1].cost + out[0].cost + out[1].cost;
    }

    /** The new gate is on the same two qubits, in either order. */
    void replace(DeviceStep.TwoQubit other) {
        if (other.qubit(0) != joint.qubit(0)) {
            Collections.reverse(Arrays.asList(in));
            Collections.reverse(Arrays.asList(out));
        }
        joint = other;
        link();
    }

    private void link() {
        Entangler kind = joint.kind();
        for (int side = 0; side < 2 && kind.hasCore(); side++) {
            in[side].exit = kind.before(side);
            in[side].next = onward(side);
            onward(side).entry = kind.after(side);
        }
    }
}
