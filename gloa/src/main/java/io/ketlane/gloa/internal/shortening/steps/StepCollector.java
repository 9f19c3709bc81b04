package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects steps into a {@link StepCircuit}. It multiplies neighbouring Cliffords together, rounds an angle to a
 * multiple of π/4 if it is near enough, and adds up the error of that rounding.
 */
public final class StepCollector {
    /** The operator distance that the rounding errors of a few products put between a gate and its exact value. */
    public static final double EXACT_GATE_ERROR = 2e-15;

    private static final double QUARTER_TURN = Math.PI / 2;

    private final List<RewriteStep> steps = new ArrayList<>();
    /** For each qubit, the product of the Cliffords since its last step. */
    private final Clifford[] waiting;

    private final double tolerance;
    private double error;

    /** Each rounding moves the circuit by at most {@code tolerance}, in operator distance. */
    public StepCollector(int qubits, double tolerance) {
        waiting = new Clifford[qubits];
        Arrays.fill(waiting, Clifford.IDENTITY);
        this.tolerance = Math.max(tolerance, EXACT_GATE_ERROR);
    }

    /** The distance from a rotation to the nearest Clifford about its axis. */
    public static double distanceToClifford(double angle) {
        return Math.abs(Math.IEEEremainder(angle, QUARTER_TURN)) / 2;
    }

    /** The Clifford that is nearest to a rotation, of those about its axis. */
    public static Clifford nearestClifford(Axis axis, double angle) {
        return Clifford.rotation(axis, Math.round(angle / QUARTER_TURN));
    }

    /** Whether a rotation is T or T†, but for a Clifford. */
    public static boolean isT(RewriteStep.AxisRotation rotation) {
        return rotation.isConstant() && distanceToClifford(rotation.angle() - Math.PI / 4) <= EXACT_GATE_ERROR;
    }

    public void add(RewriteStep step) {
        if (step instanceof RewriteStep.CliffordGate(int qubit, Clifford gate)) {
            waiting[qubit] = waiting[qubit].then(gate);
        } else if (step instanceof RewriteStep.AxisRotation rotation
                && rotation.isConstant()
                && distanceToClifford(rotation.angle()) <= tolerance) {
            error += distanceToClifford(rotation.angle());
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
        double rounded = Math.rint(rotation.angle() / (QUARTER_TURN / 2)) * (QUARTER_TURN / 2);
        double off = Math.abs(rounded - rotation.angle()) / 2;
        if (off == 0 || off > tolerance) {
            return rotation;
        }
        error += off;
        return new RewriteStep.AxisRotation(rotation.qubit(), rotation.axis(), rounded, null);
    }

    /** Adds any one-qubit gate, as the fewest rotations. */
    public void add(int qubit, Matrix2 gate) {
        error += EXACT_GATE_ERROR;
        EulerRotations.of(qubit, gate, tolerance).forEach(this::add);
    }

    /** The steps, and how far the roundings have moved them. */
    public StepCircuit finish() {
        for (int qubit = 0; qubit < waiting.length; qubit++) {
            flush(qubit);
        }
        return new StepCircuit(waiting.length, steps, error);
    }

    /** The steps, as a replacement for an earlier circuit, whose error they inherit. */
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
