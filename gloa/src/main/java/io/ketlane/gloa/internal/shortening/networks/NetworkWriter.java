package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;
import io.ketlane.engine.internal.pauli.Tableau;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import java.util.List;
import java.util.Objects;

/**
 * Writes links as CX gates. Between them it puts the network's rotations, each as early as it can run, and the
 * one-qubit Cliffords that turn each link's Paulis to the axes of a CX.
 */
final class NetworkWriter {
    private final PauliNetwork network;
    private final RotationOrder order;
    private final Tableau tableau;
    private final StepCollector steps;
    /** A bit for each rotation that has been written. */
    private long done;

    private NetworkWriter(PauliNetwork network) {
        this.network = network;
        order = network.order();
        tableau = new Tableau(network.qubits);
        steps = new StepCollector(network.qubits, 0);
    }

    static List<RewriteStep> write(PauliNetwork network, List<PauliLink> links) {
        NetworkWriter writer = new NetworkWriter(network);
        boolean[] fromA = CxDirections.of(network, links);
        for (int qubit = 0; qubit < network.qubits; qubit++) {
            writer.runRotations(qubit);
        }
        for (int i = 0; i < links.size(); i++) {
            PauliLink link = links.get(i);
            writer.align(link.a(), link.p(), fromA[i] ? Axis.Z : Axis.X);
            writer.align(link.b(), link.q(), fromA[i] ? Axis.X : Axis.Z);
            writer.add(fromA[i] ? new RewriteStep.Cx(link.a(), link.b()) : new RewriteStep.Cx(link.b(), link.a()));
            writer.runRotations(link.a());
            writer.runRotations(link.b());
        }
        for (int qubit = 0; qubit < network.qubits; qubit++) {
            writer.finish(qubit);
        }
        return writer.steps.finish().steps();
    }

    /** Writes the rotations whose Paulis are in a qubit's plane now, and that wait for no other. */
    private void runRotations(int qubit) {
        long now = order.run(
                done,
                order.inPlane(
                        PackedPaulis.preimage(tableau, qubit, Axis.X), PackedPaulis.preimage(tableau, qubit, Axis.Z)));
        for (long rest = now & ~done; rest != 0; rest &= rest - 1) {
            PauliNetwork.PauliRotation rotation = network.rotations.get(Long.numberOfTrailingZeros(rest));
            Axis axis = axisOn(qubit, rotation.pauli());
            int sign = tableau.isNegative(qubit, axis) == rotation.negative() ? 1 : -1;
            add(new RewriteStep.AxisRotation(
                    qubit,
                    axis,
                    sign * rotation.rotation().angle(),
                    rotation.rotation().free()));
        }
        done = now;
    }

    /** Turns a qubit so that this axis stands for a Pauli of its plane. */
    private void align(int qubit, long pauli, Axis axis) {
        add(new RewriteStep.CliffordGate(qubit, Clifford.exchanging(axisOn(qubit, pauli), axis)));
    }

    /** The links leave a qubit with the right plane. This last Clifford gives each axis its right Pauli and sign. */
    private void finish(int qubit) {
        add(new RewriteStep.CliffordGate(
                qubit,
                Clifford.ofImages(presentAxis(qubit, Axis.X), presentAxis(qubit, Axis.Z))
                        .inverse()));
    }

    /** The axis of a qubit that now stands for the Pauli that this axis must stand for at the end. */
    private SignedAxis presentAxis(int qubit, Axis atEnd) {
        Axis now = axisOn(qubit, PackedPaulis.preimage(network.end, qubit, atEnd));
        return SignedAxis.of(now, tableau.isNegative(qubit, now) != network.end.isNegative(qubit, atEnd));
    }

    /** The axis of a qubit that stands for a Pauli of its plane. */
    private Axis axisOn(int qubit, long pauli) {
        return Objects.requireNonNull(tableau.imageOn(qubit, PackedPaulis.unpack(pauli)));
    }

    private void add(RewriteStep step) {
        step.applyTo(tableau);
        steps.add(step);
    }
}
