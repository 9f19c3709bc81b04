package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.Dense;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.Arrays;

/** The product of constant primitives on a few qubits. */
final class SmallMatrix {
    private final int[] qubits;
    private final int size;
    private double[] product;
    private double[] next;

    SmallMatrix(int[] qubits) {
        this.qubits = qubits;
        size = 1 << qubits.length;
        product = new double[2 * size * size];
        next = new double[product.length];
        for (int i = 0; i < size; i++) {
            product[2 * (i * size + i)] = 1;
        }
    }

    static boolean accepts(Primitive primitive) {
        return switch (primitive) {
            case Rotation rotation -> rotation.isConstant();
            case Phase phase -> phase.angle() == null;
            default -> true;
        };
    }

    void apply(Primitive primitive) {
        Arrays.fill(next, 0);
        for (int row = 0; row < size; row++) {
            spread(primitive, Bits.scatter(row, qubits));
        }
        double[] previous = product;
        product = next;
        next = previous;
    }

    /** Adds the row of basis state {@code from} to the rows that the primitive takes that state to. */
    private void spread(Primitive primitive, long from) {
        switch (primitive) {
            case Phase phase -> {
                double angle = Bits.odd(from & phase.mask()) ? -phase.weight() : phase.weight();
                addRow(from, from, Math.cos(angle), Math.sin(angle));
            }
            case Flip flip ->
                addRow((from & flip.control()) == flip.control() ? from ^ flip.targets() : from, from, 1, 0);
            case Rotation rotation ->
                mix(
                        from,
                        new int[] {rotation.qubit()},
                        rotation.factors().getFirst().fixed().toArray(),
                        0);
            case Multiplexer gate
            when gate.controls().accept(from) ->
                mix(from, new int[] {gate.target()}, gate.matrices(), 8 * Bits.gather(from, gate.selects()));
            case Dense gate when gate.controls().accept(from) -> mix(from, gate.qubits(), gate.matrix(), 0);
            case Permutation gate
            when gate.controls().accept(from) -> {
                long image = Bits.scatter(gate.images()[Bits.gather(from, gate.qubits())], gate.qubits());
                addRow((from & ~gate.targets()) | image, from, 1, 0);
            }
            default -> addRow(from, from, 1, 0);
        }
    }

    private void mix(long from, int[] targets, double[] matrix, int offset) {
        int column = Bits.gather(from, targets);
        for (int row = 0; row < 1 << targets.length; row++) {
            int at = offset + 2 * ((row << targets.length) + column);
            addRow((from & ~Bits.of(targets)) | Bits.scatter(row, targets), from, matrix[at], matrix[at + 1]);
        }
    }

    private void addRow(long to, long from, double re, double im) {
        int target = 2 * size * Bits.gather(to, qubits);
        int source = 2 * size * Bits.gather(from, qubits);
        for (int i = 0; i < 2 * size; i += 2) {
            next[target + i] += re * product[source + i] - im * product[source + i + 1];
            next[target + i + 1] += re * product[source + i + 1] + im * product[source + i];
        }
    }

    Dense toDense() {
        return new Dense(qubits, Controls.NONE, product);
    }
}
