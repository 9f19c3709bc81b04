package io.ketlane.gloa.internal.shortening.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Cancels each CX against an earlier one that it can reach by commuting, in one pass however deeply they nest. */
public final class Cancellation {
    /** Keeps the pass linear. The annealing looks further. */
    private static final int LOOK_BACK = 32;

    /** Where a CX's axis meets an earlier CX on a wire, and whether the Cliffords between have negated it. */
    private record Meeting(int place, boolean negated) {}

    private final List<@Nullable Step> steps = new ArrayList<>();

    /** For each qubit, the indices of its steps. */
    private final IntArrayList[] wires;

    private Cancellation(int qubits) {
        wires = new IntArrayList[qubits];
        Arrays.setAll(wires, _ -> new IntArrayList());
    }

    public static StepCircuit of(StepCircuit sketch) {
        Cancellation pass = new Cancellation(sketch.qubits());
        for (Step step : sketch.steps()) {
            if (!(step instanceof Step.Cx cx && pass.cancels(cx))) {
                pass.add(step);
            }
        }
        StepCollector result = new StepCollector(sketch.qubits(), 0);
        pass.steps.stream().filter(Objects::nonNull).forEach(result::add);
        return result.replacing(sketch);
    }

    private void add(Step step) {
        for (int i = 0; i < step.width(); i++) {
            wires[step.qubit(i)].addInt(steps.size());
        }
        steps.add(step);
        if (step instanceof Step.Local) {
            joinLocals(wires[step.qubit(0)], wires[step.qubit(0)].size() - 1);
        }
    }

    private boolean cancels(Step.Cx cx) {
        Meeting onControl = meeting(cx, cx.control(), cx.target());
        Meeting onTarget = meeting(cx, cx.target(), cx.control());
        IntArrayList control = wires[cx.control()];
        IntArrayList target = wires[cx.target()];
        if (onControl == null || onTarget == null || control.getInt(onControl.place) != target.getInt(onTarget.place)) {
            return false;
        }
        steps.set(control.removeAt(onControl.place), null);
        target.removeAt(onTarget.place);
        joinLocals(control, onControl.place);
        joinLocals(target, onTarget.place);
        // Two gates that act on opposite values of one qubit come to a Pauli on the other.
        add(new Step.Local(cx.target(), Clifford.pauli(onControl.negated ? Axis.X : 0)));
        add(new Step.Local(cx.control(), Clifford.pauli(onTarget.negated ? Axis.Z : 0)));
        return true;
    }

    /** The last CX between the two qubits, if all from it on commute with this one's axis on {@code qubit}. */
    private @Nullable Meeting meeting(Step.Cx cx, int qubit, int partner) {
        IntArrayList wire = wires[qubit];
        int axis = cx.axisOn(qubit);
        for (int place = wire.size() - 1; place >= Math.max(0, wire.size() - LOOK_BACK); place--) {
            Step step = steps.get(wire.getInt(place));
            if (step instanceof Step.Local local) {
                axis = local.gate().image(axis);
            } else if (step instanceof Step.Cx other && other.axisOn(qubit) == Math.abs(axis)) {
                if (other.control() == partner || other.target() == partner) {
                    return new Meeting(place, axis < 0);
                }
            } else if (!(step instanceof Step.Turn turn && turn.axis() == Math.abs(axis))) {
                break;
            }
        }
        return null;
    }

    /** Joins the step at this place with the one before, if both are Cliffords, so that they do not pile up. */
    private void joinLocals(IntArrayList wire, int place) {
        if (place > 0
                && place < wire.size()
                && steps.get(wire.getInt(place - 1)) instanceof Step.Local(int qubit, Clifford first)
                && steps.get(wire.getInt(place)) instanceof Step.Local(int _, Clifford second)) {
            steps.set(wire.getInt(place - 1), new Step.Local(qubit, first.then(second)));
            steps.set(wire.removeAt(place), null);
        }
    }
}
