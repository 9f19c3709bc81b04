package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects steps. It joins neighbouring Cliffords, and rounds a rotation to a multiple of π/4 that is near enough. */
public final class StepCollector {
    /** What the rounding of a few products leaves of an exact gate. */
    public static final double ROUNDING = 2e-15;

    private static final double QUARTER = Math.PI / 2;

    private final List<RewriteStep> steps = new ArrayList<>();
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
    public static Clifford nearestClifford(Axis axis, double angle) {
        return Clifford.rotation(axis, Math.round(angle / QUARTER));
    }

    /** Whether a rotation is T or T†, but for a Clifford. */
    public static boolean isT(RewriteStep.AxisRotation rotation) {
        return rotation.isConstant() && offClifford(rotation.angle() - Math.PI / 4) <= ROUNDING;
    }

    public void add(RewriteStep step) {
        if (step instanceof RewriteStep.CliffordGate(int qubit, Clifford gate)) {
            waiting[qubit] = waiting[qubit].then(gate);
        } else if (step instanceof RewriteStep.AxisRotation rotation
                && rotation.isConstant()
                && offClifford(rotation.angle()) <= tolerance) {
            error += offClifford(rotation.angle());
            add(new RewriteStep.CliffordGate(rotation.qubit(), nearestClifford(rotation.axis(), rotation.angle())));
        } else {
            for (int i = 0; i < step.width(); i++) {
                flush(step.qubit(i));
            }
            steps.add(
                    step instanceof RewriteStep.AxisRotation rotation && rotation.isConstant()
                            ? roundedToT(rotation)
                            : step);
        }
    }

    private RewriteStep roundedToT(RewriteStep.AxisRotation rotation) {
        double rounded = Math.rint(rotation.angle() / (QUARTER / 2)) * (QUARTER / 2);
        double off = Math.abs(rounded - rotation.angle()) / 2;
        if (off == 0 || off > tolerance) {
            return rotation;
        }
        error += off;
        return new RewriteStep.AxisRotation(rotation.qubit(), rotation.axis(), rounded, null);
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
            steps.add(new RewriteStep.CliffordGate(qubit, waiting[qubit]));
            waiting[qubit] = Clifford.IDENTITY;
        }
    }
}
