package io.ketlane.gloa.internal.shortening.blocks;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepCollector;
import io.ketlane.gloa.internal.synthesis.fitting.FitGate;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rounds a block's rotations to Cliffords, the nearest first, wherever a refit of the other angles makes up for it. A
 * fitted circuit has many such spare angles, and they hide which of its gates commute.
 */
final class CliffordRounding {
    /** A spare angle is made up for in a few fast steps, so a fit that does not halve its error is given up. */
    private static final Fitter.StopRule REFIT = new Fitter.StopRule(80, 0.5);

    private CliffordRounding() {}

    static StepCircuit of(StepCircuit block, Fitter fitter, double tolerance) {
        double goal = LayoutRefit.infidelityFor(tolerance, block.qubits());
        FitGate[] fitGates =
                block.steps().stream().map(CliffordRounding::fitGate).toArray(FitGate[]::new);
        List<Integer> order = IntStream.range(0, fitGates.length)
                .filter(i -> block.steps().get(i) instanceof RewriteStep.AxisRotation)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> StepCollector.distanceToClifford(fitGates[i].angle())))
                .toList();
        List<RewriteStep> steps = new ArrayList<>(block.steps());
        for (int index : order) {
            RewriteStep.AxisRotation rotation = (RewriteStep.AxisRotation) steps.get(index);
            RewriteStep rounded = new RewriteStep.CliffordGate(
                    rotation.qubit(), StepCollector.nearestClifford(rotation.axis(), fitGates[index].angle()));
            FitGate[] trial = fitGates.clone();
            trial[index] = fitGate(rounded);
            if (fitter.fit(trial, Fitter.EXACT, REFIT) <= goal) {
                System.arraycopy(trial, 0, fitGates, 0, trial.length);
                steps.set(index, rounded);
            }
        }
        StepCollector result = new StepCollector(block.qubits(), 0);
        for (int i = 0; i < fitGates.length; i++) {
            result.add(
                    steps.get(i) instanceof RewriteStep.AxisRotation rotation
                            ? new RewriteStep.AxisRotation(rotation.qubit(), rotation.axis(), fitGates[i].angle(), null)
                            : steps.get(i));
        }
        return result.finish();
    }

    private static FitGate fitGate(RewriteStep step) {
        return switch (step) {
            case RewriteStep.Cx(int control, int target) ->
                new FitGate(target, 1 << control, 1 << control, FitGate.Freedom.FIXED, Matrix2.X, 0);
            case RewriteStep.CliffordGate local -> FitGate.free(local.qubit(), FitGate.Freedom.FIXED, local.matrix());
            case RewriteStep.AxisRotation rotation ->
                FitGate.rotation(rotation.qubit(), 0, 0, freedom(rotation.axis()), rotation.angle());
            default -> throw new IllegalArgumentException(step + " cannot be fitted");
        };
    }

    private static FitGate.Freedom freedom(Axis axis) {
        return switch (axis) {
            case X -> FitGate.Freedom.RX;
            case Y -> FitGate.Freedom.RY;
            case Z -> FitGate.Freedom.RZ;
        };
    }
}
