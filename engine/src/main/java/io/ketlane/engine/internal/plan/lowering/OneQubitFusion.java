package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds back each qubit's one-qubit gates for as long as they commute with what comes, and emits them as one. From
 * |0…0⟩ it also resolves whatever depends on a qubit that is certainly 0 or 1.
 */
final class OneQubitFusion {
    private final PrimitiveList out;
    private final HeldGates held;
    private final double tolerance;

    /** Qubits that are 0 but for their held gates. */
    private long untouched;

    private OneQubitFusion(int qubits, double tolerance, Purpose purpose, int expected) {
        this.tolerance = tolerance;
        out = new PrimitiveList(expected);
        held = new HeldGates(qubits, purpose.isGradient(), out);
        untouched = purpose.isFromZero() ? Bits.below(qubits) : 0;
    }

    static List<Primitive> fuse(List<Primitive> primitives, int qubits, double tolerance, Purpose purpose) {
        OneQubitFusion fusion = new OneQubitFusion(qubits, tolerance, purpose, primitives.size());
        for (Primitive primitive : primitives) {
            fusion.add(primitive);
        }
        fusion.release(Bits.below(qubits));
        return fusion.out.toList();
    }

    private void add(Primitive primitive) {
        Interrupts.check();
        if (primitive instanceof Rotation rotation) {
            for (int i = 0; i < rotation.factors().size(); i++) {
                held.append(rotation.qubit(), rotation.factors().get(i));
            }
            if (rotation.fixed().isBalanced(tolerance)) {
                settle(rotation.qubit());
            }
        } else if (primitive instanceof Phase phase) {
            phase(phase);
        } else if (primitive instanceof Flip flip) {
            flip(flip.target(), flip.control());
        } else {
            controlled(primitive);
        }
    }

    /** A qubit that interference has taken back to 0 or 1, as the target of a Toffoli with known controls, is known. */
    private void settle(int qubit) {
        if (Bits.has(untouched, qubit) && held.tail(qubit).isMonomial(tolerance)) {
            held.setTail(qubit, held.tail(qubit).toMonomial());
        }
    }

    /** Those of these qubits that have this value for certain, at any parameter values. */
    private long known(long qubits, boolean one) {
        long found = 0;
        for (long rest = qubits & untouched; rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            if (!held.hasHead(qubit)
                    && (one
                            ? held.tail(qubit).isAntiDiagonal()
                            : held.tail(qubit).isDiagonal())) {
                found |= 1L << qubit;
            }
        }
        return found;
    }

    /** The same phase without its known qubits among these. */
    private Phase resolved(Phase phase, long qubits) {
        if ((phase.mask() & qubits & untouched) == 0) {
            return phase;
        }
        long ones = known(phase.mask() & qubits, true);
        long mask = phase.mask() & ~(ones | known(phase.mask() & qubits, false));
        return new Phase(mask, Bits.odd(ones) ? -phase.weight() : phase.weight(), phase.angle());
    }

    private void phase(Phase given) {
        Phase phase = resolved(given, -1L);
        if (Long.bitCount(phase.mask()) == 1 && phase.angle() == null) {
            held.apply(Long.numberOfTrailingZeros(phase.mask()), Matrix2.phase(phase.weight()));
        } else {
            releaseUnlessDiagonal(phase.mask());
            out.add(phase);
        }
    }

    private void flip(int target, long control) {
        if (known(control, true) == control) {
            held.apply(target, Matrix2.X);
        } else if (known(control, false) == 0) {
            controlledFlip(target, control);
        }
    }

    /** Seen through the target's held gates, CX may still be CX, or be CZ; then they can go on waiting. */
    private void controlledFlip(int target, long control) {
        releaseUnlessDiagonal(control);
        if (Bits.has(held.holding(), target)) {
            Matrix2 seen = held.tail(target).adjoint().times(Matrix2.X).times(held.tail(target));
            if (!held.hasHead(target) && seen.isDiagonal()) {
                double quarter = seen.ar() > 0 ? Math.PI / 4 : -Math.PI / 4;
                out.add(new Phase(0, Math.PI / 4, null));
                out.add(new Phase(control, -Math.PI / 4, null));
                out.add(new Phase(1L << target, -quarter, null));
                out.add(new Phase(control | 1L << target, quarter, null));
                return;
            } else if (held.hasHead(target) || !seen.isCloseTo(Matrix2.X)) {
                release(1L << target);
            }
        }
        untouched &= ~(1L << target);
        out.add(new Flip(target, control));
    }

    private void controlled(Primitive primitive) {
        Primitive open = primitive;
        if ((primitive.reads() & untouched) != 0) {
            open = primitive instanceof PauliRotation rotation ? resolved(rotation) : withoutKnownControls(primitive);
        }
        if (open == null || (open instanceof PauliRotation rotation && holdIfPlain(rotation))) {
            return;
        } else if (open instanceof Multiplexer gate && gate.selects().length == 0) {
            Matrix2 matrix = Matrix2.of(gate.matrices(), 0);
            if (gate.controls().count() == 0 && matrix.isUnitary()) {
                held.apply(gate.target(), matrix);
                return;
            } else if (gate.controls().count() == 1 && gate.isX()) {
                controlledFlip(gate.target(), gate.controls().mask());
                held.apply(gate.target(), gate.controls().values() == 0 ? Matrix2.X : Matrix2.IDENTITY);
                return;
            }
        }
        release(open.targets());
        releaseUnlessDiagonal(open.reads());
        untouched &= ~open.targets();
        out.add(open);
    }

    /** Known selects may leave a plain rotation of one qubit. */
    private boolean holdIfPlain(PauliRotation rotation) {
        if (Long.bitCount(rotation.qubitMask()) > 1 || !PrimitiveProduct.accepts(rotation)) {
            return false;
        }
        double angle = 0;
        for (Phase term : rotation.angles()) {
            angle += term.weight();
        }
        int qubit = Long.numberOfTrailingZeros(rotation.flips());
        held.apply(qubit, GateMatrices.rotation(Gate.Kind.RY, 2 * angle));
        settle(qubit);
        return true;
    }

    private PauliRotation resolved(PauliRotation rotation) {
        List<Phase> angles = new ArrayList<>(rotation.angles().size());
        for (Phase angle : rotation.angles()) {
            angles.add(resolved(angle, ~rotation.flips()));
        }
        return new PauliRotation(rotation.flips(), angles);
    }

    /** Null if a known control keeps the gate from acting. */
    private @Nullable Primitive withoutKnownControls(Primitive primitive) {
        Primitive.Controlled gate = (Primitive.Controlled) primitive;
        Controls controls = gate.controls();
        long ones = known(controls.mask(), true);
        long known = ones | known(controls.mask(), false);
        return controls.within(known).accept(ones) ? gate.with(controls.within(~known)) : null;
    }

    private void releaseUnlessDiagonal(long qubits) {
        for (long rest = qubits & held.holding(); rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            if (held.hasHead(qubit) || !held.tail(qubit).isDiagonal()) {
                release(1L << qubit);
            }
        }
    }

    private void release(long qubits) {
        for (long rest = qubits & held.holding(); rest != 0; rest &= rest - 1) {
            if (held.release(Long.numberOfTrailingZeros(rest))) {
                untouched &= ~Long.lowestOneBit(rest);
            }
        }
    }
}
