package io.ketlane.files;

import java.util.List;

/** A grid of cells as text, whatever the file's format. Cells are trimmed, and rows with nothing in them are skipped. */
interface RowSource {
    int MAX_COLUMNS = 10_000;

    /**
     * One row, with its line in the file or its number in the sheet.
     *
     * @param quoted how many cells at its start are empty, quoted or stored as text, which tells a label "1" from a 1
     */
    record Row(long line, List<String> cells, int quoted) {
        /** A cell, which is empty past the row's end. */
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The cells that hold anything. */
        List<String> filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }

        /** The number of cells up to the last that holds anything. */
        int filledWidth() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    /** Returns false to stop. */
    @FunctionalInterface
    interface Visitor {
        boolean visit(Row row);
    }

    void visit(Visitor visitor);

    /** Whether the format leaves out a row's empty cells at its end, so that a short row is no error. */
    boolean isSparse();

    static RowSource of(InputFile source, TableOptions options, boolean vector) {
        if (source.isZip()) {
            return SheetChoice.of(source, options.sheet, options.skipped());
        } else if (source.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw source.error("it is an .xls workbook, or has a password; save it as plain .xlsx or CSV");
        } else if (options.sheet != null) {
            throw source.error("it is not a workbook, so it has no sheets; leave out `withSheet`");
        }
        return vector ? Separators.detectVector(source) : Separators.detect(source, options.skipped());
    }

    /** Strips spaces of every kind, and the invisible marks that pasting leaves. */
    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isBlank(cell.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
