package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

/** The loops of {@link WalshKernels} in plain Java. */
final class ScalarWalsh implements WalshKernels {
    @Override
    public void bin(long bra, long ket, Walk walk, int flips, boolean imaginary, long table) {
        long start = 0;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            double sum = 0;
            for (int i = 0; i < walk.burstLength(); i++) {
                long offset = (start ^ walk.within(i)) >>> Walk.SHIFT;
                long a = bra + offset;
                long b = ket + (offset ^ 16L * flips);
                sum += imaginary
                        ? load(a) * load(b + 8) - load(a + 8) * load(b)
                        : load(a) * load(b) + load(a + 8) * load(b + 8);
            }
            add(table + (start & Walk.TABLE), sum);
        }
    }

    @Override
    public void addWeighted(long out, long ket, Walk walk, int flips, boolean imaginary, long table) {
        long start = 0;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            double weight = load(table + (start & Walk.TABLE));
            for (int i = 0; i < walk.burstLength(); i++) {
                long offset = (start ^ walk.within(i)) >>> Walk.SHIFT;
                long b = ket + (offset ^ 16L * flips);
                add(out + offset, weight * load(imaginary ? b + 8 : b));
                add(out + offset + 8, imaginary ? -weight * load(b) : weight * load(b + 8));
            }
        }
    }

    @Override
    public void clear(long table, int size) {
        for (int i = 0; i < size; i++) {
            store(table + 8L * i, 0);
        }
    }

    @Override
    public void butterflies(long table, int size, int stride) {
        for (int bit = stride; bit < 8 * stride; bit *= 2) {
            for (int i = 0; i < size; i = ((i | bit) + 1) & ~bit) {
                double low = load(table + 8L * i);
                double high = load(table + 8L * (i | bit));
                store(table + 8L * i, low + high);
                store(table + 8L * (i | bit), low - high);
            }
        }
    }

    @Override
    public double signedSums(long table, int size, int[] masks, double[] weights, int first, int end) {
        double total = 0;
        for (int term = first; term < end; term++) {
            long slice = table + 8L * (masks[term] & -size);
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum += sign(i & masks[term]) * load(slice + 8L * i);
            }
            total += weights[term] * sum;
        }
        return total;
    }

    @Override
    public void addSigned(long table, int size, int mask, double weight) {
        for (int i = 0; i < size; i++) {
            add(table + 8L * i, sign(i & mask) * weight);
        }
    }

    private static int sign(int bits) {
        return 1 - 2 * (Integer.bitCount(bits) & 1);
    }

    private static double load(long address) {
        return ALL.get(JAVA_DOUBLE_UNALIGNED, address & ADDRESS);
    }

    private static void store(long address, double value) {
        ALL.set(JAVA_DOUBLE_UNALIGNED, address & ADDRESS, value);
    }

    private static void add(long address, double value) {
        store(address, load(address) + value);
    }
}
