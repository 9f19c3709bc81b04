package io.ketlane.files;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/** Finds a quote that swallows the rows after it, which the CSV parser lets pass. */
final class OpenQuotes {
    private enum Quoting {
        CELL_START,
        UNQUOTED,
        QUOTED,
        /** Past a quote that either closes the cell or is the first of a doubled one. */
        CLOSED
    }

    private OpenQuotes() {}

    /**
     * The line of the first quote that never closes, or that closes in the middle of a cell on a later line, as another
     * cell's opening quote makes it do. Long.MAX_VALUE if there is none. If the file is {@code padded}, a
     * quote after blanks opens a cell too.
     */
    static long find(Reader text, char separator, boolean padded) throws IOException {
        Quoting state = Quoting.CELL_START;
        long line = 1;
        long opened = 0;
        char previous = 0;
        char[] buffer = new char[1 << 16];
        for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
            for (int at = 0; at < count; at++) {
                char c = buffer[at];
                if (state == Quoting.QUOTED) {
                    state = c == '"' ? Quoting.CLOSED : state;
                } else if (c == separator || c == '\n' || c == '\r') {
                    state = Quoting.CELL_START;
                } else if (c == '"' && state != Quoting.UNQUOTED) {
                    opened = state == Quoting.CELL_START ? line : opened;
                    state = Quoting.QUOTED;
                } else if (state == Quoting.CLOSED && line > opened && c > ' ') {
                    return opened;
                } else if (c > ' ' || !padded) {
                    state = Quoting.UNQUOTED;
                }
                line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
                previous = c;
            }
        }
        return state == Quoting.QUOTED ? opened : Long.MAX_VALUE;
    }

    /** Whether a cell of several lines is really rows of numbers between two stray quotes, such as ditto marks. */
    static boolean holdsRows(List<String> cells, int column, String written, char separator) {
        List<String> row = new ArrayList<>(cells);
        row.replaceAll(cell -> cell.replace(separator, ' '));
        row.set(column, written);
        List<List<String>> lines = String.join("" + separator, row)
                .lines()
                .map(line -> List.of(line.split("[" + separator + "]", -1)))
                .toList();
        return lines.size() + cells.size() > 4
                && cells.size() > 1
                && lines.stream()
                        .allMatch(line -> line.size() == cells.size()
                                && line.stream().anyMatch(cell -> CellKind.looksNumeric(RowSource.trim(cell))));
    }
}
