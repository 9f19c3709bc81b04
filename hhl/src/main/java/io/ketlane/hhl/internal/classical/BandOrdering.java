package io.ketlane.hhl.internal.classical;

import io.ketlane.hhl.internal.algebra.SparseRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An order of a square matrix's rows and columns that brings its entries near the diagonal.
 *
 * @param places where each row and column goes
 * @param lower how far the entries then reach below the diagonal
 * @param upper how far they then reach above it
 */
record BandOrdering(int[] places, int lower, int upper) {
    /** The most entries in the factors: half a gigabyte if complex, and enough for a dense matrix of 4,096 rows. */
    private static final double MAX_NUMBERS = 1 << 25;

    /** The most multiplications in a factorisation, which then takes some seconds. */
    private static final double MAX_WORK = 3e10;

    /** The given order, or Cuthill and McKee's if that is better. */
    static BandOrdering of(SparseRows matrix, SparseRows adjoint) {
        BandOrdering given = in(IntStream.range(0, matrix.rows()).toArray(), matrix);
        BandOrdering found = in(breadthFirst(matrix, adjoint), matrix);
        return found.work() < given.work() ? found : given;
    }

    /** The entries in a row of the upper factor, which pivoting widens. */
    int width() {
        return Math.min(places.length, lower + upper + 1);
    }

    /** About how many products a factorisation takes. */
    double work() {
        return (double) places.length * (lower + 1) * width() / (width() == places.length ? 3 : 1);
    }

    boolean canBeFactorised() {
        return (double) places.length * (lower + width()) <= MAX_NUMBERS && work() <= MAX_WORK;
    }

    private static BandOrdering in(int[] places, SparseRows matrix) {
        int[] reach = new int[2];
        matrix.forEach((row, column, _) -> {
            reach[0] = Math.max(reach[0], places[row] - places[column]);
            reach[1] = Math.max(reach[1], places[column] - places[row]);
        });
        return new BandOrdering(places, reach[0], reach[1]);
    }

    /**
     * Searches each connected part twice. The first search finds a far end of the part, and the second starts there.
     */
    private static int[] breadthFirst(SparseRows matrix, SparseRows adjoint) {
        int[] places = new int[matrix.rows()];
        int[] order = new int[places.length];
        Arrays.fill(places, -1);
        List<SparseRows> neighbours = List.of(matrix, adjoint);
        for (int root = 0, placed = 0; root < places.length; root++) {
            if (places[root] < 0) {
                int end = search(root, placed, order, places, neighbours);
                for (int i = placed; i < end; i++) {
                    places[order[i]] = -1;
                }
                placed = search(order[end - 1], placed, order, places, neighbours);
            }
        }
        return places;
    }

    private static int search(int root, int first, int[] order, int[] places, List<SparseRows> neighbours) {
        order[first] = root;
        places[root] = first;
        int end = first + 1;
        for (int next = first; next < end; next++) {
            for (SparseRows links : neighbours) {
                for (int at = links.starts()[order[next]]; at < links.starts()[order[next] + 1]; at++) {
                    int other = links.indices()[at];
                    if (places[other] < 0) {
                        order[end] = other;
                        places[other] = end++;
                    }
                }
            }
        }
        return end;
    }
}
