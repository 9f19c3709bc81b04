package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The first sheet of an .xlsx workbook that holds anything. */
record SheetRows(Source source) implements Rows {
    /** Every part but the sheets is held in memory. */
    private static final long MAX_PART_BYTES = 64 << 20;

    @Override
    public boolean isSparse() {
        return true;
    }

    @Override
    public void visit(Visitor visitor) {
        try (Source plain = isGzipped() ? Source.copyOf(source.path(), source.name()) : null) {
            File file = (plain == null ? source : plain).path().toFile();
            checkParts(file);
            try (ReadableWorkbook workbook = new ReadableWorkbook(file)) {
                for (Sheet sheet : workbook.getSheets().toList()) {
                    if (visit(sheet, visitor)) {
                        return;
                    }
                }
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    source.name() + ": it is a zip file, but not an .xlsx workbook that can be read", e);
        }
    }

    private boolean isGzipped() throws IOException {
        try (InputStream in = Files.newInputStream(source.path())) {
            return in.read() != 'P';
        }
    }

    private void checkParts(File file) throws IOException {
        try (ZipFile zip = new ZipFile(file)) {
            for (ZipEntry entry : zip.stream().toList()) {
                if (entry.getSize() > MAX_PART_BYTES
                        && entry.getName().endsWith(".xml")
                        && !entry.getName().contains("worksheets/")) {
                    throw source.error(
                            "its text passes the limit of " + (MAX_PART_BYTES >> 20) + " MiB; save it as CSV");
                }
            }
        }
    }

    /** Tells whether the sheet had a row. */
    private boolean visit(Sheet sheet, Visitor visitor) throws IOException {
        boolean any = false;
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator(); rows.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row next = rows.next();
                List<String> cells = new ArrayList<>();
                next.forEach(cell -> cells.add(text(cell)));
                Row row = new Row(next.getRowNum(), cells);
                if (row.filledWidth() > MAX_COLUMNS) {
                    throw source.error(row.line(), "the row has more than the limit of " + MAX_COLUMNS + " columns");
                }
                any |= row.filledWidth() > 0;
                if (row.filledWidth() > 0 && !visitor.visit(row)) {
                    break;
                }
            }
        }
        return any;
    }

    private static String text(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null || cell.getRawValue() == null) {
            return "";
        }
        String text = Rows.trim(
                cell.getType() == CellType.STRING || cell.getType() == CellType.BOOLEAN
                        ? cell.getText()
                        : cell.getRawValue());
        // A stored number has no thousands separator, so it must never look as if it had.
        return cell.getType() == CellType.NUMBER && Cell.classify(text) == Cell.POINT_OR_THOUSANDS ? text + "0" : text;
    }
}
