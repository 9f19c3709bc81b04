package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Cuts a circuit into regions, in time proportional to its length. The regions' gates, one region after another, make
 * the same circuit, so every region can be replaced independently. Each starts at the earliest step that is left, and
 * spreads to other qubits along CX gates.
 */
final class Partition {
    /** The most that a region may hold, and whether it may hold rotations by free parameters. */
    record Capacity(int qubits, int cxCount, int rotations, boolean parameters) {
        boolean admits(RewriteStep step) {
            return step.isConstant() || (parameters && step instanceof RewriteStep.AxisRotation);
        }
    }

    private final List<RewriteStep> steps;
    private final boolean[] taken;

    /** For each qubit, the indices of its steps. */
    private final int[][] wires;

    /** For each qubit, how many of its steps have been taken. */
    private final int[] heads;

    /** Each qubit's number in the region that is being cut, or -1 if it is not in it. */
    private final int[] places;

    private int earliest;

    Partition(StepCircuit circuit) {
        steps = circuit.steps();
        taken = new boolean[steps.size()];
        heads = new int[circuit.qubits()];
        places = new int[circuit.qubits()];
        Arrays.fill(places, -1);
        IntArrayList[] lists = new IntArrayList[circuit.qubits()];
        Arrays.setAll(lists, _ -> new IntArrayList());
        for (int index = 0; index < steps.size(); index++) {
            for (int i = 0; i < steps.get(index).width(); i++) {
                lists[steps.get(index).qubit(i)].addInt(index);
            }
        }
        wires = Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    boolean hasNext() {
        while (earliest < taken.length && taken[earliest]) {
            earliest++;
        }
        return earliest < taken.length;
    }

    /** The next region. A step that no region may hold is returned by itself, so fences keep their order. */
    Region next(Capacity capacity) {
        RewriteStep first = steps.get(earliest);
        if (!capacity.admits(first)) {
            take(earliest);
            return Region.fence(first);
        }
        IntArrayList qubits = new IntArrayList();
        List<RewriteStep> inside = new ArrayList<>();
        join(first.qubit(0), qubits);
        // A bit for each of the region's qubits that may still add steps. A qubit closes at the first step that does
        // not fit.
        long open = 1;
        for (int cxCount = 0, rotations = 0; open != 0; ) {
            int place = earliestOf(open, qubits);
            int index = head(qubits.getInt(place));
            RewriteStep step = index < steps.size() ? steps.get(index) : null;
            int partner = step instanceof RewriteStep.Cx cx ? cx.control() + cx.target() - qubits.getInt(place) : -1;
            if (partner >= 0 && places[partner] < 0 && qubits.size() < capacity.qubits && cxCount < capacity.cxCount) {
                open |= 1L << qubits.size();
                join(partner, qubits);
            } else if (step instanceof RewriteStep.CliffordGate
                    || (step instanceof RewriteStep.AxisRotation
                            && capacity.admits(step)
                            && rotations++ < capacity.rotations)
                    || (partner >= 0
                            && places[partner] >= 0
                            && head(partner) == index
                            && cxCount++ < capacity.cxCount)) {
                inside.add(steps.get(index).on(places));
                take(index);
            } else {
                open &= ~(1L << place);
            }
        }
        qubits.forEachInt(qubit -> places[qubit] = -1);
        return new Region(qubits.toIntArray(), new StepCircuit(qubits.size(), inside, 0));
    }

    private void join(int qubit, IntArrayList qubits) {
        places[qubit] = qubits.size();
        qubits.addInt(qubit);
    }

    /** The number, in the region, of the open qubit whose next step comes first. */
    private int earliestOf(long open, IntArrayList qubits) {
        int best = Long.numberOfTrailingZeros(open);
        for (long rest = open; rest != 0; rest &= rest - 1) {
            int place = Long.numberOfTrailingZeros(rest);
            best = head(qubits.getInt(place)) < head(qubits.getInt(best)) ? place : best;
        }
        return best;
    }

    /** The index of a qubit's next step, or the largest int if it has none. */
    private int head(int qubit) {
        return heads[qubit] < wires[qubit].length ? wires[qubit][heads[qubit]] : Integer.MAX_VALUE;
    }

    private void take(int index) {
        taken[index] = true;
        for (int i = 0; i < steps.get(index).width(); i++) {
            heads[steps.get(index).qubit(i)]++;
        }
    }
}
