package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.RewriteStep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replaces each run of constant gates on one qubit by the Euler rotations of its product, where those are fewer. */
public final class OneQubitRuns {
    private final StepCollector result;
    private final List<List<RewriteStep.OneQubit>> runs;
    private final double tolerance;

    private OneQubitRuns(int qubits, double tolerance) {
        result = new StepCollector(qubits, tolerance);
        runs = Stream.<List<RewriteStep.OneQubit>>generate(ArrayList::new)
                .limit(qubits)
                .toList();
        this.tolerance = Math.max(tolerance, StepCollector.EXACT_GATE_ERROR);
    }

    public static StepCircuit of(StepCircuit circuit, double tolerance) {
        OneQubitRuns pass = new OneQubitRuns(circuit.qubits(), tolerance);
        for (RewriteStep step : circuit.steps()) {
            if (step instanceof RewriteStep.OneQubit single && step.isConstant()) {
                pass.runs.get(single.qubit()).add(single);
            } else {
                for (int i = 0; i < step.width(); i++) {
                    pass.end(step.qubit(i));
                }
                pass.result.add(step);
            }
        }
        for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
            pass.end(qubit);
        }
        return pass.result.replacing(circuit);
    }

    private void end(int qubit) {
        List<RewriteStep.OneQubit> run = runs.get(qubit);
        Matrix2 product = shorterProduct(qubit, run);
        if (product == null) {
            run.forEach(result::add);
        } else {
            result.add(qubit, product);
        }
        run.clear();
    }

    /** A run's product, if that takes fewer rotations than the run has. */
    private @Nullable Matrix2 shorterProduct(int qubit, List<RewriteStep.OneQubit> run) {
        int rotations = 0;
        for (RewriteStep step : run) {
            rotations += step instanceof RewriteStep.AxisRotation ? 1 : 0;
        }
        // Phase folding has merged rotations about one axis, and two about different axes seldom come to fewer.
        if (rotations <= 2) {
            return null;
        }
        Matrix2 product = Matrix2.IDENTITY;
        for (RewriteStep.OneQubit step : run) {
            product = step.matrix().times(product);
        }
        return EulerRotations.rotationCount(EulerRotations.of(qubit, product, tolerance), tolerance) < rotations
                ? product
                : null;
    }
}
