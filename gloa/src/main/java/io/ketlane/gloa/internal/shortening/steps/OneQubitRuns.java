package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.RewriteStep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Multiplies out each run of constant gates on one qubit, where that leaves fewer rotations. */
public final class OneQubitRuns {
    private final StepCollector result;
    private final List<List<RewriteStep.OneQubit>> runs;
    private final double tolerance;

    private OneQubitRuns(int qubits, double tolerance) {
        result = new StepCollector(qubits, tolerance);
        runs = Stream.<List<RewriteStep.OneQubit>>generate(ArrayList::new)
                .limit(qubits)
                .toList();
        this.tolerance = Math.max(tolerance, StepCollector.ROUNDING);
    }

    public static StepCircuit of(StepCircuit sketch, double tolerance) {
        OneQubitRuns pass = new OneQubitRuns(sketch.qubits(), tolerance);
        for (RewriteStep step : sketch.steps()) {
            if (step instanceof RewriteStep.OneQubit single && step.isConstant()) {
                pass.runs.get(single.qubit()).add(single);
            } else {
                for (int i = 0; i < step.width(); i++) {
                    pass.end(step.qubit(i));
                }
                pass.result.add(step);
            }
        }
        for (int qubit = 0; qubit < sketch.qubits(); qubit++) {
            pass.end(qubit);
        }
        return pass.result.replacing(sketch);
    }

    private void end(int qubit) {
        List<RewriteStep.OneQubit> run = runs.get(qubit);
        int rotations = 0;
        for (RewriteStep step : run) {
            rotations += step instanceof RewriteStep.AxisRotation ? 1 : 0;
        }
        Matrix2 product = Matrix2.IDENTITY;
        // Folding has merged rotations about one axis, and two about different axes seldom come to fewer.
        for (int i = 0; rotations > 2 && i < run.size(); i++) {
            product = run.get(i).matrix().times(product);
        }
        if (rotations > 2
                && EulerRotations.count(EulerRotations.of(qubit, product, tolerance), tolerance) < rotations) {
            result.add(qubit, product);
        } else {
            run.forEach(result::add);
        }
        run.clear();
    }
}
