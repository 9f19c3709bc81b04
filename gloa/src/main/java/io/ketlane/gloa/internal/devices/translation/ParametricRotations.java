package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recognises rotations by free parameters between two gates that undo each other. For example, {@code cx; rz(θ); cx} is
 * one RZZ. A Cartan decomposition cannot find this, since it needs numbers.
 */
final class ParametricRotations {
    private ParametricRotations() {}

    /**
     * Rewrites steps that start and end with a CZ-like gate as rotations on one or both qubits, followed by one-qubit
     * gates. Null if the two gates do not undo each other, or a rotation's axis does not allow it.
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
        out.apply(0, kind.before(0)).apply(1, kind.before(1));
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.OneQubit oneQubit) {
                int side = oneQubit.qubit() == out.qubit(0) ? 0 : 1;
                sinceCore[side] = oneQubit.quaternion().times(sinceCore[side]);
            } else if (step instanceof DeviceStep.Parametric parametric) {
                int side = parametric.qubit() == out.qubit(0) ? 0 : 1;
                if (!moveAhead(
                        parametric.angle(),
                        side,
                        sinceCore[side].inverse().times(Quaternion.fromZTo(parametric.axis())),
                        kind,
                        out)) {
                    return null;
                }
            }
        }
        out.apply(0, kind.before(0).inverse()).apply(1, kind.before(1).inverse());
        return out.betweenFactors(constant, () -> {}).steps;
    }

    /**
     * Moves a rotation in front of the opening gate's core, and tells whether that was possible. A rotation about z
     * commutes with the core. One at right angles to z gains a Z on the other side, and becomes an RZZ.
     */
    private static boolean moveAhead(Angle angle, int side, Quaternion axis, Entangler kind, PairCircuit out) {
        if (axis.image(Axis.Z) == Axis.Z) {
            out.apply(side, axis.inverse()).rotate(side, Axis.Z, angle).apply(side, axis);
            return true;
        }
        Quaternion ahead = Quaternion.about(Axis.Z, -kind.strength()).times(axis);
        out.apply(side, ahead.inverse()).gate(Entangler.RZZ, angle).apply(side, ahead);
        return Math.abs(axis.entry(Axis.Z, Axis.Z)) < Quaternion.TOLERANCE;
    }
}
