package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the remarks below a table's last row of data. A last row with a typo or a missing cell is no remark. */
final class Footnotes {
    private static final Pattern LEAD = Pattern.compile(
            "(?is)(?:(?:sources?|notes?|footnotes?|quelle|fuente|copyright|last updated?)\\b|[*†‡©¹²³]+\\h*\\p{L}"
                    + "|[(\\[]?\\w[)\\]]\\h+\\p{L}|[\\p{L}\\h]{3,}:(?:\\h|$)).*");

    private final TableLayout grid;
    private final FirstRows sample;
    private @Nullable Row first;
    private @Nullable Row irregular;
    private long lastLine;
    private boolean lastFollowedBlank;

    Footnotes(TableLayout grid) {
        this.grid = grid;
        sample = grid.sample;
    }

    /** Tells whether the row is a footnote, unless data turns up after it. */
    boolean add(Row row) {
        boolean blank = lastLine > 0 && row.line() > lastLine + 1;
        // A blank line sets nothing apart where every row has one.
        boolean apart = blank && !lastFollowedBlank;
        boolean opening = lastLine == 0;
        lastLine = row.line();
        lastFollowedBlank = blank;
        boolean regular = grid.isRegular(row);
        if (!(regular && isData(row)) && !opening && (first != null ? isWordy(row) : isRemark(row, regular, apart))) {
            first = first == null ? row : first;
            irregular = irregular == null && !regular ? row : irregular;
            return true;
        } else if (irregular != null || !regular) {
            throw grid.wrongLength(irregular != null ? irregular : row);
        }
        first = null;
        return false;
    }

    private boolean isData(Row row) {
        if (sample.numeric.length == 0) {
            return !LEAD.matcher(row.cell(0)).matches();
        }
        boolean plain = CellKind.classify(row.cell(sample.numeric[0])).isNumber()
                && CellKind.classify(row.cell(sample.numeric[sample.numeric.length - 1]))
                        .isNumber();
        return (plain && first == null) || sample.values(row) > sample.words(row);
    }

    private boolean isWordy(Row row) {
        return 2 * row.filled().stream().filter(CellKind::looksNumeric).count()
                <= row.filled().size();
    }

    private boolean isRemark(Row row, boolean regular, boolean apart) {
        List<String> filled = row.filled();
        String text = String.join(" ", filled);
        boolean led = LEAD.matcher(text).matches();
        long words = text.chars().filter(c -> c == ' ').count() + 1;
        if (!isWordy(row) || filled.stream().noneMatch(cell -> CellKind.classify(cell) == CellKind.TEXT)) {
            return false;
        } else if (sample.values(row) > 0) {
            return led || (apart && words > filled.size()) || (apart && !regular && words > 3);
        } else if (!regular) {
            return true;
        } else if (sample.words(row) > 0) {
            return led || (apart && words > 1) || (filled.size() == 1 && grid.width - grid.firstColumn > 1);
        }
        // The label of a row whose numbers are all missing looks much the same.
        boolean empty = IntStream.of(sample.numeric).allMatch(i -> row.cell(i).isEmpty());
        return empty && filled.size() <= 2 && (led || apart || (filled.size() == 1 && words > 5));
    }

    /** Warns of the footnotes, and gives their first line, or Long.MAX_VALUE if there are none. */
    long finish() {
        if (first == null) {
            return Long.MAX_VALUE;
        }
        grid.source.warnOfSkipped(first, lastLine, "below the table");
        return first.line();
    }
}
