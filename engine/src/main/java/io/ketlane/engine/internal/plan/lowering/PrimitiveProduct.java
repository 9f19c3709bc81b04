package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.GateLoops;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.algebra.SmallMatrices;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.Arrays;
import java.util.List;

/** The product of constant primitives on a few qubits. Each acts on the rows, which are the upper qubits of {@link GateLoops}. */
final class PrimitiveProduct {
    private final int[] qubits;
    private final int size;
    private final double[] product;

    private PrimitiveProduct(int[] qubits) {
        this.qubits = qubits;
        size = 1 << qubits.length;
        product = SmallMatrices.identity(size);
    }

    static boolean accepts(Primitive primitive) {
        if (primitive instanceof PauliRotation rotation) {
            for (Phase angle : rotation.angles()) {
                if (angle.angle() != null) {
                    return false;
                }
            }
        } else if (primitive instanceof Rotation rotation) {
            return rotation.isConstant();
        }
        return !(primitive instanceof Phase phase) || phase.angle() == null;
    }

    /** The primitives, in time order, as one gate whose qubits ascend. */
    static DenseGate product(List<Primitive> primitives, long qubits) {
        PrimitiveProduct matrix = new PrimitiveProduct(Bits.list(qubits));
        for (int i = 0; i < primitives.size(); i++) {
            matrix.apply(primitives.get(i));
        }
        return new DenseGate(matrix.qubits, Controls.NONE, matrix.product);
    }

    private void apply(Primitive primitive) {
        int width = qubits.length;
        if (primitive instanceof Phase phase) {
            int mask = Bits.gather(phase.mask(), qubits);
            double cos = Math.cos(phase.weight());
            double sin = Math.sin(phase.weight());
            for (int row = 0; row < size; row++) {
                GateLoops.scale(product, row << width, size - 1, cos, Bits.odd(row & mask) ? -sin : sin);
            }
        } else if (primitive instanceof DenseGate || primitive instanceof Permutation) {
            applyWide((Primitive.Controlled) primitive);
        } else {
            int flips = Bits.gather(primitive.targets(), qubits);
            for (int row = 0; row < size; row++) {
                if ((row & Integer.lowestOneBit(flips)) == 0) {
                    GateLoops.mix(
                            product,
                            row << width,
                            size - 1,
                            flips << width,
                            matrixAt(primitive, row).toArray());
                }
            }
        }
    }

    private void applyWide(Primitive.Controlled gate) {
        int first = Bits.gather(gate.controls().values(), qubits) << qubits.length;
        int free = (size * size - 1) & ~(Bits.gather(gate.qubitMask(), qubits) << qubits.length);
        if (gate instanceof DenseGate dense) {
            GateLoops.multiply(product, first, free, rowOffsets(dense.qubits()), dense.matrix());
        } else if (gate instanceof Permutation permutation) {
            GateLoops.permute(product, first, free, rowOffsets(permutation.qubits()), permutation.images());
        }
    }

    private int[] rowOffsets(int[] targets) {
        int[] places = new int[targets.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = qubits.length + Arrays.binarySearch(qubits, targets[i]);
        }
        return GateLoops.offsets(places);
    }

    private Matrix2 matrixAt(Primitive primitive, int row) {
        if (primitive instanceof Rotation rotation) {
            return rotation.fixed();
        }
        long state = Bits.scatter(row, qubits);
        if (primitive instanceof Flip flip) {
            return (state & flip.control()) == flip.control() ? Matrix2.X : Matrix2.IDENTITY;
        } else if (primitive instanceof Multiplexer gate) {
            return gate.controls().accept(state)
                    ? Matrix2.of(gate.matrices(), 8 * Bits.gather(state, gate.selects()))
                    : Matrix2.IDENTITY;
        }
        double angle = 0;
        for (Phase term : ((PauliRotation) primitive).angles()) {
            angle += Bits.odd(state & term.mask()) ? -term.weight() : term.weight();
        }
        return GateMatrices.rotation(Gate.Kind.RY, 2 * angle);
    }
}
