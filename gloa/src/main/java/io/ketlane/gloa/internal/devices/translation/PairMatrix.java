package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.gloa.internal.devices.gates.Entangler;
import io.ketlane.gloa.internal.devices.gates.GateProduct;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.List;

/** The product, up to a phase, of constant steps on two qubits, in the layout that {@link Cartan} reads. */
final class PairMatrix {
    private static final Matrix2 ROOT_OF_EXCHANGE = GateMatrices.rotation(Gate.Kind.RX, -Math.PI / 2);

    private final GateProduct matrix = new GateProduct(4);

    private PairMatrix() {}

    /** The product of some steps, with the qubit {@code first} as the less significant. */
    static PairMatrix of(List<DeviceStep> steps, int first) {
        PairMatrix product = new PairMatrix();
        for (DeviceStep step : steps) {
            if (step instanceof DeviceStep.OneQubit oneQubit) {
                product.apply(oneQubit.qubit() == first ? 0 : 1, oneQubit.quaternion());
            } else if (step instanceof DeviceStep.TwoQubit entangling) {
                product.entangling(entangling, entangling.qubit(0) == first ? 0 : 1);
            }
        }
        return product;
    }

    /** {@code exp(i(xXX + yYY + zZZ))}. */
    static PairMatrix interaction(double x, double y, double z) {
        PairMatrix product = new PairMatrix();
        product.mix(0, 3, GateMatrices.rotation(Gate.Kind.RX, 2 * (y - x)));
        product.mix(1, 2, GateMatrices.rotation(Gate.Kind.RX, -2 * (x + y)));
        product.core(-2 * z);
        return product;
    }

    Cartan cartan() {
        return Cartan.of(matrix.entries);
    }

    /** A bound on the operator distance at the best phase. */
    double distance(PairMatrix other) {
        return matrix.distanceTo(other.matrix);
    }

    private void entangling(DeviceStep.TwoQubit entangling, int bitOfFirstSide) {
        Entangler kind = entangling.kind();
        if (!kind.hasCore()) {
            mix(1, 2, ROOT_OF_EXCHANGE);
            return;
        }
        double strength = entangling.strength().value();
        apply(bitOfFirstSide, kind.before(0));
        apply(1 - bitOfFirstSide, kind.before(1));
        core(strength);
        if (kind.swaps()) {
            mix(1, 2, Matrix2.X);
        }
        apply(bitOfFirstSide, kind.after(0, strength));
        apply(1 - bitOfFirstSide, kind.after(1, strength));
    }

    private void core(double strength) {
        Matrix2 phases = Matrix2.phase(-strength / 2);
        mix(0, 1, phases);
        mix(3, 2, phases);
    }

    private void apply(int bit, Quaternion quaternion) {
        matrix.append(quaternion.toMatrix(), 1 << bit, 0);
    }

    private void mix(int upperRow, int lowerRow, Matrix2 gate) {
        matrix.mixRows(gate, upperRow, lowerRow);
    }
}
