package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.gloa.internal.shortening.steps.Axis;
import io.ketlane.gloa.internal.shortening.steps.Clifford;
import io.ketlane.gloa.internal.shortening.steps.Step;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import java.util.List;

/** Writes links as CX gates, with the network's rotations and as few one-qubit Cliffords as it can find between them. */
final class NetworkWriter {
    private final PauliNetwork network;
    private final RotationOrder order;
    private final Tableau tableau;
    private final StepCollector steps;
    private long done;

    private NetworkWriter(PauliNetwork network) {
        this.network = network;
        order = network.order();
        tableau = new Tableau(network.qubits);
        steps = new StepCollector(network.qubits, 0);
    }

    static List<Step> write(PauliNetwork network, List<PauliLink> links) {
        NetworkWriter writer = new NetworkWriter(network);
        boolean[] fromA = CxDirections.of(network, links);
        for (int qubit = 0; qubit < network.qubits; qubit++) {
            writer.rotate(qubit);
        }
        for (int i = 0; i < links.size(); i++) {
            PauliLink link = links.get(i);
            writer.align(link.a(), link.p(), fromA[i] ? Axis.Z : Axis.X);
            writer.align(link.b(), link.q(), fromA[i] ? Axis.X : Axis.Z);
            writer.add(fromA[i] ? new Step.Cx(link.a(), link.b()) : new Step.Cx(link.b(), link.a()));
            writer.rotate(link.a());
            writer.rotate(link.b());
        }
        for (int qubit = 0; qubit < network.qubits; qubit++) {
            writer.finish(qubit);
        }
        return writer.steps.finish().steps();
    }

    /** Runs the rotations that can run on a qubit now. */
    private void rotate(int qubit) {
        long now = order.run(done, order.inPlane(tableau.pauli(qubit, Axis.X), tableau.pauli(qubit, Axis.Z)));
        for (long rest = now & ~done; rest != 0; rest &= rest - 1) {
            PauliNetwork.PauliRotation rotation = network.rotations.get(Long.numberOfTrailingZeros(rest));
            int axis = tableau.axisOn(qubit, rotation.pauli());
            int sign = tableau.phase(qubit, axis) == rotation.phase() ? 1 : -1;
            add(new Step.Turn(
                    qubit, axis, sign * rotation.turn().angle(), rotation.turn().free()));
        }
        done = now;
    }

    private void align(int qubit, long pauli, int axis) {
        add(new Step.Local(qubit, Clifford.taking(tableau.axisOn(qubit, pauli), axis)));
    }

    /** The links leave the right plane, and this puts its axes and their signs right. */
    private void finish(int qubit) {
        add(new Step.Local(qubit, new Clifford(lastImage(qubit, Axis.X), lastImage(qubit, Axis.Z))));
    }

    private int lastImage(int qubit, int axis) {
        int now = tableau.axisOn(qubit, network.end.pauli(qubit, axis));
        return tableau.phase(qubit, now) == network.end.phase(qubit, axis) ? now : -now;
    }

    private void add(Step step) {
        tableau.apply(step);
        steps.add(step);
    }
}
