package io.ketlane.gloa.internal.blocks;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Step;

/** The matrix of some constant steps, by plain loops that share nothing with the fits whose results it checks. */
public final class BlockMatrix {
    private final int size;

    /** Row by row, with each real part before its imaginary part. */
    private final double[] entries;

    public BlockMatrix(Sketch block) {
        size = 1 << block.qubits();
        entries = new double[2 * size * size];
        for (int i = 0; i < size; i++) {
            entries[2 * i * (size + 1)] = 1;
        }
        for (Step step : block.steps()) {
            switch (step) {
                case Step.Cx(int control, int target) -> apply(Matrix2.X, 1 << target, 1 << control);
                case Step.Single single -> apply(single.matrix(), 1 << single.qubit(), 0);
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

    private void apply(Matrix2 m, int target, int control) {
        for (int row = 0; row < size; row++) {
            if ((row & (target | control)) == control) {
                for (int a = 2 * size * row, b = a + 2 * size * target; a < 2 * size * (row + 1); a += 2, b += 2) {
                    double r0 = entries[a];
                    double i0 = entries[a + 1];
                    double r1 = entries[b];
                    double i1 = entries[b + 1];
                    entries[a] = m.ar() * r0 - m.ai() * i0 + m.br() * r1 - m.bi() * i1;
                    entries[a + 1] = m.ar() * i0 + m.ai() * r0 + m.br() * i1 + m.bi() * r1;
                    entries[b] = m.cr() * r0 - m.ci() * i0 + m.dr() * r1 - m.di() * i1;
                    entries[b + 1] = m.cr() * i0 + m.ci() * r0 + m.dr() * i1 + m.di() * r1;
                }
            }
        }
    }
}
