package io.ketlane.gloa.internal.synthesis.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.ketlane.engine.internal.machine.VectorWidth;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops in SIMD. They are flat, because a vector passed to a method that is not inlined is boxed. */
final class VectorRowKernels implements RowKernels {
    private static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    private static final int LANES = S.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void mixRows(double[] rows, int width, int[] listed, int partner, double[] m) {
        var ar = broadcast(S, m[0]);
        var ai = broadcast(S, m[1]);
        var br = broadcast(S, m[2]);
        var bi = broadcast(S, m[3]);
        var cr = broadcast(S, m[4]);
        var ci = broadcast(S, m[5]);
        var dr = broadcast(S, m[6]);
        var di = broadcast(S, m[7]);
        int perRow = Integer.numberOfTrailingZeros(width / LANES);
        for (int k = 0; k < listed.length << perRow; k++) {
            int a0 = 2 * width * listed[k >> perRow] + ((k * LANES) & (width - 1));
            int a1 = a0 + 2 * width * partner;
            var r0 = fromArray(S, rows, a0);
            var i0 = fromArray(S, rows, a0 + width);
            var r1 = fromArray(S, rows, a1);
            var i1 = fromArray(S, rows, a1 + width);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoArray(rows, a0);
            r0.fma(ai, i0.mul(ar)).add(r1.fma(bi, i1.mul(br))).intoArray(rows, a0 + width);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoArray(rows, a1);
            r0.fma(ci, i0.mul(cr)).add(r1.fma(di, i1.mul(dr))).intoArray(rows, a1 + width);
        }
    }

    @Override
    public void overlap(double[] rows, int width, int size, int[] listed, int left, int right, double[] out) {
        // Two rows of the result at a time share each load, and give four independent FMA chains.
        for (int i = 0; i < size; i += 2) {
            for (int j = 0; j < width; j += LANES) {
                var r0 = DoubleVector.zero(S);
                var i0 = r0;
                var r1 = r0;
                var i1 = r0;
                for (int row : listed) {
                    int a = 2 * width * (row + left) + i;
                    int b = 2 * width * (row + right) + j;
                    var re = fromArray(S, rows, b);
                    var im = fromArray(S, rows, b + width);
                    var negated = re.neg();
                    var x0 = broadcast(S, rows[a]);
                    var y0 = broadcast(S, rows[a + width]);
                    r0 = y0.fma(im, x0.fma(re, r0));
                    i0 = y0.fma(negated, x0.fma(im, i0));
                    var x1 = broadcast(S, rows[a + 1]);
                    var y1 = broadcast(S, rows[a + width + 1]);
                    r1 = y1.fma(im, x1.fma(re, r1));
                    i1 = y1.fma(negated, x1.fma(im, i1));
                }
                int at = 2 * width * i + j;
                r0.intoArray(out, at);
                i0.intoArray(out, at + width);
                r1.intoArray(out, at + 2 * width);
                i1.intoArray(out, at + 3 * width);
            }
        }
    }

    @Override
    public void dots(double[] vectors, int stride, int length, int i, int j, double[] out) {
        var s0 = DoubleVector.zero(S);
        var s1 = s0;
        var s2 = s0;
        var s3 = s0;
        var s4 = s0;
        var s5 = s0;
        var s6 = s0;
        var s7 = s0;
        for (int k = 0; k < length; k += LANES) {
            var a0 = fromArray(S, vectors, i * stride + k);
            var a1 = fromArray(S, vectors, (i + 1) * stride + k);
            var b0 = fromArray(S, vectors, j * stride + k);
            s0 = a0.fma(b0, s0);
            s4 = a1.fma(b0, s4);
            var b1 = fromArray(S, vectors, (j + 1) * stride + k);
            s1 = a0.fma(b1, s1);
            s5 = a1.fma(b1, s5);
            var b2 = fromArray(S, vectors, (j + 2) * stride + k);
            s2 = a0.fma(b2, s2);
            s6 = a1.fma(b2, s6);
            var b3 = fromArray(S, vectors, (j + 3) * stride + k);
            s3 = a0.fma(b3, s3);
            s7 = a1.fma(b3, s7);
        }
        // Lanes are added in a fixed order: reduceLanes may round differently once compiled, which would change a
        // search.
        s0.intoArray(out, 0);
        s1.intoArray(out, LANES);
        s2.intoArray(out, 2 * LANES);
        s3.intoArray(out, 3 * LANES);
        s4.intoArray(out, 4 * LANES);
        s5.intoArray(out, 5 * LANES);
        s6.intoArray(out, 6 * LANES);
        s7.intoArray(out, 7 * LANES);
        for (int pair = 0; pair < 8; pair++) {
            double sum = out[pair * LANES];
            for (int lane = 1; lane < LANES; lane++) {
                sum += out[pair * LANES + lane];
            }
            out[pair] = sum;
        }
    }
}
