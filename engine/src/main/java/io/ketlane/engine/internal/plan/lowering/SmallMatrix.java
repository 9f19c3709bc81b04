package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.Dense;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.List;

/** The product of constant primitives on a few qubits. Each one works on its rows in place. */
final class SmallMatrix {
    private final int[] qubits;
    private final int size;
    private double[] product;

    private SmallMatrix(int[] qubits) {
        this.qubits = qubits;
        size = 1 << qubits.length;
        product = new double[2 * size * size];
        for (int i = 0; i < size; i++) {
            product[2 * (i * size + i)] = 1;
        }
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
    static Dense product(List<Primitive> primitives, long qubits) {
        SmallMatrix matrix = new SmallMatrix(Bits.list(qubits));
        for (int i = 0; i < primitives.size(); i++) {
            matrix.apply(primitives.get(i));
        }
        return new Dense(matrix.qubits, Controls.NONE, matrix.product);
    }

    private void apply(Primitive primitive) {
        if (primitive instanceof Phase phase) {
            scale(Bits.gather(phase.mask(), qubits), Math.cos(phase.weight()), Math.sin(phase.weight()));
        } else if (primitive instanceof Dense || primitive instanceof Permutation) {
            spread((Primitive.Controlled) primitive);
        } else {
            int flips = Bits.gather(primitive.targets(), qubits);
            for (int row = 0; row < size; row++) {
                if ((row & Integer.lowestOneBit(flips)) == 0) {
                    mix(row, row ^ flips, matrixAt(primitive, row));
                }
            }
        }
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

    private void scale(int mask, double cos, double sin) {
        for (int i = 0; i < size * size; i++) {
            double signed = Bits.odd(i >> qubits.length & mask) ? -sin : sin;
            double re = product[2 * i];
            product[2 * i] = re * cos - product[2 * i + 1] * signed;
            product[2 * i + 1] = re * signed + product[2 * i + 1] * cos;
        }
    }

    private void mix(int low, int high, Matrix2 m) {
        for (int x = 2 * size * low, y = 2 * size * high; x < 2 * size * (low + 1); x += 2, y += 2) {
            double xr = product[x];
            double xi = product[x + 1];
            double yr = product[y];
            double yi = product[y + 1];
            product[x] = m.ar() * xr - m.ai() * xi + m.br() * yr - m.bi() * yi;
            product[x + 1] = m.ar() * xi + m.ai() * xr + m.br() * yi + m.bi() * yr;
            product[y] = m.cr() * xr - m.ci() * xi + m.dr() * yr - m.di() * yi;
            product[y + 1] = m.cr() * xi + m.ci() * xr + m.dr() * yi + m.di() * yr;
        }
    }

    /** Adds each row to the rows that a gate on several qubits takes its basis state to. */
    private void spread(Primitive.Controlled gate) {
        double[] next = new double[product.length];
        int[] targets = gate instanceof Dense dense ? dense.qubits() : ((Permutation) gate).qubits();
        for (int row = 0; row < size; row++) {
            long from = Bits.scatter(row, qubits);
            long others = from & ~gate.targets();
            int column = Bits.gather(from, targets);
            if (!gate.controls().accept(from)) {
                addRow(next, from, row, 1, 0);
            } else if (gate instanceof Dense dense) {
                for (int to = 0; to < 1 << targets.length; to++) {
                    int at = 2 * ((to << targets.length) + column);
                    addRow(next, others | Bits.scatter(to, targets), row, dense.matrix()[at], dense.matrix()[at + 1]);
                }
            } else {
                addRow(next, others | Bits.scatter(((Permutation) gate).images()[column], targets), row, 1, 0);
            }
        }
        product = next;
    }

    private void addRow(double[] next, long to, int row, double re, double im) {
        int target = 2 * size * Bits.gather(to, qubits);
        int source = 2 * size * row;
        for (int i = 0; i < 2 * size; i += 2) {
            next[target + i] += re * product[source + i] - im * product[source + i + 1];
            next[target + i + 1] += re * product[source + i + 1] + im * product[source + i];
        }
    }
}
