package io.ketlane.files;

import io.ketlane.internal.support.TextInput;

/** How many cells of one kind there are, and the first of them, for a message to point at. */
final class CellCount {
    long count;
    long line;
    String text = "";

    void add(long at, String cell) {
        if (count++ == 0) {
            line = at;
            text = cell;
        }
    }

    void addAll(CellCount other) {
        if (other.count > 0 && (count == 0 || other.line < line)) {
            line = other.line;
            text = other.text;
        }
        count += other.count;
    }

    boolean any() {
        return count > 0;
    }

    String quoted() {
        return TextInput.quote(text);
    }
}
