package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Cuts a circuit into regions that follow one another, so that any of them can be replaced at once. It takes time in
 * proportion to the circuit. Each region starts at the earliest step that is left, and spreads along CX gates.
 */
final class Partition {
    /** The most that a region may hold. */
    record Capacity(int qubits, int cxCount, int rotations, boolean parameters) {
        boolean admits(RewriteStep step) {
            return step.isConstant() || (parameters && step instanceof RewriteStep.AxisRotation);
        }
    }

    private final List<RewriteStep> steps;
    private final boolean[] taken;

    /** For each qubit, its steps' indices, and how many of them have been taken. */
    private final int[][] wires;

    private final int[] heads;

    /** Each qubit's number in the region at hand, or -1. */
    private final int[] places;

    private int earliest;

    Partition(StepCircuit sketch) {
        steps = sketch.steps();
        taken = new boolean[steps.size()];
        heads = new int[sketch.qubits()];
        places = new int[sketch.qubits()];
        Arrays.fill(places, -1);
        IntArrayList[] lists = new IntArrayList[sketch.qubits()];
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

    /** The next region. A step that the limits do not admit is one by itself, so walls keep their order. */
    Region next(Capacity limits) {
        RewriteStep first = steps.get(earliest);
        if (!limits.admits(first)) {
            take(earliest);
            return Region.fence(first);
        }
        IntArrayList qubits = new IntArrayList();
        List<RewriteStep> inside = new ArrayList<>();
        join(first.qubit(0), qubits);
        long open = 1;
        for (int cxCount = 0, rotations = 0; open != 0; ) {
            int place = earliestOf(open, qubits);
            int index = head(qubits.getInt(place));
            RewriteStep step = index < steps.size() ? steps.get(index) : null;
            int partner = step instanceof RewriteStep.Cx cx ? cx.control() + cx.target() - qubits.getInt(place) : -1;
            if (partner >= 0 && places[partner] < 0 && qubits.size() < limits.qubits && cxCount < limits.cxCount) {
                open |= 1L << qubits.size();
                join(partner, qubits);
            } else if (step instanceof RewriteStep.CliffordGate
                    || (step instanceof RewriteStep.AxisRotation
                            && limits.admits(step)
                            && rotations++ < limits.rotations)
                    || (partner >= 0 && places[partner] >= 0 && head(partner) == index && cxCount++ < limits.cxCount)) {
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

    private int earliestOf(long open, IntArrayList qubits) {
        int best = Long.numberOfTrailingZeros(open);
        for (long rest = open; rest != 0; rest &= rest - 1) {
            int place = Long.numberOfTrailingZeros(rest);
            best = head(qubits.getInt(place)) < head(qubits.getInt(best)) ? place : best;
        }
        return best;
    }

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
