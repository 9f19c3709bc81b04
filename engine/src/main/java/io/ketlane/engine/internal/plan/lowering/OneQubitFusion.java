package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive.Factor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Holds back each qubit's one-qubit gates for as long as they commute with what comes, and emits them as one. */
final class OneQubitFusion {
    private final PrimitiveList out = new PrimitiveList();
    private final boolean probing;
    /** The part of each qubit's run up to its last parameter. */
    private final List<List<Factor>> heads = new ArrayList<>();
    /** The constant rest of each run. */
    private final Matrix2[] tails;
    /** Qubits that are 0 but for their held gates. */
    private long untouched;

    /** With {@code probing}, every parameter ends up in a rotation, where its derivative can be read. */
    OneQubitFusion(int qubits, boolean fromZero, boolean probing) {
        this.probing = probing;
        untouched = fromZero ? Bits.below(qubits) : 0;
        tails = new Matrix2[qubits];
        Arrays.fill(tails, Matrix2.IDENTITY);
        for (int qubit = 0; qubit < qubits; qubit++) {
            heads.add(new ArrayList<>());
        }
    }

    /** The qubit's value if it is certain at any parameter values, else -1. */
    int knownValue(int qubit) {
        if (!Bits.has(untouched, qubit) || !heads.get(qubit).isEmpty()) {
            return -1;
        } else if (tails[qubit].isDiagonal()) {
            return 0;
        }
        return tails[qubit].isAntiDiagonal() ? 1 : -1;
    }

    void apply(int qubit, Matrix2 matrix) {
        tails[qubit] = matrix.times(tails[qubit]);
    }

    void rotate(int qubit, Gate.Kind axis, Angle angle) {
        if (angle.isConstant()) {
            apply(qubit, GateMatrices.rotation(axis, angle.value()));
        } else {
            closeTail(qubit);
            heads.get(qubit).add(new Factor(Matrix2.IDENTITY, axis, angle));
        }
    }

    void flip(int target, int control, boolean onOne) {
        int known = knownValue(control);
        if (known < 0) {
            controlledFlip(target, control);
        }
        if (known < 0 ? !onOne : (known == 1) == onOne) {
            apply(target, Matrix2.X);
        }
    }

    /** Seen through the target's held gates, CX may still be CX, or be CZ; then they can go on waiting. */
    private void controlledFlip(int target, int control) {
        Matrix2 seen = tails[target].adjoint().times(Matrix2.X).times(tails[target]);
        boolean constant = heads.get(target).isEmpty();
        release(control);
        if (constant && seen.isDiagonal()) {
            long pair = Bits.of(target, control);
            double quarter = seen.ar() > 0 ? Math.PI / 4 : -Math.PI / 4;
            out.add(new Primitive.Phase(0, Math.PI / 4, null));
            out.add(new Primitive.Phase(1L << control, -Math.PI / 4, null));
            out.add(new Primitive.Phase(1L << target, -quarter, null));
            out.add(new Primitive.Phase(pair, quarter, null));
            return;
        }
        if (!constant || !seen.isCloseTo(Matrix2.X)) {
            release(target);
        }
        untouched &= ~(1L << target);
        out.add(new Primitive.Flip(target, 1L << control));
    }

    void add(Primitive primitive) {
        if (primitive instanceof Primitive.Phase(long mask, double weight, Angle angle)) {
            for (int qubit : Bits.list(mask)) {
                int known = knownValue(qubit);
                if (known < 0) {
                    release(qubit);
                } else {
                    mask ^= 1L << qubit;
                    weight = known == 1 ? -weight : weight;
                }
            }
            out.add(new Primitive.Phase(mask, weight, angle));
            return;
        }
        for (int qubit : Bits.list(primitive.targets() | primitive.reads())) {
            release(qubit);
        }
        untouched &= ~primitive.targets();
        out.add(primitive);
    }

    List<Primitive> finish() {
        for (int qubit = 0; qubit < tails.length; qubit++) {
            release(qubit);
        }
        return out.toList();
    }

    private void closeTail(int qubit) {
        if (!tails[qubit].equals(Matrix2.IDENTITY)) {
            heads.get(qubit).add(new Factor(tails[qubit]));
            tails[qubit] = Matrix2.IDENTITY;
        }
    }

    private void release(int qubit) {
        closeTail(qubit);
        List<Factor> run = heads.get(qubit);
        if (run.isEmpty()) {
            return;
        }
        boolean free = true;
        for (Factor factor : run) {
            free &= factor.angle() == null
                    ? factor.fixed().isDiagonal() || factor.fixed().isAntiDiagonal()
                    : !probing && (factor.axis() == Gate.Kind.RZ || factor.axis() == Gate.Kind.P);
        }
        if (free) {
            run.forEach(factor -> emitFree(qubit, factor));
        } else {
            untouched &= ~(1L << qubit);
            out.add(new Primitive.Rotation(qubit, List.copyOf(run)));
        }
        run.clear();
    }

    private void emitFree(int qubit, Factor factor) {
        if (factor.angle() != null) {
            out.add(new Primitive.Phase(1L << qubit, -0.5, factor.angle()));
            if (factor.axis() == Gate.Kind.P) {
                out.add(new Primitive.Phase(0, 0.5, factor.angle()));
            }
            return;
        }
        Matrix2 phases = factor.fixed();
        if (!phases.isDiagonal()) {
            untouched &= ~(1L << qubit);
            out.add(new Primitive.Flip(qubit, 0));
            phases = phases.times(Matrix2.X);
        }
        double zero = phases.get(0, 0).arg();
        double one = phases.get(1, 1).arg();
        out.add(new Primitive.Phase(0, (zero + one) / 2, null));
        out.add(new Primitive.Phase(1L << qubit, (zero - one) / 2, null));
    }
}
