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

/** Steps on two qubits, as they are collected. Sides 0 and 1 follow their states through gates that swap them. */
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

    PairCircuit turn(int side, Quaternion turn) {
        if (!turn.equals(Quaternion.IDENTITY)) {
            steps.add(new DeviceStep.OneQubit(qubits[side], turn));
        }
        return this;
    }

    PairCircuit both(Quaternion turn) {
        return turn(0, turn).turn(1, turn);
    }

    PairCircuit rotate(int side, Axis axis, Angle angle) {
        steps.add(rotation(qubits[side], axis, angle));
        return this;
    }

    PairCircuit rotate(int side, Axis axis, double angle) {
        return angle == 0 ? this : turn(side, Quaternion.about(axis, angle));
    }

    /** The gate as it is, but with the lower qubit first where that makes no difference. */
    PairCircuit gate(Entangler kind, Angle strength) {
        int first = kind.isSymmetric() && qubits[0] > qubits[1] ? 1 : 0;
        steps.add(new DeviceStep.TwoQubit(kind, kind.on(qubits[first], qubits[1 - first], strength)));
        return this;
    }

    /** {@code exp(-iθZZ/2)} by one gate, whose strength is θ or, if it is fixed, −θ. */
    PairCircuit core(Entangler kind, Angle theta) {
        Angle strength = kind.hasAngle() ? theta : Angle.of(kind.strength());
        boolean opposite = !kind.hasAngle() && theta.value() * kind.strength() < 0;
        // A quarter turn is its own opposite but for Z on both sides, which merges more often than X does.
        boolean quarter = Math.abs(kind.strength()) == Math.PI / 2;
        Quaternion flip = opposite && !quarter ? Quaternion.pauli(Axis.X) : Quaternion.IDENTITY;
        turn(1, flip).turn(0, kind.before(0).inverse()).turn(1, kind.before(1).inverse());
        gate(kind, strength);
        if (kind.crosses()) {
            int first = qubits[0];
            qubits[0] = qubits[1];
            qubits[1] = first;
        }
        for (int side = 0; side < 2; side++) {
            turn(side, kind.after(side).inverse());
            if (kind.twist(side) != 0) {
                rotate(side, Axis.Z, strength.times(-kind.twist(side)));
            }
        }
        return opposite && quarter ? both(Quaternion.pauli(Axis.Z)) : turn(1, flip);
    }

    /** The middle, between the one-qubit factors of a Cartan decomposition. */
    PairCircuit within(Cartan cartan, Runnable middle) {
        turn(0, Quaternion.of(cartan.before0())).turn(1, Quaternion.of(cartan.before1()));
        middle.run();
        return turn(0, Quaternion.of(cartan.after0())).turn(1, Quaternion.of(cartan.after1()));
    }

    /** The cost of the one-qubit gates, once they are merged, if some constant steps on the same qubits follow these. */
    long costOf(List<DeviceStep> following, ToIntFunction<Quaternion> price) {
        long cost = 0;
        Quaternion[] waiting = {Quaternion.IDENTITY, Quaternion.IDENTITY};
        for (DeviceStep step : Stream.concat(steps.stream(), following.stream()).toList()) {
            if (step instanceof DeviceStep.OneQubit local) {
                int side = local.qubit() == qubits[0] ? 0 : 1;
                waiting[side] = local.turn().times(waiting[side]);
            } else {
                cost += price.applyAsInt(waiting[0]) + price.applyAsInt(waiting[1]);
                Arrays.fill(waiting, Quaternion.IDENTITY);
            }
        }
        return cost + price.applyAsInt(waiting[0]) + price.applyAsInt(waiting[1]);
    }

    static int joints(List<DeviceStep> steps) {
        int count = 0;
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.TwoQubit) {
                count++;
            } else if (step instanceof DeviceStep.Conditional branch) {
                count += joints(branch.then()) + joints(branch.otherwise());
            }
        }
        return count;
    }
}
