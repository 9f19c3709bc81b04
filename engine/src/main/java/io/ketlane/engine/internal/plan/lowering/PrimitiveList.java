package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects primitives, and cancels flips that undo each other and have only phases between them. That turns a Pauli
 * gadget such as {@code cx; rz; cx} into one phase, which needs no qubit in cache, and a Toffoli's CX network into
 * seven.
 */
final class PrimitiveList {
    /** Keeps the search linear in the length of the circuit. */
    private static final int LOOK_BACK = 400;

    /** Flips that do not cancel in pairs may do so as a network, on up to this many qubits. */
    private static final int MAX_NETWORK_QUBITS = 3;

    private static final int MAX_NETWORK_FLIPS = 10;

    /** Null where one has been cancelled. */
    private @Nullable Primitive[] primitives;

    /** Each one's qubits, so that the search skips most without a call. */
    private long[] qubits;

    private int size;
    private double globalPhase;

    /** The places of the flips that may cancel, latest first. */
    private final int[] network = new int[MAX_NETWORK_FLIPS];

    /** For each qubit, the parity of earlier values that the network makes it. */
    private final long[] parities = new long[Long.SIZE];

    PrimitiveList(int expected) {
        primitives = new Primitive[expected + 4];
        qubits = new long[primitives.length];
    }

    void add(Primitive primitive) {
        if (primitive instanceof Phase phase && phase.angle() == null && (phase.mask() == 0 || phase.weight() == 0)) {
            globalPhase += phase.weight();
            globalPhase -= Math.abs(globalPhase) > Math.PI ? Math.TAU * Math.rint(globalPhase / Math.TAU) : 0;
            return;
        } else if (size == primitives.length) {
            primitives = Arrays.copyOf(primitives, 2 * size);
            qubits = Arrays.copyOf(qubits, 2 * size);
        }
        primitives[size] = primitive;
        qubits[size++] = primitive.qubitMask();
        if (primitive instanceof Flip flip) {
            cancel(flip);
        }
    }

    List<Primitive> toList() {
        List<Primitive> result = new ArrayList<>(size + 1);
        // First, so that the first table takes it at no cost.
        result.add(new Phase(0, globalPhase, null));
        for (int i = 0; i < size; i++) {
            Primitive primitive = primitives[i];
            if (primitive != null) {
                result.add(primitive);
            }
        }
        return result;
    }

    /** Carries the last flip back. It passes what it commutes with, and takes along the flips that it does not. */
    private void cancel(Flip last) {
        int count = 1;
        network[0] = size - 1;
        long written = last.targets();
        long read = last.control();
        for (int at = size - 2; at >= Math.max(0, size - LOOK_BACK); at--) {
            Primitive earlier = (qubits[at] & (written | read)) == 0 ? null : primitives[at];
            if (earlier == null || earlier instanceof Phase) {
                continue;
            }
            boolean commutes = (earlier.targets() & read) == 0 && (earlier.reads() & written) == 0;
            if (!(earlier instanceof Flip flip)) {
                if (!commutes || (earlier.targets() & written) != 0) {
                    return;
                }
            } else if (!commutes || mayUndo(flip, written, read)) {
                written |= flip.targets();
                read |= flip.control();
                if (count == MAX_NETWORK_FLIPS || Long.bitCount(written | read) > MAX_NETWORK_QUBITS) {
                    return;
                }
                network[count++] = at;
                if (isIdentity(count, written | read)) {
                    remove(count, written);
                    return;
                }
            }
        }
    }

    /** Whether a flip keeps to the network's qubits, and has a control exactly if the network has one. */
    private static boolean mayUndo(Flip flip, long written, long read) {
        return (flip.qubitMask() & ~(written | read)) == 0 && (flip.control() == 0) == (read == 0);
    }

    private boolean isIdentity(int count, long involved) {
        for (long rest = involved; rest != 0; rest &= rest - 1) {
            parities[Long.numberOfTrailingZeros(rest)] = Long.lowestOneBit(rest);
        }
        for (int i = count - 1; i >= 0; i--) {
            Flip flip = (Flip) Objects.requireNonNull(primitives[network[i]]);
            // The sign bit stands for the constant 1.
            parities[flip.target()] ^=
                    flip.control() == 0 ? Long.MIN_VALUE : parities[Long.numberOfTrailingZeros(flip.control())];
        }
        for (long rest = involved; rest != 0; rest &= rest - 1) {
            if (parities[Long.numberOfTrailingZeros(rest)] != Long.lowestOneBit(rest)) {
                return false;
            }
        }
        return true;
    }

    /** Each phase among the network's flips is rewritten for the values after all of them. */
    private void remove(int count, long written) {
        for (int at = network[count - 1] + 1; at < size; at++) {
            if ((qubits[at] & written) != 0 && primitives[at] instanceof Phase phase) {
                long mask = phase.mask();
                double weight = phase.weight();
                for (int i = count - 1; i >= 0; i--) {
                    if (network[i] > at
                            && primitives[network[i]] instanceof Flip flip
                            && Bits.has(mask, flip.target())) {
                        mask ^= flip.control();
                        weight = flip.control() == 0 ? -weight : weight;
                    }
                }
                primitives[at] = new Phase(mask, weight, phase.angle());
                qubits[at] = mask;
            }
        }
        for (int i = 0; i < count; i++) {
            primitives[network[i]] = null;
            qubits[network[i]] = 0;
        }
        size--;
    }
}
