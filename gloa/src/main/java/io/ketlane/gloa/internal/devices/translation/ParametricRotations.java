package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds rotations by free angles between two gates that undo each other, as {@code cx; rz(θ); cx} is one RZZ. */
final class ParametricRotations {
    private ParametricRotations() {}

    /**
     * The steps from one CZ-like gate to the next, as rotations on one or both qubits and then one-qubit gates; or null
     * if they are not of that kind.
     */
    static @Nullable List<DeviceStep> unwrap(List<DeviceStep> steps) {
        DeviceStep.TwoQubit opening = (DeviceStep.TwoQubit) steps.getFirst();
        Entangler kind = opening.kind();
        PairCircuit out = new PairCircuit(opening.qubit(0), opening.qubit(1));
        Cartan constant = PairMatrix.of(steps, out.qubit(0)).cartan();
        if (constant.cxCount(Quaternion.TOLERANCE) > 0) {
            return null;
        }
        Quaternion[] sinceCore = {kind.after(0, kind.strength()), kind.after(1, kind.strength())};
        out.turn(0, kind.before(0)).turn(1, kind.before(1));
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.OneQubit local) {
                int side = local.qubit() == out.qubit(0) ? 0 : 1;
                sinceCore[side] = local.turn().times(sinceCore[side]);
            } else if (step instanceof DeviceStep.Parametric spin) {
                int side = spin.qubit() == out.qubit(0) ? 0 : 1;
                if (!moveAhead(
                        spin.angle(),
                        side,
                        sinceCore[side].inverse().times(Quaternion.fromZTo(spin.axis())),
                        kind,
                        out)) {
                    return null;
                }
            }
        }
        out.turn(0, kind.before(0).inverse()).turn(1, kind.before(1).inverse());
        return out.within(constant, () -> {}).steps;
    }

    /** Ahead of the core, a turn about z stays as it is, and one at right angles to z gains a Z on the other side. */
    private static boolean moveAhead(Angle angle, int side, Quaternion axis, Entangler kind, PairCircuit out) {
        if (axis.image(Axis.Z) == Axis.Z) {
            out.turn(side, axis.inverse()).rotate(side, Axis.Z, angle).turn(side, axis);
            return true;
        }
        Quaternion ahead = Quaternion.about(Axis.Z, -kind.strength()).times(axis);
        out.turn(side, ahead.inverse()).gate(Entangler.RZZ, angle).turn(side, ahead);
        return Math.abs(axis.entry(Axis.Z, Axis.Z)) < Quaternion.TOLERANCE;
    }
}
