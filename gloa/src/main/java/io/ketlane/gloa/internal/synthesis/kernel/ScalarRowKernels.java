package io.ketlane.gloa.internal.synthesis.kernel;

/** The inner loops in plain Java. */
final class ScalarRowKernels implements RowKernels {
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void mixRows(double[] rows, int width, int[] listed, int partner, double[] m) {
        int step = 2 * width * partner;
        for (int row : listed) {
            for (int first = 2 * width * row; first < 2 * width * row + width; first++) {
                double r0 = rows[first];
                double i0 = rows[first + width];
                double r1 = rows[first + step];
                double i1 = rows[first + step + width];
                for (int k = 0, at = first; k < 8; k += 4, at += step) {
                    rows[at] = m[k] * r0 - m[k + 1] * i0 + m[k + 2] * r1 - m[k + 3] * i1;
                    rows[at + width] = m[k] * i0 + m[k + 1] * r0 + m[k + 2] * i1 + m[k + 3] * r1;
                }
            }
        }
    }

    @Override
    public void overlap(double[] rows, int width, int size, int[] listed, int left, int right, double[] out) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < width; j++) {
                double re = 0;
                double im = 0;
                for (int row : listed) {
                    int a = 2 * width * (row + left) + i;
                    int b = 2 * width * (row + right) + j;
                    re += rows[a] * rows[b] + rows[a + width] * rows[b + width];
                    im += rows[a] * rows[b + width] - rows[a + width] * rows[b];
                }
                out[2 * width * i + j] = re;
                out[2 * width * i + width + j] = im;
            }
        }
    }

    @Override
    public void dots(double[] vectors, int stride, int length, int i, int j, double[] out) {
        for (int pair = 0; pair < 8; pair++) {
            int a = (i + pair / 4) * stride;
            int b = (j + pair % 4) * stride;
            double sum = 0;
            for (int k = 0; k < length; k++) {
                sum += vectors[a + k] * vectors[b + k];
            }
            out[pair] = sum;
        }
    }
}
