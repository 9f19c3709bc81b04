package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.files.RowSource.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Where the table lies in a file: past any preamble, under its header, beside any index column, and above any totals and
 * footnotes. The first {@link #survey} finds the totals and footnotes, and the first rows show the rest.
 */
final class TableLayout {
    final InputFile source;
    final FirstRows sample;
    final Heading heading;
    /** The columns up to the last that has a name or data. */
    final int width;
    /** The first column that is not an unnamed index. */
    final int firstColumn;

    private final RowSource rows;
    private final MissingMarks missing;
    private final long firstLine;
    private final boolean headerMayRepeat;
    private boolean surveyed;
    private long endLine = Long.MAX_VALUE;
    private Set<Long> totals = Set.of();

    TableLayout(InputFile source, RowSource rows, TableOptions options, boolean matrix) {
        this.source = source;
        this.rows = rows;
        missing = MissingMarks.of(options.missing);
        List<Row> written = new ArrayList<>();
        FirstRows.take(rows, written);
        if (written.isEmpty()) {
            throw source.error(
                    options.skipped() == 0
                            ? "the file is empty"
                            : "nothing is left after line " + options.skipped() + "; give a smaller `withSkip`");
        }
        sample = new FirstRows(written.stream().map(missing::apply).toList(), rows.isSparse());
        heading = Heading.of(source, sample, written, options, matrix);
        firstLine = heading.data().getFirst().line();
        headerMayRepeat = !heading.names().isEmpty() && sample.words(heading.top()) > 0;
        int filled = heading.data().stream()
                .filter(row -> rows.isSparse() || row.cells().size() == sample.usual)
                .mapToInt(Row::filledWidth)
                .max()
                .orElse(sample.usual);
        width = Math.max(new Row(0, heading.names(), 0).filledWidth(), filled);
        int first = 0;
        while (first < width - 1 && isIndex(first)) {
            first++;
        }
        firstColumn = first;
    }

    private boolean isIndex(int column) {
        return heading.names().isEmpty()
                ? heading.data().stream().allMatch(row -> row.cell(column).isEmpty())
                : heading.names().get(column).matches("|Unnamed: \\d+(\\.\\d+)?");
    }

    /**
     * Gives every row of data to a new consumer, and returns it. A plain table takes one pass. One that turns out to
     * have totals or footnotes is given again, to another consumer, without them.
     */
    <T extends Consumer<Row>> T survey(Supplier<T> consumers) {
        if (!surveyed) {
            T consumer = consumers.get();
            findEnd(consumer);
            surveyed = true;
            if (endLine == Long.MAX_VALUE && totals.isEmpty()) {
                return consumer;
            }
        }
        T consumer = consumers.get();
        forEach(consumer);
        return consumer;
    }

    private void findEnd(Consumer<Row> consumer) {
        Footnotes footnotes = new Footnotes(this);
        Totals candidates = new Totals(this);
        CellCount repeats = new CellCount();
        visit(row -> {
            if (repeatsHeader(row)) {
                repeats.add(row.line(), "");
                return;
            }
            if (!footnotes.add(row)) {
                candidates.add(row);
            }
            if (isRegular(row)) {
                consumer.accept(row);
            }
        });
        if (repeats.any()) {
            source.warn(repeats.line, "it repeats the header, and is skipped, as is any other that does");
        }
        endLine = footnotes.finish();
        totals = candidates.find();
    }

    /** Gives every row of data, after checking its length. */
    void forEach(Consumer<Row> consumer) {
        visit(row -> {
            if (row.line() < endLine && !repeatsHeader(row) && (totals.isEmpty() || !totals.contains(row.line()))) {
                if (!isRegular(row)) {
                    throw wrongLength(row);
                }
                consumer.accept(row);
            }
        });
    }

    private void visit(Consumer<Row> consumer) {
        rows.visit(row -> {
            if (row.line() >= firstLine && !isComment(row)) {
                consumer.accept(missing.apply(row));
            }
            return true;
        });
    }

    private boolean isComment(Row row) {
        return row.cell(0).startsWith("#")
                && (!isRegular(row) || row.filledWidth() == 1)
                && CellKind.classify(row.cell(0)) == CellKind.TEXT;
    }

    private boolean repeatsHeader(Row row) {
        return headerMayRepeat && row.cells().equals(heading.top().cells());
    }

    boolean isCommaSeparated() {
        return rows instanceof DelimitedRows text && text.separator == ',';
    }

    boolean isRegular(Row row) {
        return row.filledWidth() <= width && (sample.sparse || row.cells().size() >= width);
    }

    /** The number of the row of data on a line. It takes a pass, so it is for errors. */
    long rowAt(long line) {
        long[] count = {0};
        rows.visit(row -> {
            count[0] += row.line() >= firstLine && !isComment(row) ? 1 : 0;
            return row.line() < line;
        });
        return count[0];
    }

    /** Whether a line near the top has words over all the numbers. */
    boolean mayBeHeader(long line) {
        return heading.data().stream().limit(20).anyMatch(row -> row.line() == line && sample.values(row) == 0);
    }

    InvalidInputException wrongLength(Row row) {
        int cells = sample.sparse ? row.filledWidth() : row.cells().size();
        String remedy = cells < width ? "; add the cells that it lacks" : "; remove the extra cells";
        return source.error(
                row.line(),
                "the row has " + cells + (cells == 1 ? " cell" : " cells") + ", but the table has " + width
                        + " columns from line " + heading.top().line() + " on" + remedy
                        + (cells > width && !sample.sparse ? ", or quote a cell that holds the separator" : "")
                        + ", or put # before a remark"
                        + (row.line() < firstLine + 3
                                ? "; if the table starts lower, `withSkip` passes over the lines above it"
                                : ""));
    }
}
