package io.ketlane.files;

import org.agrona.collections.LongArrayList;
import org.agrona.collections.LongHashSet;

/** The off-diagonal places that a symmetric file has listed. Most files keep to one side, and then need no search. */
final class Triangle {
    private final LongArrayList oneSide = new LongArrayList();
    private final LongHashSet bothSides = new LongHashSet();
    private boolean below;

    /** Notes a place, and tells whether its mirror image is still free. */
    boolean add(int row, int column) {
        if (bothSides.isEmpty() && (oneSide.isEmpty() || below == (row > column))) {
            below = row > column;
            oneSide.addLong(place(row, column));
            return true;
        }
        oneSide.forEachOrderedLong(bothSides::add);
        oneSide.clear();
        bothSides.add(place(row, column));
        return !bothSides.contains(place(column, row));
    }

    private static long place(int first, int second) {
        return (long) first << 32 | second;
    }
}
