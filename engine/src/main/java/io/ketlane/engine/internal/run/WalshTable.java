package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.kernel.WalshKernels;
import java.util.Objects;

/**
 * Takes a table of 2^bits numbers to a few of its Walsh coefficients, or builds one from a few.
 *
 * <p>One coefficient is a signed sum over the table. A butterfly pass over three bits of the index costs about as much
 * as two such sums, and after it each coefficient needs only an eighth of the table. So the more coefficients there
 * are, the more bits are transformed first.
 */
record WalshTable(WalshKernels kernels, long address, int bits, int sliceBits) {
    /** In signed sums. */
    private static final int BUTTERFLY_COST = 3;

    static WalshTable of(KernelSet kernels, long address, int bits, int coefficients) {
        int sliceBits = bits;
        int least = kernels.f64().laneBits();
        for (int sums = coefficients; sums > BUTTERFLY_COST && sliceBits - 3 >= least; sums /= 8) {
            sliceBits -= 3;
        }
        return new WalshTable(kernels.walsh(), address, bits, sliceBits);
    }

    void clear() {
        kernels.clear(address, 1 << bits);
    }

    /** Comes before any {@link #sum}, or after the last {@link #add}. */
    void transform() {
        for (int bit = sliceBits; bit < bits; bit += 3) {
            kernels.butterflies(address, 1 << bits, 1 << bit);
        }
    }

    /**
     * A weighted sum of the coefficients {@code Σ (-1)^|i & mask| table[i]}, of the table as it was before {@link
     * #transform}.
     */
    double sum(int[] masks, double[] weights, int first, int end) {
        int reach = 0;
        for (int i = first; i < end; i++) {
            reach |= masks[i];
        }
        Objects.checkIndex(reach, 1 << bits);
        return kernels.signedSums(address, 1 << sliceBits, masks, weights, first, end);
    }

    /** Adds {@code (-1)^|i & mask| weight} to each number of the table as it will be after {@link #transform}. */
    void add(int mask, double weight) {
        long slice = address + 8L * (Objects.checkIndex(mask, 1 << bits) & -(1 << sliceBits));
        kernels.addSigned(slice, 1 << sliceBits, mask, weight);
    }
}
