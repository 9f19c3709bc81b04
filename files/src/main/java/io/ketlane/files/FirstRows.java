package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file's first rows, and the shape that they show: how wide the table is, and which columns hold values. */
final class FirstRows {
    private static final int ROWS = 200;
    private static final long CELLS = 200_000;
    /** What {@link #marks} gives for a plain number, or one with a sign or a flag. That is a value in any column. */
    private static final String ALWAYS = "number";

    private record Style(int column, String marks) {}

    final List<Row> rows;
    final boolean sparse;
    /** The commonest number of cells in a row. */
    final int usual;
    /** The columns up to the last that has data. */
    final int width;
    /** The columns that hold mostly numbers or dates. */
    final int[] numeric;

    private final Map<Style, Integer> styles = new HashMap<>();
    /** Each sampled cell is asked about many times, and the patterns are slow. */
    private final Map<String, String> known = new HashMap<>();

    FirstRows(List<Row> rows, boolean sparse) {
        this.rows = rows;
        this.sparse = sparse;
        usual = usualWidth(
                sparse
                        ? rows.stream()
                                .map(row -> new Row(0, row.cells().subList(0, row.filledWidth()), 0))
                                .toList()
                        : rows);
        List<Row> regular = rows.stream()
                .filter(row -> sparse || row.cells().size() == usual)
                .toList();
        for (Row row : regular) {
            for (int column = 0; column < row.cells().size(); column++) {
                String marks = known.computeIfAbsent(row.cell(column), FirstRows::marks);
                if (!marks.isEmpty() && !marks.equals(ALWAYS)) {
                    styles.merge(new Style(column, marks), 1, Integer::sum);
                }
            }
        }
        List<Row> body = regular.stream().filter(this::hasValue).toList();
        width = body.stream().mapToInt(Row::filledWidth).max().orElse(usual);
        numeric = IntStream.range(0, width)
                .filter(column -> isNumeric(body, column))
                .toArray();
    }

    /** Fills the list as it goes, so that the rows before a fault are there after it. */
    static void take(RowSource rows, List<Row> sample) {
        long[] cells = {0};
        rows.visit(row -> {
            sample.add(row);
            cells[0] += row.cells().size();
            return sample.size() < ROWS && cells[0] < CELLS;
        });
    }

    /** The commonest number of cells. Rows of numbers count for more, so that titles do not outvote a short table. */
    static int usualWidth(List<Row> sample) {
        return sample.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.summingInt(FirstRows::weight)))
                .entrySet()
                .stream()
                .max(Comparator.comparing(Map.Entry<Integer, Integer>::getValue).thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static int weight(Row row) {
        long values =
                row.cells().stream().filter(CellKind::looksLikeValue).limit(2).count();
        return 1 << (2 * values);
    }

    /** What kind of value a cell is, such as a date or an amount in kg. Empty if it is none. */
    private static String marks(String cell) {
        if (CellKind.looksNumeric(cell)) {
            return ALWAYS;
        } else if (!CellKind.mayHoldValue(cell)) {
            return "";
        } else if (DateText.parse(cell) != null) {
            return "date";
        }
        Amount amount = Amount.parse(cell);
        if (amount == null) {
            return "";
        }
        return amount.kind() == Amount.Kind.NONE || amount.kind() == Amount.Kind.FLAG ? ALWAYS : "in " + amount.unit();
    }

    /** A date or an amount is a value only if its column has another like it, since 100m or 2024-Q1 may be a name. */
    boolean isValue(Row row, int column) {
        String cell = row.cell(column);
        String marks = known.containsKey(cell) ? known.get(cell) : marks(cell);
        return marks.equals(ALWAYS) || styles.getOrDefault(new Style(column, marks), 0) > 1;
    }

    boolean isWord(Row row, int column) {
        return CellKind.classify(row.cell(column)) == CellKind.TEXT && !isValue(row, column);
    }

    boolean hasValue(Row row) {
        return IntStream.range(0, row.cells().size()).anyMatch(column -> isValue(row, column));
    }

    boolean isNumeric(List<Row> among, int column) {
        long values = among.stream().filter(row -> isValue(row, column)).count();
        return values > 0
                && values >= among.stream().filter(row -> isWord(row, column)).count();
    }

    /** The row's values in the numeric columns. */
    long values(Row row) {
        return IntStream.of(numeric).filter(column -> isValue(row, column)).count();
    }

    /** The row's words in the numeric columns. */
    long words(Row row) {
        return IntStream.of(numeric).filter(column -> isWord(row, column)).count();
    }

    boolean fits(Row row) {
        return sparse || (row.cells().size() >= width && row.filledWidth() <= usual);
    }

    boolean followsBlankLine(int index) {
        return index > 0 && rows.get(index).line() > rows.get(index - 1).line() + 1;
    }

    List<Row> below(int index) {
        return rows.subList(index + 1, rows.size());
    }
}
