package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.plan.lowering.Bits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A real sum of Pauli products, with its terms in <em>groups</em> that flip the same qubits. Making one sorts the
 * terms, so keep it.
 *
 * <p>A term takes ψ to {@code weight (-1)^|i & signs| ψ[i ^ flips]} at i, times -i if it has an odd number of Y's. Those
 * <em>imaginary</em> terms form a group of their own. So a whole group multiplies by one real function of i, whose
 * Walsh coefficients are the weights.
 */
public final class PauliSum {
    final long[] flips;
    final long[] signs;
    final double[] weights;

    /** Each group's first term, and then the number of terms. */
    final int[] starts;

    /** Every qubit that a term flips. */
    final long flipped;

    /** The last that were used, of either kind. Threads may race to make one, since it never changes. */
    private final AtomicReferenceArray<@Nullable GroupWalks> walks = new AtomicReferenceArray<>(2);

    /** Term i has X or Y on the qubits of {@code flips[i]}, and Z or Y on those of {@code signs[i]}. */
    public PauliSum(long[] flips, long[] signs, double[] coefficients) {
        long[] keys = new long[flips.length];
        Arrays.setAll(keys, i -> keyOf(flips[i], signs[i]));
        long[] groups = distinct(keys);
        int[] groupOf = new int[keys.length];
        starts = new int[groups.length + 1];
        for (int i = 0; i < keys.length; i++) {
            groupOf[i] = Arrays.binarySearch(groups, keys[i]);
            starts[groupOf[i] + 1]++;
        }
        for (int group = 0; group < groups.length; group++) {
            starts[group + 1] += starts[group];
        }
        this.flips = new long[groups.length];
        this.signs = new long[keys.length];
        weights = new double[keys.length];
        int[] next = starts.clone();
        long all = 0;
        for (int i = 0; i < keys.length; i++) {
            int place = next[groupOf[i]]++;
            this.flips[groupOf[i]] = flips[i];
            this.signs[place] = signs[i];
            weights[place] = sign(flips[i], signs[i]) * coefficients[i];
            all |= flips[i];
        }
        flipped = all;
    }

    /** The terms, with equal flips side by side. */
    public List<PauliString> strings() {
        List<PauliString> strings = new ArrayList<>(weights.length);
        for (int group = 0; group < flips.length; group++) {
            for (int i = starts[group]; i < starts[group + 1]; i++) {
                strings.add(PauliString.of(flips[group], signs[i], sign(flips[group], signs[i]) * weights[i]));
            }
        }
        return strings;
    }

    boolean isImaginary(int group) {
        return Bits.odd(flips[group] & signs[starts[group]]);
    }

    GroupWalks walks(int blockQubits, int laneQubits, boolean halved) {
        GroupWalks kept = walks.get(halved ? 1 : 0);
        if (kept == null || kept.blockQubits != blockQubits || kept.laneQubits != laneQubits) {
            kept = new GroupWalks(this, blockQubits, laneQubits, halved);
            walks.set(halved ? 1 : 0, kept);
        }
        return kept;
    }

    /** In the order of the keys, groups that read the same block of a state are neighbours. */
    private static long keyOf(long flips, long signs) {
        return flips << 1 | (Bits.odd(flips & signs) ? 1 : 0);
    }

    /** Each pair of Y's gives (-i)². */
    private static int sign(long flips, long signs) {
        return 1 - (Long.bitCount(flips & signs) & 2);
    }

    private static long[] distinct(long[] keys) {
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (long key : sorted) {
            if (count == 0 || sorted[count - 1] != key) {
                sorted[count++] = key;
            }
        }
        return Arrays.copyOf(sorted, count);
    }
}
