package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Builds a list of steps on two qubits. A side, 0 or 1, names a qubit's state and not its place, so after a gate that
 * swaps, each side refers to the other qubit.
 */
final class PairCircuit {
    final List<DeviceStep> steps = new ArrayList<>();
    private final int[] qubits;

    PairCircuit(int first, int second) {
        qubits = new int[] {first, second};
    }

    static DeviceStep rotation(int qubit, Axis axis, Angle angle) {
        return angle.isConstant()
                ? new DeviceStep.OneQubit(qubit, Quaternion.about(axis, angle.value()))
                : new DeviceStep.Parametric(qubit, axis, angle);
    }

    int qubit(int side) {
        return qubits[side];
    }

    PairCircuit apply(int side, Quaternion quaternion) {
        if (!quaternion.equals(Quaternion.IDENTITY)) {
            steps.add(new DeviceStep.OneQubit(qubits[side], quaternion));
        }
        return this;
    }

    PairCircuit both(Quaternion quaternion) {
        return apply(0, quaternion).apply(1, quaternion);
    }

    PairCircuit rotate(int side, Axis axis, Angle angle) {
        steps.add(rotation(qubits[side], axis, angle));
        return this;
    }

    PairCircuit rotate(int side, Axis axis, double angle) {
        return angle == 0 ? this : apply(side, Quaternion.about(axis, angle));
    }

    /** Adds one of the set's gates on sides 0 and 1. A symmetric gate is written with the lower qubit first. */
    PairCircuit gate(Entangler kind, Angle strength) {
        int first = kind.isSymmetric() && qubits[0] > qubits[1] ? 1 : 0;
        steps.add(new DeviceStep.TwoQubit(kind, kind.on(qubits[first], qubits[1 - first], strength)));
        return this;
    }

    /**
     * Adds {@code exp(-iθZZ/2)} as one gate of this kind between one-qubit gates. A fixed gate must have the strength
     * ±θ.
     */
    PairCircuit core(Entangler kind, Angle theta) {
        Angle strength = kind.hasAngle() ? theta : Angle.of(kind.strength());
        boolean opposite = !kind.hasAngle() && theta.value() * kind.strength() < 0;
        // X on one side, before and after, negates a strength. For ±π/2, Z on both sides does so too, and is preferred
        // because it merges with its neighbours more often.
        boolean quarter = Math.abs(kind.strength()) == Math.PI / 2;
        Quaternion flip = opposite && !quarter ? Quaternion.pauli(Axis.X) : Quaternion.IDENTITY;
        apply(1, flip)
                .apply(0, kind.before(0).inverse())
                .apply(1, kind.before(1).inverse());
        gate(kind, strength);
        if (kind.swaps()) {
            int first = qubits[0];
            qubits[0] = qubits[1];
            qubits[1] = first;
        }
        for (int side = 0; side < 2; side++) {
            apply(side, kind.after(side).inverse());
            if (kind.zRotation(side) != 0) {
                rotate(side, Axis.Z, strength.times(-kind.zRotation(side)));
            }
        }
        return opposite && quarter ? both(Quaternion.pauli(Axis.Z)) : apply(1, flip);
    }

    /** Adds the one-qubit factors of a Cartan decomposition, and between them whatever {@code middle} adds. */
    PairCircuit betweenFactors(Cartan cartan, Runnable middle) {
        apply(0, Quaternion.of(cartan.before0())).apply(1, Quaternion.of(cartan.before1()));
        middle.run();
        return apply(0, Quaternion.of(cartan.after0())).apply(1, Quaternion.of(cartan.after1()));
    }

    /**
     * The cost of the one-qubit gates in these steps and some constant ones that follow, with each run multiplied out.
     */
    long costOf(List<DeviceStep> following, ToIntFunction<Quaternion> gateCost) {
        long cost = 0;
        Quaternion[] waiting = {Quaternion.IDENTITY, Quaternion.IDENTITY};
        for (DeviceStep step : Stream.concat(steps.stream(), following.stream()).toList()) {
            if (step instanceof DeviceStep.OneQubit oneQubit) {
                int side = oneQubit.qubit() == qubits[0] ? 0 : 1;
                waiting[side] = oneQubit.quaternion().times(waiting[side]);
            } else {
                cost += gateCost.applyAsInt(waiting[0]) + gateCost.applyAsInt(waiting[1]);
                Arrays.fill(waiting, Quaternion.IDENTITY);
            }
        }
        return cost + gateCost.applyAsInt(waiting[0]) + gateCost.applyAsInt(waiting[1]);
    }

    /** The two-qubit gates among some steps, with those inside conditions. */
    static int twoQubitCount(List<DeviceStep> steps) {
        int count = 0;
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.TwoQubit) {
                count++;
            } else if (step instanceof DeviceStep.Conditional branch) {
                count += twoQubitCount(branch.then()) + twoQubitCount(branch.otherwise());
            }
        }
        return count;
    }
}
