package io.ketlane.gloa.internal.synthesis.fitting;

import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.agrona.BitUtil;

/** Solves (JᵀJ + D) δ = Jᵀr + g by Cholesky. It is the fit's inner loop, so it runs on the SIMD dot products. */
final class NormalEquations {
    /** A system with fewer rows takes milliseconds, and is not worth a look at the clock. */
    private static final int ROWS_BETWEEN_POLLS = 128;

    private final RowKernels kernels;
    private final BooleanSupplier stopped;
    private final double[] tile = new double[64];
    private double[] gram = {};
    private double[] factor = {};
    /** The reciprocals of the factor's diagonal, which is itself left at 0. */
    private double[] inverses = {};

    private int count;
    private int stride;

    /**
     * Once {@code stopped} holds, a large system is left unfinished. Its step is then arbitrary, which does no harm: a
     * fit takes a step only if it lowers the error.
     */
    NormalEquations(RowKernels kernels, BooleanSupplier stopped) {
        this.stopped = stopped;
        this.kernels = kernels;
    }

    /** Forms JᵀJ from {@code directions} vectors. The residual follows them, so Jᵀr becomes the last row. */
    void form(double[] vectors, int length, int directions) {
        count = directions;
        stride = BitUtil.align(directions + 1, 8);
        if (gram.length < stride * stride) {
            gram = new double[stride * stride];
            factor = new double[stride * stride];
            inverses = new double[stride];
        }
        for (int i = 0; i <= count && !stopsAt(i); i += 2) {
            for (int j = 0; j <= i + 1; j += 4) {
                kernels.dots(vectors, length, length, i, j, tile);
                System.arraycopy(tile, 0, gram, i * stride + j, 4);
                System.arraycopy(tile, 4, gram, (i + 1) * stride + j, 4);
            }
        }
    }

    /** Writes δ to {@code step}, and gives δ·(Dδ + Jᵀr + g), the fall in the squared error that the model predicts. */
    double solve(double[] diagonal, double[] gradient, double[] step) {
        Arrays.fill(factor, 0, stride * stride, 0);
        // Four columns at a time. Entries not yet computed are 0, so the dot products may run past them.
        for (int j = 0; j < count && !stopsAt(j); j += 4) {
            int known = BitUtil.align(j, kernels.lanes());
            for (int i = j; i <= count; i += 2) {
                kernels.dots(factor, stride, known, i, j, tile);
                finishRow(i, j, 0, diagonal, gradient);
                if (i < count) {
                    finishRow(i + 1, j, 4, diagonal, gradient);
                }
            }
        }
        // The last row has had the forward substitution done with the factorisation.
        System.arraycopy(factor, count * stride, step, 0, count);
        for (int i = count - 1; i >= 0; i--) {
            double value = step[i] * inverses[i];
            step[i] = value;
            for (int k = 0; k < i; k++) {
                step[k] -= value * factor[i * stride + k];
            }
        }
        double predicted = 0;
        for (int i = 0; i < count; i++) {
            predicted += step[i] * (diagonal[i] * step[i] + gram[count * stride + i] + gradient[i]);
        }
        return predicted;
    }

    private boolean stopsAt(int row) {
        return row > 0 && row % ROWS_BETWEEN_POLLS == 0 && stopped.getAsBoolean();
    }

    private void finishRow(int i, int j, int at, double[] diagonal, double[] gradient) {
        for (int column = j; column < Math.min(j + 4, Math.min(i + 1, count)); column++) {
            double value = gram[i * stride + column] - tile[at + column - j] + (i == count ? gradient[column] : 0);
            for (int k = j; k < column; k++) {
                value -= factor[i * stride + k] * factor[column * stride + k];
            }
            if (column == i) {
                // The pivot is at least the damping, but for rounding.
                inverses[i] = 1 / Math.sqrt(Math.max(value + diagonal[i], diagonal[i]));
            } else {
                factor[i * stride + column] = value * inverses[column];
            }
        }
    }
}
