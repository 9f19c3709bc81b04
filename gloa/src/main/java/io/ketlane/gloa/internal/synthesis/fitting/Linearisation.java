package io.ketlane.gloa.internal.synthesis.fitting;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A circuit's distance from the target, and its derivatives.
 *
 * <p>Let W = U·T†, which is the identity for a perfect fit. A small rotation by δ about σ after one gate multiplies W
 * on the right by 1 − iδG/2, where G = V†σV and V is the product up to that gate. So a step should make ΣδG/2 cancel
 * the anti-Hermitian part of W, which is a linear least-squares problem.
 *
 * <p>Each Hermitian matrix is stored as one real matrix, the sum of its real and imaginary parts. That keeps inner
 * products, and takes half the room.
 */
final class Linearisation {
    private final RowKernels kernels;
    private final int size;
    private final int width;
    private final double[] start;
    private final double[] product;
    private final double[] overlap;
    private final double[] entries = new double[8];
    /**
     * For each target and controls, the rows whose target bit is 0 and whose controls hold. Each is made when first
     * needed.
     */
    private final int[][] rowLists;

    /**
     * Each direction's G/2, and then the residual, each {@link #length} long. There is room for the kernel to read past
     * the end.
     */
    double[] vectors = {};

    final int length;

    Linearisation(ComplexMatrix target, RowKernels kernels) {
        this.kernels = kernels;
        size = target.rows();
        width = Math.max(size, kernels.lanes());
        length = Math.max(size * size, kernels.lanes());
        start = new double[2 * width * size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                start[2 * width * row + column] = target.get(column, row).re();
                start[2 * width * row + width + column] =
                        -target.get(column, row).im();
            }
        }
        product = new double[start.length];
        overlap = new double[start.length];
        rowLists = new int[8 * size * size][];
    }

    /** One minus the trace fidelity, summed from the entries' own errors so that it keeps its digits when tiny. */
    double infidelity(FitGate[] circuit) {
        System.arraycopy(start, 0, product, 0, start.length);
        for (FitGate fitGate : circuit) {
            apply(fitGate);
        }
        removePhase();
        double error = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double re = product[2 * width * row + column] - (row == column ? 1 : 0);
                double im = product[2 * width * row + width + column];
                error += re * re + im * im;
            }
        }
        return error / (2 * size);
    }

    /** Fills {@link #vectors} for a circuit with this many directions. */
    void linearise(FitGate[] circuit, int directions) {
        if (vectors.length < (directions + 8) * length) {
            vectors = new double[(2 * directions + 8) * length];
        }
        System.arraycopy(start, 0, product, 0, start.length);
        int at = 0;
        for (FitGate fitGate : circuit) {
            apply(fitGate);
            String letters = fitGate.freedom().directions;
            for (int i = 0; i < letters.length(); i++, at += length) {
                direction(fitGate, letters.charAt(i), i == 0, at);
            }
        }
        removePhase();
        store(product, 0, 0.5, at);
    }

    /** Stores G/2 for one direction of a gate. X and Y share one overlap, which the first of them computes. */
    private void direction(FitGate fitGate, char letter, boolean first, int at) {
        int[] rows = rowsOf(fitGate);
        int bit = 1 << fitGate.target();
        if (letter == 'X' || letter == 'Y') {
            if (first) {
                kernels.overlap(product, width, size, rows, 0, bit, overlap);
            }
            store(overlap, letter == 'X' ? 0.5 : 0, letter == 'X' ? 0 : 0.5, at);
            return;
        }
        // A phase on 1 is exp(iδ Π₁), and Z is Π₀ − Π₁; without controls, Π₀ is 1 − Π₁.
        kernels.overlap(product, width, size, rows, bit, bit, overlap);
        boolean both = letter == 'Z' && fitGate.controls() != 0;
        store(overlap, both ? -0.25 : -0.5, 0, at);
        if (both) {
            kernels.overlap(product, width, size, rows, 0, 0, overlap);
            store(overlap, 0.25, 0, at + length);
            for (int i = at; i < at + length; i++) {
                vectors[i] += vectors[i + length];
            }
        } else {
            // The global phase is free, so only the traceless part counts.
            for (int i = 0; i < size; i++) {
                vectors[at + i * size + i] += (double) rows.length / size;
            }
        }
    }

    /** Stores {@code a(B + B†) + b(B − B†)/i}. */
    private void store(double[] matrix, double a, double b, int at) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                int here = 2 * width * row + column;
                int mirror = 2 * width * column + row;
                double re = a * (matrix[here] + matrix[mirror]) + b * (matrix[here + width] + matrix[mirror + width]);
                double im = a * (matrix[here + width] - matrix[mirror + width]) + b * (matrix[mirror] - matrix[here]);
                vectors[at + row * size + column] = re + im;
                vectors[at + column * size + row] = re - im;
            }
        }
    }

    private void apply(FitGate fitGate) {
        fitGate.matrix().copyTo(entries, 0);
        kernels.mixRows(product, width, rowsOf(fitGate), 1 << fitGate.target(), entries);
    }

    private void removePhase() {
        double re = 0;
        double im = 0;
        for (int i = 0; i < size; i++) {
            re += product[2 * width * i + i];
            im += product[2 * width * i + width + i];
        }
        double magnitude = Math.sqrt(re * re + im * im);
        if (magnitude > 0) {
            Arrays.fill(entries, 0);
            entries[0] = entries[6] = re / magnitude;
            entries[1] = entries[7] = -im / magnitude;
            kernels.mixRows(product, width, rowsOf(0, 0, 0), 1, entries);
        }
    }

    private int[] rowsOf(FitGate fitGate) {
        return rowsOf(fitGate.target(), fitGate.controls(), fitGate.controlValues());
    }

    private int[] rowsOf(int target, int controls, int values) {
        int key = (target * size + controls) * size + values;
        if (rowLists[key] == null) {
            rowLists[key] = IntStream.range(0, size)
                    .filter(row -> (row >> target & 1) == 0 && (row & controls) == values)
                    .toArray();
        }
        return rowLists[key];
    }
}
