package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive.OneQubitGate;
import java.util.ArrayList;
import java.util.List;

/** Each qubit's run of one-qubit gates that have not been emitted yet. */
final class HeldGates {
    private final PrimitiveList out;
    private final boolean probing;

    /** The closed part of each qubit's run, which reaches at least to its last parameter. */
    private final List<List<OneQubitGate>> heads = new ArrayList<>();

    /** The constant rest of each run. */
    private final Matrix2[] tails;

    /** The qubits that hold anything. */
    private long holding;

    /** With {@code probing}, a run takes the form whose derivatives are cheapest. */
    HeldGates(int qubits, boolean probing, PrimitiveList out) {
        this.out = out;
        this.probing = probing;
        tails = new Matrix2[qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            heads.add(new ArrayList<>());
            tails[qubit] = Matrix2.IDENTITY;
        }
    }

    long holding() {
        return holding;
    }

    boolean hasHead(int qubit) {
        return !heads.get(qubit).isEmpty();
    }

    Matrix2 tail(int qubit) {
        return tails[qubit];
    }

    void setTail(int qubit, Matrix2 matrix) {
        tails[qubit] = matrix;
        holding |= 1L << qubit;
    }

    void apply(int qubit, Matrix2 matrix) {
        setTail(qubit, Bits.has(holding, qubit) ? matrix.times(tails[qubit]) : matrix);
    }

    void append(int qubit, OneQubitGate factor) {
        if (factor.angle() == null) {
            apply(qubit, factor.fixed());
        } else {
            closeTail(qubit);
            heads.get(qubit).add(factor);
            holding |= 1L << qubit;
        }
    }

    /** Moves the tail to the head. */
    void closeTail(int qubit) {
        Matrix2 tail = tails[qubit];
        if (!tail.isIdentity()) {
            List<OneQubitGate> head = heads.get(qubit);
            boolean joins = !head.isEmpty() && head.getLast().angle() == null;
            head.add(new OneQubitGate(joins ? tail.times(head.removeLast().fixed()) : tail));
            tails[qubit] = Matrix2.IDENTITY;
        }
    }

    /** Emits the whole run. Tells whether it can change a qubit that is 0. */
    boolean release(int qubit) {
        closeTail(qubit);
        holding &= ~(1L << qubit);
        return releaseHead(qubit);
    }

    /** Emits the head, and keeps the tail. */
    boolean releaseHead(int qubit) {
        List<OneQubitGate> run = heads.get(qubit);
        boolean moves = false;
        // The core is what is left without the factors at either end that need no arithmetic.
        int first = run.size();
        int last = -1;
        for (int i = 0; i < run.size(); i++) {
            OneQubitGate factor = run.get(i);
            moves |= factor.angle() == null && !factor.fixed().isDiagonal();
            if (!isFree(factor)) {
                first = Math.min(first, i);
                last = i;
            }
        }
        if (last < 0 || (probing && first == last && hasParameter(run))) {
            for (int i = 0; i < run.size(); i++) {
                emit(qubit, run.get(i));
            }
        } else {
            out.add(new Primitive.Rotation(qubit, run.size() == 1 ? List.of(run.getFirst()) : List.copyOf(run)));
        }
        run.clear();
        return moves || last >= 0;
    }

    private static boolean hasParameter(List<OneQubitGate> run) {
        // Constant neighbours are always joined.
        return run.size() > 1 || run.getFirst().angle() != null;
    }

    private static boolean isFree(OneQubitGate factor) {
        return factor.angle() == null
                ? factor.fixed().isDiagonal() || factor.fixed().isAntiDiagonal()
                : factor.axis() == Gate.Kind.RZ || factor.axis() == Gate.Kind.P;
    }

    /** An angle then lies in a table, whose pass reads its derivative on the way. RX is RY between S and its inverse. */
    private void emit(int qubit, OneQubitGate factor) {
        if (isFree(factor)) {
            emitFree(qubit, factor);
        } else if (factor.angle() == null) {
            out.add(new Primitive.Rotation(qubit, factor.fixed()));
        } else {
            double turn = factor.axis() == Gate.Kind.RX ? Math.PI / 4 : 0;
            out.add(new Primitive.Phase(1L << qubit, -turn, null));
            out.add(new Primitive.PauliRotation(1L << qubit, List.of(new Primitive.Phase(0, 0.5, factor.angle()))));
            out.add(new Primitive.Phase(1L << qubit, turn, null));
        }
    }

    private void emitFree(int qubit, OneQubitGate factor) {
        if (factor.angle() == null) {
            Monomials.emit(qubit, factor.fixed(), out);
            return;
        }
        out.add(new Primitive.Phase(1L << qubit, -0.5, factor.angle()));
        if (factor.axis() == Gate.Kind.P) {
            out.add(new Primitive.Phase(0, 0.5, factor.angle()));
        }
    }
}
