package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.gates.Matrix2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects steps. It joins neighbouring Cliffords, and rounds a rotation to a multiple of π/4 that is near enough. */
public final class StepCollector {
    /** What the rounding of a few products leaves of an exact gate. */
    public static final double ROUNDING = 2e-15;

    private static final double QUARTER = Math.PI / 2;

    private final List<Step> steps = new ArrayList<>();
    private final Clifford[] waiting;
    private final double tolerance;
    private double error;

    /** Each rounding moves the circuit by at most {@code tolerance}, in operator distance. */
    public StepCollector(int qubits, double tolerance) {
        waiting = new Clifford[qubits];
        Arrays.fill(waiting, Clifford.IDENTITY);
        this.tolerance = Math.max(tolerance, ROUNDING);
    }

    /** The distance from a rotation to the nearest Clifford about its axis. */
    public static double offClifford(double angle) {
        return Math.abs(Math.IEEEremainder(angle, QUARTER)) / 2;
    }

    /** That Clifford. */
    public static Clifford nearestClifford(int axis, double angle) {
        return Clifford.quarters(axis, Math.round(angle / QUARTER));
    }

    public void add(Step step) {
        if (step instanceof Step.Local(int qubit, Clifford gate)) {
            waiting[qubit] = waiting[qubit].then(gate);
        } else if (step instanceof Step.Turn turn && turn.isConstant() && offClifford(turn.angle()) <= tolerance) {
            error += offClifford(turn.angle());
            add(new Step.Local(turn.qubit(), nearestClifford(turn.axis(), turn.angle())));
        } else {
            for (int i = 0; i < step.width(); i++) {
                flush(step.qubit(i));
            }
            steps.add(step instanceof Step.Turn turn && turn.isConstant() ? roundedToT(turn) : step);
        }
    }

    private Step roundedToT(Step.Turn turn) {
        double rounded = Math.rint(turn.angle() / (QUARTER / 2)) * (QUARTER / 2);
        double off = Math.abs(rounded - turn.angle()) / 2;
        if (off == 0 || off > tolerance) {
            return turn;
        }
        error += off;
        return new Step.Turn(turn.qubit(), turn.axis(), rounded, null);
    }

    /** Adds any one-qubit gate, as the fewest rotations. */
    public void add(int qubit, Matrix2 gate) {
        error += ROUNDING;
        EulerRotations.of(qubit, gate, tolerance).forEach(this::add);
    }

    /** The steps, and how far the roundings have moved them. */
    public StepCircuit finish() {
        for (int qubit = 0; qubit < waiting.length; qubit++) {
            flush(qubit);
        }
        return new StepCircuit(waiting.length, steps, error);
    }

    /** The steps in place of an earlier sketch's. */
    public StepCircuit replacing(StepCircuit earlier) {
        return earlier.replacedBy(finish().steps(), error);
    }

    private void flush(int qubit) {
        if (!waiting[qubit].isIdentity()) {
            steps.add(new Step.Local(qubit, waiting[qubit]));
            waiting[qubit] = Clifford.IDENTITY;
        }
    }
}
