package io.ketlane.gloa.internal.layouts;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.gates.BasicGates;
import java.util.Arrays;
import java.util.List;

/** Writes a layout in a gate set's own gates, up to a global phase. */
final class LayoutWriter {
    private static final double NO_TURN = 1e-13;

    private final Alphabet gates;
    private final Circuit.Builder circuit;
    private final Matrix2[] waiting;

    private LayoutWriter(Alphabet gates, int qubits) {
        this.gates = gates;
        circuit = Circuit.builder(qubits);
        waiting = new Matrix2[qubits];
        Arrays.fill(waiting, Matrix2.IDENTITY);
    }

    static Circuit write(Layout layout, Alphabet gates) {
        LayoutWriter writer = new LayoutWriter(gates, layout.ends().size());
        layout.links().forEach(writer::link);
        for (int qubit = 0; qubit < layout.ends().size(); qubit++) {
            writer.oneQubit(qubit, layout.ends().get(qubit));
        }
        return writer.circuit.build();
    }

    private void link(Layout.Link link) {
        BasicGate entangler = gates.entangler().orElseThrow();
        int control = link.edge().low();
        int target = link.edge().high();
        Matrix2 basis = entangler == BasicGate.X ? Matrix2.H : Matrix2.IDENTITY;
        double angle = Elementary.wrap(link.angle());
        oneQubit(control, link.low());
        oneQubit(target, basis.times(link.high()));
        circuit.add(BasicGates.on(entangler, target, control, angle));
        waiting[target] = basis;
        if (entangler == BasicGate.RZ) {
            waiting[control] = GateMatrices.rotation(Gate.Kind.P, angle / 2);
        }
    }

    private void oneQubit(int qubit, Matrix2 gate) {
        Matrix2 matrix = gate.times(waiting[qubit]);
        waiting[qubit] = Matrix2.IDENTITY;
        if (gates.general()) {
            Matrix2.Euler euler = matrix.euler();
            if (euler.sin() > NO_TURN || Math.abs(Math.sin(euler.before() + euler.after())) > NO_TURN) {
                circuit.gate(
                        Gate.u(tilt(euler), Elementary.wrap(-2 * euler.after()), Elementary.wrap(-2 * euler.before())),
                        qubit);
            }
            return;
        }
        List<BasicGate> axes = gates.axes();
        Matrix2 basis = eulerBasis(axes.get(0), axes.get(1));
        Matrix2.Euler euler = basis.times(matrix).times(basis.adjoint()).euler();
        rotate(axes.get(0), -2 * euler.before(), qubit);
        rotate(axes.get(1), tilt(euler), qubit);
        rotate(axes.get(0), -2 * euler.after(), qubit);
    }

    /** In a basis where the outer axis is z and the inner one is y, the angles are Euler's. */
    private static Matrix2 eulerBasis(BasicGate outer, BasicGate inner) {
        if (inner == BasicGate.RY) {
            return Matrix2.IDENTITY;
        }
        Matrix2 quarter = GateMatrices.rotation(Gate.Kind.RZ, Math.PI / 2);
        return outer == BasicGate.RY ? quarter.times(GateMatrices.rotation(Gate.Kind.RX, Math.PI / 2)) : quarter;
    }

    private void rotate(BasicGate axis, double angle, int qubit) {
        if (Math.abs(Elementary.wrap(angle)) > NO_TURN) {
            circuit.gate(BasicGates.gate(axis, Elementary.wrap(angle)), qubit);
        }
    }

    private static double tilt(Matrix2.Euler euler) {
        return 2 * Math.atan2(euler.sin(), euler.cos());
    }
}
