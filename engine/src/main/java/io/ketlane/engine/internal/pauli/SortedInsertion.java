package io.ketlane.engine.internal.pauli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups terms that agree on every qubit that they share. From the largest coefficient down, each joins the first group
 * that it fits. A term tries 64 groups at a time, by a table of those that rule out each Pauli on each qubit.
 */
public final class SortedInsertion {
    /** A term tries only the latest groups, 64 to a word, so that the work is linear in the terms. */
    private static final int MAX_WORDS = 128;

    private SortedInsertion() {}

    /** Each term's group, numbered from 0, or -1 for the identity. All qubits must be below 64. */
    public static int[] groupsOf(Terms terms) {
        int[] groupOf = new int[terms.size()];
        int places = 4 * terms.span();
        List<long[]> clashes = new ArrayList<>();
        int[] own = new int[Long.SIZE];
        for (int term : largestFirst(terms)) {
            int count = terms.end(term) - terms.start(term);
            for (int i = 0; i < count; i++) {
                int factor = terms.factor(terms.start(term) + i);
                own[i] = 4 * Factor.qubit(factor) + Factor.axis(factor).bits();
            }
            groupOf[term] = count == 0 ? -1 : firstFit(clashes, own, count);
            if (groupOf[term] == Long.SIZE * clashes.size()) {
                clashes.add(new long[places]);
            }
            for (int i = 0; i < count; i++) {
                long[] word = clashes.get(groupOf[term] / Long.SIZE);
                for (int other = 1; other < 4; other++) {
                    word[own[i] ^ other] |= 1L << groupOf[term];
                }
            }
        }
        return groupOf;
    }

    /** A group that does not exist yet rules out nothing, so the first of those is found like any other. */
    private static int firstFit(List<long[]> clashes, int[] own, int count) {
        for (int word = Math.max(0, clashes.size() - MAX_WORDS); word < clashes.size(); word++) {
            long[] table = clashes.get(word);
            long ruledOut = 0;
            for (int i = 0; i < count && ruledOut != -1; i++) {
                ruledOut |= table[own[i]];
            }
            if (ruledOut != -1) {
                return Long.SIZE * word + Long.numberOfTrailingZeros(~ruledOut);
            }
        }
        return Long.SIZE * clashes.size();
    }

    /** A key holds a size's leading bits above the term's number, so that one sort of longs is enough. */
    private static int[] largestFirst(Terms terms) {
        long number = 2L * Integer.highestOneBit(Terms.MAX_TERMS) - 1;
        return IntStream.range(0, terms.size())
                .mapToLong(term -> (~Double.doubleToLongBits(Math.abs(terms.coefficient(term))) & ~number) | term)
                .sorted()
                .mapToInt(key -> (int) (key & number))
                .toArray();
    }
}
