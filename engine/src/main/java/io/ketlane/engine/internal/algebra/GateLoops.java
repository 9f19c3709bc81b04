package io.ketlane.engine.internal.algebra;

/**
 * The plain loops that apply a gate to interleaved amplitudes on the heap, in place. A row-major matrix is a state of
 * twice the qubits, whose upper half picks the row, so they multiply small matrices too.
 *
 * <p>Each loop visits the basis state {@code first}, and every other that sets some of the bits of {@code free} as well.
 */
public final class GateLoops {
    private GateLoops() {}

    /** Multiplies each visited amplitude by a factor. */
    public static void scale(double[] parts, int first, int free, double re, double im) {
        int count = re == 1 && im == 0 ? 0 : 1 << Integer.bitCount(free);
        for (int i = 0, rest = 0; i < count; i++, rest = (rest - free) & free) {
            int at = 2 * (first | rest);
            double oldRe = parts[at];
            double oldIm = parts[at + 1];
            parts[at] = oldRe * re - oldIm * im;
            parts[at + 1] = oldRe * im + oldIm * re;
        }
    }

    /** Applies an interleaved 2×2 matrix to each visited amplitude and the one whose index differs by {@code flips}. */
    public static void mix(double[] parts, int first, int free, int flips, double[] m) {
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            int zero = 2 * (first | rest);
            int one = zero ^ 2 * flips;
            double r0 = parts[zero];
            double i0 = parts[zero + 1];
            double r1 = parts[one];
            double i1 = parts[one + 1];
            parts[zero] = m[0] * r0 - m[1] * i0 + m[2] * r1 - m[3] * i1;
            parts[zero + 1] = m[0] * i0 + m[1] * r0 + m[2] * i1 + m[3] * r1;
            parts[one] = m[4] * r0 - m[5] * i0 + m[6] * r1 - m[7] * i1;
            parts[one + 1] = m[4] * i0 + m[5] * r0 + m[6] * i1 + m[7] * r1;
        }
    }

    /** The same for a matrix whose imaginary parts are 0, in half the multiplications. */
    public static void mixByReals(double[] parts, int first, int free, int flips, double[] m) {
        double a = m[0];
        double b = m[2];
        double c = m[4];
        double d = m[6];
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            int zero = 2 * (first | rest);
            int one = zero ^ 2 * flips;
            for (int part = 0; part < 2; part++) {
                double upper = parts[zero + part];
                double lower = parts[one + part];
                parts[zero + part] = a * upper + b * lower;
                parts[one + part] = c * upper + d * lower;
            }
        }
    }

    /** Applies an interleaved matrix to the amplitudes at these {@link #offsets} from each visited one. */
    public static void multiply(double[] parts, int first, int free, int[] offsets, double[] matrix) {
        double[] column = new double[2 * offsets.length];
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            gather(parts, first | rest, offsets, column);
            for (int row = 0, at = 0; row < offsets.length; row++) {
                double re = 0;
                double im = 0;
                for (int k = 0; k < column.length; k += 2, at += 2) {
                    re += matrix[at] * column[k] - matrix[at + 1] * column[k + 1];
                    im += matrix[at] * column[k + 1] + matrix[at + 1] * column[k];
                }
                parts[2 * (first | rest | offsets[row])] = re;
                parts[2 * (first | rest | offsets[row]) + 1] = im;
            }
        }
    }

    /** The same for the permutation that takes the amplitude at offset i to offset {@code images[i]}. */
    public static void permute(double[] parts, int first, int free, int[] offsets, int[] images) {
        double[] column = new double[2 * offsets.length];
        for (int i = 0, rest = 0, count = 1 << Integer.bitCount(free); i < count; i++, rest = (rest - free) & free) {
            gather(parts, first | rest, offsets, column);
            for (int row = 0; row < offsets.length; row++) {
                System.arraycopy(column, 2 * row, parts, 2 * (first | rest | offsets[images[row]]), 2);
            }
        }
    }

    /** Where each basis state of a gate on these qubits lies, from the place of its first. */
    public static int[] offsets(int[] qubits) {
        int[] offsets = new int[1 << qubits.length];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i & (i - 1)] | 1 << qubits[Integer.numberOfTrailingZeros(i)];
        }
        return offsets;
    }

    private static void gather(double[] parts, int start, int[] offsets, double[] column) {
        for (int row = 0; row < offsets.length; row++) {
            column[2 * row] = parts[2 * (start | offsets[row])];
            column[2 * row + 1] = parts[2 * (start | offsets[row]) + 1];
        }
    }
}
