package io.ketlane.gloa.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.ketlane.engine.internal.machine.VectorWidth;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops in SIMD. They are flat, because a vector passed to a method that is not inlined is boxed. */
final class VectorRowKernels implements RowKernels {
    private static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    private static final int LANES = S.length();
    private static final long V = S.vectorByteSize();
    /** Pairs of the cosine's and the sine's coefficients, highest order first: enough for rounding error up to π/2. */
    private static final double[] SERIES = new double[22];

    static {
        double inverseFactorial = 1;
        for (int order = 0; order < SERIES.length; inverseFactorial /= ++order) {
            SERIES[SERIES.length - 2 - (order & ~1) + (order & 1)] =
                    (order & 2) == 0 ? inverseFactorial : -inverseFactorial;
        }
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void buildGates(int[] codes, double[] turns, int from, int gates, double[] scratch, long matrices) {
        int sines = gates + LANES;
        for (int gate = 0; gate < gates; gate += LANES) {
            // Taylor series for half the angle, which give the same bits whether or not C2 has compiled them.
            var x = fromArray(S, turns, from + gate).mul(0.5);
            var square = x.mul(x);
            var cos = DoubleVector.zero(S);
            var sin = cos;
            for (int k = 0; k < SERIES.length; k += 2) {
                cos = cos.fma(square, broadcast(S, SERIES[k]));
                sin = sin.fma(square, broadcast(S, SERIES[k + 1]));
            }
            sin = sin.mul(x);
            cos.sub(sin).mul(cos.add(sin)).intoArray(scratch, gate);
            cos.add(cos).mul(sin).intoArray(scratch, sines + gate);
        }
        double[] parts = GateEntries.PARTS;
        for (int gate = 0; gate < gates; gate++) {
            var cos = broadcast(S, scratch[gate]);
            var sin = broadcast(S, scratch[sines + gate]);
            int at = 24 * (codes[from + gate] >> 6);
            for (int i = 0; i < 8; i += LANES) {
                sin.fma(
                                fromArray(S, parts, at + 16 + i),
                                cos.fma(fromArray(S, parts, at + 8 + i), fromArray(S, parts, at + i)))
                        .intoMemorySegment(ALL, (matrices + 64L * gate + 8L * i) & ADDRESS, ORDER);
            }
        }
    }

    // Four cells share each load of the matrix, and the unrolling leaves no inner loop to set up.
    @Override
    public void mixQuads(long base, long[] list, int end, long matrices) {
        long start = base & ADDRESS;
        for (int i = 0; i < end; i += 2) {
            long quad = list[i];
            long partner = list[i + 1] & 0xFFFF;
            long m = (matrices & ADDRESS) + 64 * (list[i + 1] >>> 32);
            var ar = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m));
            var ai = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 8));
            var br = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 16));
            var bi = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 24));
            var cr = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 32));
            var ci = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 40));
            var dr = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 48));
            var di = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, m + 56));
            long a0 = start + (quad & 0xFFFF);
            long a1 = a0 + partner;
            var r0 = fromMemorySegment(S, ALL, a0, ORDER);
            var i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var r1 = fromMemorySegment(S, ALL, a1, ORDER);
            var i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoMemorySegment(ALL, a0, ORDER);
            r0.fma(ai, i0.fma(ar, r1.fma(bi, i1.mul(br)))).intoMemorySegment(ALL, a0 + V, ORDER);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoMemorySegment(ALL, a1, ORDER);
            r0.fma(ci, i0.fma(cr, r1.fma(di, i1.mul(dr)))).intoMemorySegment(ALL, a1 + V, ORDER);
            a0 = start + (quad >>> 16 & 0xFFFF);
            a1 = a0 + partner;
            r0 = fromMemorySegment(S, ALL, a0, ORDER);
            i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            r1 = fromMemorySegment(S, ALL, a1, ORDER);
            i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoMemorySegment(ALL, a0, ORDER);
            r0.fma(ai, i0.fma(ar, r1.fma(bi, i1.mul(br)))).intoMemorySegment(ALL, a0 + V, ORDER);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoMemorySegment(ALL, a1, ORDER);
            r0.fma(ci, i0.fma(cr, r1.fma(di, i1.mul(dr)))).intoMemorySegment(ALL, a1 + V, ORDER);
            a0 = start + (quad >>> 32 & 0xFFFF);
            a1 = a0 + partner;
            r0 = fromMemorySegment(S, ALL, a0, ORDER);
            i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            r1 = fromMemorySegment(S, ALL, a1, ORDER);
            i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoMemorySegment(ALL, a0, ORDER);
            r0.fma(ai, i0.fma(ar, r1.fma(bi, i1.mul(br)))).intoMemorySegment(ALL, a0 + V, ORDER);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoMemorySegment(ALL, a1, ORDER);
            r0.fma(ci, i0.fma(cr, r1.fma(di, i1.mul(dr)))).intoMemorySegment(ALL, a1 + V, ORDER);
            a0 = start + (quad >>> 48 & 0xFFFF);
            a1 = a0 + partner;
            r0 = fromMemorySegment(S, ALL, a0, ORDER);
            i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            r1 = fromMemorySegment(S, ALL, a1, ORDER);
            i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoMemorySegment(ALL, a0, ORDER);
            r0.fma(ai, i0.fma(ar, r1.fma(bi, i1.mul(br)))).intoMemorySegment(ALL, a0 + V, ORDER);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoMemorySegment(ALL, a1, ORDER);
            r0.fma(ci, i0.fma(cr, r1.fma(di, i1.mul(dr)))).intoMemorySegment(ALL, a1 + V, ORDER);
        }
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
