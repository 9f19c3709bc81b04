package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.pauli.Terms;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A real sum of Pauli products, with its terms in <em>groups</em> that flip the same qubits.
 *
 * <p>A term takes ψ to {@code weight (-1)^|i & signs| ψ[i ^ flips]} at i, times -i if it has an odd number of Y's. Those
 * <em>imaginary</em> terms form a group of their own. So a whole group multiplies by one real function of i, whose
 * Walsh coefficients are the weights.
 */
public final class FlipGroups {
    final long[] flips;
    final long[] signs;
    final double[] weights;

    /** Each group's first term, and then the number of terms. */
    final int[] starts;

    /** Every qubit that a term flips. */
    final long flipped;

    /** The last that were used, of either kind. Threads may race to make one, since it never changes. */
    private final AtomicReferenceArray<@Nullable GroupWalks> walks = new AtomicReferenceArray<>(2);

    /** The groups of a sum whose qubits are below 64. They are made once for each sum. */
    public static FlipGroups of(PauliSum sum) {
        return sum.form(FlipGroups.class, FlipGroups::make);
    }

    private static FlipGroups make(PauliSum sum) {
        sum.requireNarrow();
        Terms terms = sum.terms();
        // An empty sum is given as 0 times the identity.
        int count = Math.max(1, terms.size());
        long[] flips = new long[count];
        long[] signs = new long[count];
        double[] coefficients = new double[count];
        for (int term = 0; term < terms.size(); term++) {
            flips[term] = terms.x(term);
            signs[term] = terms.z(term);
            coefficients[term] = terms.coefficient(term);
        }
        return new FlipGroups(flips, signs, coefficients);
    }

    /** Term i has X or Y on the qubits of {@code flips[i]}, and Z or Y on those of {@code signs[i]}. */
    private FlipGroups(long[] flips, long[] signs, double[] coefficients) {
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

    /** The number of groups. They ascend by their flips, with a real group before an imaginary one. */
    public int size() {
        return flips.length;
    }

    public long flips(int group) {
        return flips[group];
    }

    /** Adds each weight of a group, times a factor, to the entry of a table whose index is the term's signs. */
    public void addWeights(int group, double factor, double[] table) {
        for (int i = starts[group]; i < starts[group + 1]; i++) {
            table[(int) signs[i]] += weights[i] * factor;
        }
    }

    public boolean isImaginary(int group) {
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
        return 1 - (PauliString.xzPhase(flips, signs) & 2);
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
