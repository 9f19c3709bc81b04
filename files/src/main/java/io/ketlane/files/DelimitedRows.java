package io.ketlane.files;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.ketlane.engine.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Text with cells between separators, past some lines. A space as the separator stands for any run of blanks. */
final class DelimitedRows implements RowSource {
    private final InputFile source;
    final char separator;
    private final int skip;
    /** The line of an unclosed quote. Finding it takes a pass, so it is -1 until some cell spans two lines. */
    private long openQuoteLine = -1;

    DelimitedRows(InputFile source, char separator, int skip) {
        this.source = source;
        this.separator = separator;
        this.skip = skip;
    }

    @Override
    public boolean isSparse() {
        return false;
    }

    @Override
    public void visit(Visitor visitor) {
        try (BufferedReader text = open()) {
            if (separator == ' ') {
                visitWords(text, visitor);
            } else {
                visitFields(text, visitor);
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        } catch (UncheckedIOException e) {
            throw source.unreadable(Objects.requireNonNull(e.getCause()));
        }
    }

    /** Lines are skipped unparsed, so nothing in them can be a fault. */
    private BufferedReader open() throws IOException {
        BufferedReader text = new BufferedReader(source.text());
        try {
            int left = skip;
            while (left > 0 && text.readLine() != null) {
                left--;
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    private void visitFields(Reader text, Visitor visitor) throws IOException {
        boolean padded = hasPaddedQuotes();
        RowBuilder builder = new RowBuilder();
        try {
            CsvReader<Row> rows = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(!padded)
                    .trimWhitespacesAroundQuotes(padded)
                    .build(builder, text);
            for (Row row : rows) {
                if (builder.lineBreaks > 0) {
                    requireClosedQuotes(row.line() + builder.lineBreaks, padded);
                    if (OpenQuotes.holdsRows(row.cells(), builder.brokenColumn, builder.brokenCell, separator)) {
                        throw openQuote(row.line());
                    }
                }
                if (!offer(row, visitor)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            if (builder.cells.size() > MAX_COLUMNS) {
                throw tooWide(builder.line());
            }
            requireClosedQuotes(Long.MAX_VALUE, padded);
            throw source.error(
                    builder.line(),
                    "text follows a closing quote, or a cell passes the limit of 16 million characters;"
                            + " quote the whole cell, and double the quotes inside it");
        }
    }

    private void requireClosedQuotes(long beforeLine, boolean padded) throws IOException {
        if (openQuoteLine < 0) {
            try (Reader text = open()) {
                openQuoteLine = OpenQuotes.find(text, separator, padded);
            }
        }
        if (openQuoteLine != Long.MAX_VALUE && openQuoteLine + skip < beforeLine) {
            throw openQuote(openQuoteLine + skip);
        }
    }

    private InvalidInputException openQuote(long line) {
        return source.error(line, "a quote opens here and is not closed; close it, or remove it");
    }

    /** The parser that allows blanks around quotes is slower, so it serves only files that seem to need it. */
    private boolean hasPaddedQuotes() throws IOException {
        try (Reader text = open()) {
            char[] head = new char[1 << 16];
            String start = new String(head, 0, Math.max(0, text.read(head)));
            return separator != '\t' ? start.contains(" \"") || start.contains("\" ") : start.contains("\t \"");
        }
    }

    private void visitWords(BufferedReader text, Visitor visitor) throws IOException {
        long number = skip;
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            Row row = words(++number, line);
            if (line.indexOf('"') >= 0
                    && !line.startsWith("#")
                    && row.cells().stream().anyMatch(word -> word.startsWith("\""))) {
                throw openQuote(number);
            } else if (!offer(row, visitor)) {
                return;
            }
        }
    }

    /** The cells between a line's blanks. */
    static Row words(long number, String line) {
        List<String> words = new ArrayList<>();
        int quoted = 0;
        for (int at = 0; at < line.length() && words.size() <= MAX_COLUMNS; at++) {
            int start = at;
            int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
            if (close > 0) {
                quoted += quoted == words.size() ? 1 : 0;
                words.add(RowSource.trim(line.substring(start + 1, close)));
                at = close;
            } else if (!RowSource.isBlank(line.charAt(at))) {
                while (at < line.length() && !RowSource.isBlank(line.charAt(at))) {
                    at++;
                }
                words.add(line.substring(start, at));
            }
        }
        // NumPy writes its header after a comment sign.
        boolean comment = words.size() > 1 && words.getFirst().equals("#");
        return new Row(number, comment ? words.subList(1, words.size()) : words, quoted);
    }

    private boolean offer(Row row, Visitor visitor) {
        if (row.cells().size() > MAX_COLUMNS) {
            throw tooWide(row.line());
        }
        return row.filledWidth() == 0 || visitor.visit(row);
    }

    private InvalidInputException tooWide(long line) {
        return source.error(line, "the row has more than the limit of " + MAX_COLUMNS + " columns");
    }

    /** Builds rows from the parser's fields, because the parser's own records do not say which were quoted. */
    private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
        private List<String> cells = new ArrayList<>();
        private int quoted;
        private long lineBreaks;
        private int brokenColumn;
        private String brokenCell = "";

        long line() {
            return getStartingLineNumber() + skip;
        }

        @Override
        protected void handleBegin(long line) {
            cells = new ArrayList<>(cells.size());
            quoted = 0;
            lineBreaks = 0;
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean inQuotes) {
            if (column > MAX_COLUMNS) {
                throw new CsvParseException("too many columns");
            }
            String written = new String(buffer, offset, length);
            cells.add(RowSource.trim(written));
            quoted += quoted == column && (inQuotes || length == 0) ? 1 : 0;
            if (inQuotes && (written.indexOf('\n') >= 0 || written.indexOf('\r') >= 0)) {
                lineBreaks += (written + " ").lines().count() - 1;
                brokenColumn = column;
                brokenCell = written;
            }
        }

        @Override
        protected Row buildRecord() {
            return new Row(line(), cells, quoted);
        }
    }
}
