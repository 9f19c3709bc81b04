package io.ketlane.gloa.internal.blocks;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.kernel.SmallMatrix;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Step;

/** The matrix of some constant steps, by plain loops that share nothing with the fits whose results it checks. */
public final class BlockMatrix {
    private final int size;

    /** Row by row, with each real part before its imaginary part. */
    private final double[] entries;

    public BlockMatrix(Sketch block) {
        size = 1 << block.qubits();
        SmallMatrix product = new SmallMatrix(ComplexMatrix.identity(size));
        entries = product.entries;
        for (Step step : block.steps()) {
            switch (step) {
                case Step.Cx(int control, int target) -> product.append(Matrix2.X, 1 << target, 1 << control);
                case Step.Single single -> product.append(single.matrix(), 1 << single.qubit(), 0);
                case Step.Wall _ -> throw new IllegalArgumentException("a wall has no matrix");
            }
        }
    }

    public ComplexMatrix matrix() {
        return ComplexMatrix.ofInterleaved(size, size, entries);
    }

    /** The Frobenius distance at the best phase, which bounds the operator distance. */
    public double distanceTo(BlockMatrix other) {
        double[] theirs = other.entries;
        double re = 0;
        double im = 0;
        for (int i = 0; i < entries.length; i += 2) {
            re += theirs[i] * entries[i] + theirs[i + 1] * entries[i + 1];
            im += theirs[i] * entries[i + 1] - theirs[i + 1] * entries[i];
        }
        Complex phase = Complex.phase(Math.atan2(im, re));
        double sum = 0;
        for (int i = 0; i < entries.length; i += 2) {
            double x = entries[i] - (phase.re() * theirs[i] - phase.im() * theirs[i + 1]);
            double y = entries[i + 1] - (phase.re() * theirs[i + 1] + phase.im() * theirs[i]);
            sum += x * x + y * y;
        }
        return Math.sqrt(sum);
    }
}
