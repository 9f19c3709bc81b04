package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

/** The reductions in plain Java. */
final class ScalarReductions implements Reductions {
    @Override
    public void widen(long from, long to, int count) {
        convert(from, to, 2 * count);
    }

    @Override
    public void narrow(long from, long to, int count) {
        for (long i = 0; i < 2L * count; i++) {
            ALL.set(JAVA_FLOAT_UNALIGNED, to + 4 * i, (float) load(from + 8 * i));
        }
    }

    @Override
    public void convert(long from, long to, int count) {
        for (long i = 0; i < count; i++) {
            ALL.set(JAVA_DOUBLE_UNALIGNED, to + 8 * i, ALL.get(JAVA_FLOAT_UNALIGNED, from + 4 * i));
        }
    }

    @Override
    public void innerProduct(long bra, long ket, int count, double[] sums) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < count; i++) {
            re += real(bra + 16L * i, ket + 16L * i);
            im += imaginary(bra + 16L * i, ket + 16L * i);
        }
        sums[0] += re;
        sums[1] += im;
    }

    @Override
    public void innerProduct(double[] bra, double[] ket, double[] sums) {
        addProducts(bra, ket, 0, sums);
    }

    static void addProducts(double[] bra, double[] ket, int from, double[] sums) {
        for (int i = from; i < bra.length; i += 2) {
            sums[0] += bra[i] * ket[i] + bra[i + 1] * ket[i + 1];
            sums[1] += bra[i] * ket[i + 1] - bra[i + 1] * ket[i];
        }
    }

    private static double real(long conjugated, long plain) {
        return load(conjugated) * load(plain) + load(conjugated + 8) * load(plain + 8);
    }

    private static double imaginary(long conjugated, long plain) {
        return load(conjugated) * load(plain + 8) - load(conjugated + 8) * load(plain);
    }

    private static double load(long address) {
        return ALL.get(JAVA_DOUBLE_UNALIGNED, address);
    }
}
