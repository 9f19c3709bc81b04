package io.ketlane.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Cells in aligned columns: the first to the left, and the rest to the right. The first row is the heading. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(List<String> heading) {
        add(heading);
    }

    public TextTable(String... heading) {
        this(List.of(heading));
    }

    /** Control characters in a user's text are dropped, since a terminal would obey them. */
    public void add(List<String> cells) {
        rows.add(cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", " ")).toList());
    }

    public void add(String... cells) {
        add(List.of(cells));
    }

    public List<List<String>> rows() {
        return rows;
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.getFirst().size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.getFirst())
                    .repeat(' ', widths[0] - row.getFirst().length());
            for (int i = 1; i < widths.length; i++) {
                line.repeat(' ', 2 + widths[i] - row.get(i).length()).append(row.get(i));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
