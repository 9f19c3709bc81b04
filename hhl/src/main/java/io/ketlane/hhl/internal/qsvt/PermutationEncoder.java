package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.circuits.BasisChange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A matrix as a sum of permutations times diagonals. A rotation loads each entry, divided by the largest in its term.
 */
final class PermutationEncoder extends Encoder {
    private final SparseRows matrix;
    /** The term that each entry belongs to, in the order of the matrix's arrays. */
    private final int[] termOf;

    private PermutationEncoder(Encoding kind, SparseRows matrix, int[] termOf) {
        super(kind, indexQubits(matrix), largestOfEachTerm(matrix, termOf));
        this.matrix = matrix;
        this.termOf = termOf;
    }

    /** A term for each diagonal, whose permutation adds the diagonal's offset. */
    static Optional<Encoder> byDiagonals(SparseRows matrix) {
        int qubits = indexQubits(matrix);
        int[] termOfOffset = new int[1 << qubits];
        Arrays.fill(termOfOffset, -1);
        int[] termOf = new int[matrix.nonZeros()];
        int[] terms = {0};
        matrix.forEach((row, column, at) -> {
            int offset = (row - column) & (termOfOffset.length - 1);
            termOfOffset[offset] = termOfOffset[offset] < 0 ? terms[0]++ : termOfOffset[offset];
            termOf[at] = termOfOffset[offset];
        });
        return fits(qubits, terms[0])
                ? Optional.of(new PermutationEncoder(Encoding.BANDED, matrix, termOf))
                : Optional.empty();
    }

    /**
     * Each entry, from the largest down, joins the first term that is free in its row and column, which keeps α small.
     */
    static Optional<Encoder> byMatchings(SparseRows matrix) {
        int qubits = indexQubits(matrix);
        int longest = matrix.longestLine();
        if (!fits(qubits, longest)) {
            return Optional.empty();
        }
        int[] rowOf = new int[matrix.nonZeros()];
        long[] order = new long[rowOf.length];
        matrix.forEach((row, _, at) -> {
            rowOf[at] = row;
            order[at] = (long) -Float.floatToIntBits((float) matrix.magnitude(at)) << 32 | at;
        });
        Arrays.sort(order);
        // Each row and column has a bit set of the terms that it is in. An entry shares its row or column with fewer
        // than 2 · longest others, so that many terms always leave one free.
        int words = Math.ceilDiv(2 * longest, Long.SIZE);
        long[] inRows = new long[words * matrix.rows()];
        long[] inColumns = new long[words * matrix.columns()];
        int[] termOf = new int[rowOf.length];
        for (long key : order) {
            Interrupts.check();
            int at = (int) key;
            termOf[at] = claim(inRows, words * rowOf[at], inColumns, words * matrix.indices()[at]);
        }
        Encoder splitting = new PermutationEncoder(Encoding.SPARSE, matrix, termOf);
        return Optional.of(splitting).filter(found -> fits(qubits, found.weights.length));
    }

    private static int claim(long[] inRows, int row, long[] inColumns, int column) {
        int word = 0;
        while ((inRows[row + word] | inColumns[column + word]) == -1) {
            word++;
        }
        long bit = Long.lowestOneBit(~(inRows[row + word] | inColumns[column + word]));
        inRows[row + word] |= bit;
        inColumns[column + word] |= bit;
        return Long.SIZE * word + Long.numberOfTrailingZeros(bit);
    }

    private static double[] largestOfEachTerm(SparseRows matrix, int[] termOf) {
        double[] largest = new double[1 + Arrays.stream(termOf).max().orElse(0)];
        Arrays.fill(largest, Double.MIN_NORMAL);
        matrix.forEach((_, _, at) -> largest[termOf[at]] = Math.max(largest[termOf[at]], matrix.magnitude(at)));
        return largest;
    }

    @Override
    BlockEncoding build(Simulator simulator) {
        int size = 1 << indexQubits;
        double[] angles = new double[size << selectQubits()];
        double[] phases = new double[matrix.isReal() ? 0 : angles.length];
        int[] images = new int[angles.length];
        Arrays.fill(angles, Math.PI);
        Arrays.fill(images, -1);
        matrix.forEach((row, column, at) -> {
            Interrupts.check();
            int first = termOf[at] * size;
            double entry = matrix.isReal() ? matrix.re()[at] : matrix.magnitude(at);
            angles[first + column] = 2 * Math.acos(entry / weights[termOf[at]]);
            images[first + column] = first + row;
            if (!matrix.isReal()) {
                phases[first + column] = matrix.entry(at).arg();
            }
        });
        for (int first = 0; first < images.length; first += size) {
            Interrupts.check();
            if (kind == Encoding.BANDED) {
                completeShift(images, first, size);
            } else {
                completeMatching(images, first, size);
            }
        }
        Oracle oracle = new Oracle(
                indexQubits,
                selectQubits(),
                prepare(),
                Gate.multiplexedRy(angles),
                matrix.isReal() ? null : Gate.diagonal(phases),
                Gate.permutation(images));
        return new BlockEncoding(alpha(), oracle, BasisChange.NONE);
    }

    private static void completeShift(int[] images, int first, int size) {
        int shift = IntStream.range(first, first + size)
                .filter(i -> images[i] >= 0)
                .map(i -> images[i] - i)
                .findFirst()
                .orElse(0);
        for (int i = 0; i < size; i++) {
            images[first + i] = first + ((i + shift) & (size - 1));
        }
    }

    /** An index with no entry stays where it is if it can, and otherwise takes any place that is left. */
    private static void completeMatching(int[] images, int first, int size) {
        BitSet taken = new BitSet();
        Arrays.stream(images, first, first + size)
                .filter(image -> image >= 0)
                .forEach(image -> taken.set(image - first));
        for (int i = 0; i < size; i++) {
            if (images[first + i] < 0 && !taken.get(i)) {
                images[first + i] = first + i;
                taken.set(i);
            }
        }
        for (int i = 0, free = -1; i < size; i++) {
            if (images[first + i] < 0) {
                free = taken.nextClearBit(free + 1);
                images[first + i] = first + free;
            }
        }
    }
}
