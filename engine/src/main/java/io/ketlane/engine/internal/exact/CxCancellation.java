package io.ketlane.engine.internal.exact;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Collects steps, and cancels each CX against an earlier one that it can reach by commuting. One pass does this however
 * deeply such pairs nest. Neighbours on a qubit are multiplied together if both are matrices, or both Cliffords.
 */
public final class CxCancellation {
    /**
     * An earlier CX that a new one reaches along one wire.
     *
     * @param place its position on that wire
     * @param negated whether the Cliffords between the two negate the Pauli that both commute with
     */
    private record Match(int place, boolean negated) {}

    /** In time order, with null for those that are gone. */
    private final List<@Nullable RewriteStep> steps = new ArrayList<>();

    /** For each qubit, the indices in {@link #steps} of the steps that are left on it. */
    private final IntArrayList[] wires;

    private final int lookBack;

    /** Whether the one-qubit gates are matrices. No Clifford may then be added, since it has no global phase. */
    private final boolean matrices;

    /** A CX looks at most {@code lookBack} steps back on each wire, which keeps the pass linear. */
    private CxCancellation(int qubits, int lookBack, boolean matrices) {
        this.lookBack = lookBack;
        this.matrices = matrices;
        wires = new IntArrayList[qubits];
        Arrays.setAll(wires, _ -> new IntArrayList());
    }

    /** For CX and {@link RewriteStep.MatrixGate}s. It keeps the global phase. */
    static CxCancellation amongMatrices(int qubits, int lookBack) {
        return new CxCancellation(qubits, lookBack, true);
    }

    /** For any steps but matrices. A CX passes through Cliffords too, and the global phase is lost. */
    public static CxCancellation amongCliffords(int qubits, int lookBack) {
        return new CxCancellation(qubits, lookBack, false);
    }

    public void add(RewriteStep step) {
        if (step instanceof RewriteStep.Cx cx && cancel(cx)) {
            return;
        }
        if (step instanceof RewriteStep.OneQubit gate
                && mergeInto(wires[gate.qubit()], wires[gate.qubit()].size() - 1, gate)) {
            return;
        }
        for (int i = 0; i < step.width(); i++) {
            wires[step.qubit(i)].addInt(steps.size());
        }
        steps.add(step);
    }

    /** The steps that are left, in time order. */
    public List<RewriteStep> steps() {
        return steps.stream().filter(Objects::nonNull).toList();
    }

    /** The last step that is left on a qubit, if any is. */
    @Nullable
    RewriteStep last(int qubit) {
        IntArrayList wire = wires[qubit];
        return wire.isEmpty() ? null : stepAt(wire, wire.size() - 1);
    }

    /** Removes that step, which must be on one qubit. */
    void removeLast(int qubit) {
        steps.set(wires[qubit].popInt(), null);
    }

    /** Removes the earlier CX that this one undoes, if there is one, and tells whether there was. */
    private boolean cancel(RewriteStep.Cx cx) {
        Match onControl = match(cx, cx.control(), cx.target());
        Match onTarget = onControl == null ? null : match(cx, cx.target(), cx.control());
        IntArrayList control = wires[cx.control()];
        IntArrayList target = wires[cx.target()];
        if (onControl == null || onTarget == null || control.getInt(onControl.place) != target.getInt(onTarget.place)) {
            return false;
        }
        remove(control, onControl.place);
        remove(target, onTarget.place);
        // Two CX that act on opposite values of one qubit leave a Pauli on the other.
        addPauli(cx.target(), Axis.X, onControl.negated);
        addPauli(cx.control(), Axis.Z, onTarget.negated);
        return true;
    }

    /** The last CX between the two qubits, if this one can be moved back to it along the wire of {@code qubit}. */
    private @Nullable Match match(RewriteStep.Cx cx, int qubit, int partner) {
        IntArrayList wire = wires[qubit];
        SignedAxis pauli = SignedAxis.of(cx.axisOn(qubit), false);
        for (int place = wire.size() - 1; place >= Math.max(0, wire.size() - lookBack); place--) {
            RewriteStep step = stepAt(wire, place);
            if (step instanceof RewriteStep.OneQubit gate) {
                SignedAxis before = gate.preimage(pauli.axis());
                if (before == null) {
                    return null;
                }
                pauli = before.negatedIf(pauli.isNegative());
            } else if (!(step instanceof RewriteStep.Cx other) || other.axisOn(qubit) != pauli.axis()) {
                return null;
            } else if (other.control() == partner || other.target() == partner) {
                return new Match(place, pauli.isNegative());
            }
        }
        return null;
    }

    private void addPauli(int qubit, Axis axis, boolean needed) {
        // Among Cliffords the identity is written too. It counts against the look-back, which seeded results depend on.
        if (needed || !matrices) {
            add(new RewriteStep.CliffordGate(qubit, needed ? Clifford.pauli(axis) : Clifford.IDENTITY));
        }
    }

    /** Takes a CX off one of its wires, and merges the gates that then become neighbours. */
    private void remove(IntArrayList wire, int place) {
        steps.set(wire.removeAt(place), null);
        if (place < wire.size()
                && stepAt(wire, place) instanceof RewriteStep.OneQubit later
                && mergeInto(wire, place - 1, later)) {
            steps.set(wire.removeAt(place), null);
        }
    }

    /**
     * Multiplies a gate into the step at this place on a wire, if the two are of one kind, and tells whether it did.
     */
    private boolean mergeInto(IntArrayList wire, int place, RewriteStep.OneQubit later) {
        RewriteStep earlier = place < 0 ? null : stepAt(wire, place);
        RewriteStep product;
        if (earlier instanceof RewriteStep.CliffordGate first && later instanceof RewriteStep.CliffordGate second) {
            product = new RewriteStep.CliffordGate(later.qubit(), first.gate().then(second.gate()));
        } else if (earlier instanceof RewriteStep.MatrixGate first && later instanceof RewriteStep.MatrixGate second) {
            product = new RewriteStep.MatrixGate(later.qubit(), second.matrix().times(first.matrix()));
        } else {
            return false;
        }
        steps.set(wire.getInt(place), product);
        return true;
    }

    private RewriteStep stepAt(IntArrayList wire, int place) {
        return Objects.requireNonNull(steps.get(wire.getInt(place)));
    }
}
