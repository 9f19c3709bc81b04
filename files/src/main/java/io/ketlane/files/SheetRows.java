package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook, past some rows, with each cell as a text file would have it. */
final class SheetRows implements RowSource {
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    /** Before March 1900, spreadsheets count a leap day that never was. The last day is that of 9999. */
    private static final double FIRST_DAY = 61;

    private static final double LAST_DAY = 2_958_465;
    private static final int DAYS_TO_1904 = 1_462;

    private final InputFile source;
    private final Workbook workbook;
    private final int sheet;
    private final int skip;
    private boolean from1904;
    private boolean warnedOfFormula;

    SheetRows(InputFile source, Workbook workbook, int sheet, int skip) {
        this.source = source;
        this.workbook = workbook;
        this.sheet = sheet;
        this.skip = skip;
    }

    @Override
    public boolean isSparse() {
        return true;
    }

    @Override
    public void visit(Visitor visitor) {
        long[] visited = {0};
        try {
            try {
                visitFrom(visited, visitor);
            } catch (IllegalStateException unknownCellType) {
                if (!workbook.retypeIsoDates()) {
                    throw unknownCellType;
                }
                visitFrom(visited, visitor);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw workbook.unreadable(e);
        }
    }

    /** Resumes after the first {@code visited[0]} rows, and keeps that count up to date. */
    private void visitFrom(long[] visited, Visitor visitor) throws IOException {
        try (ReadableWorkbook book = workbook.open();
                Stream<org.dhatim.fastexcel.reader.Row> stream =
                        book.getSheet(sheet).orElseThrow().openStream()) {
            from1904 = book.isDate1904();
            Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
            for (long count = 1; rows.hasNext(); count++) {
                org.dhatim.fastexcel.reader.Row next = rows.next();
                // A row need not state its number, and the library then counts from 0.
                long line = Math.max(count, next.getRowNum());
                if (count > visited[0] && line > skip) {
                    visited[0] = count;
                    Row row = row(line, next);
                    if (row.filledWidth() > 0 && !visitor.visit(row)) {
                        return;
                    }
                }
            }
        }
    }

    private Row row(long line, org.dhatim.fastexcel.reader.Row stored) {
        List<String> cells = new ArrayList<>();
        int quoted = 0;
        for (org.dhatim.fastexcel.reader.Cell cell : stored) {
            String text = cell == null ? "" : text(cell);
            quoted += quoted == cells.size() && (text.isEmpty() || cell.getType() == CellType.STRING) ? 1 : 0;
            cells.add(text);
        }
        Row row = new Row(line, cells, quoted);
        if (row.filledWidth() > MAX_COLUMNS) {
            throw source.error(line, "the row has more than the limit of " + MAX_COLUMNS + " columns");
        }
        return row;
    }

    /** A formula counts as the value that was saved with it. */
    private String text(org.dhatim.fastexcel.reader.Cell cell) {
        Object value = cell.getValue();
        if (value == null && cell.getFormula() != null && !warnedOfFormula) {
            warnedOfFormula = true;
            source.warn(
                    "the formula in " + cell.getAddress() + " has no saved value, so it and any like it are missing;"
                            + " to compute them, open the workbook in a spreadsheet program and save it");
        }
        if (!(value instanceof BigDecimal number)) {
            return value == null ? "" : RowSource.trim(value.toString());
        }
        double days = number.doubleValue() + (from1904 ? DAYS_TO_1904 : 0);
        if (days >= FIRST_DAY && days <= LAST_DAY && showsDate(cell.getDataFormatId(), cell.getDataFormatString())) {
            LocalDateTime time = DateText.EPOCH.atStartOfDay().plus(Duration.ofMillis(Math.round(days * 86_400_000)));
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        String text = RowSource.trim(cell.getRawValue());
        // A stored number has no thousands separator, so it must never look as if it had.
        return CellKind.classify(text) == CellKind.POINT_OR_THOUSANDS ? text + "0" : text;
    }

    private static boolean showsDate(@Nullable Integer id, @Nullable String format) {
        if (id == null || id == 0) {
            return false;
        }
        return (id >= 14 && id <= 17)
                || id == 22
                || (format != null
                        && FORMAT_LITERALS.matcher(format).replaceAll("").matches("(?i).*(?:yy|d.*m|m.*d).*"));
    }
}
