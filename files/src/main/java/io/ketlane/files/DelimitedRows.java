package io.ketlane.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.ketlane.engine.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Text with cells between separators. A space as the separator stands for any run of blanks. */
record DelimitedRows(Source source, char separator) implements Rows {
    private static final int SAMPLE = 200;
    private static final long SAMPLE_CELLS = 200_000;

    /** Tabs and semicolons are seldom in a file for another reason. Commas and spaces are, so numbers decide. */
    static Rows detect(Source source) {
        DelimitedRows best = new DelimitedRows(source, ',');
        double bestShare = -1;
        for (char separator : "\t;,| ".toCharArray()) {
            DelimitedRows rows = new DelimitedRows(source, separator);
            List<Row> sample = new ArrayList<>();
            try {
                sampleInto(rows, sample);
            } catch (InvalidInputException wrongSeparatorOrFaultyFile) {
                // The rows before a fault still count. If the file is at fault, the real pass says so.
            }
            sample.removeIf(row -> row.cell(0).startsWith("#") && Cell.classify(row.cell(0)) == Cell.TEXT);
            int width = usualWidth(sample);
            List<Row> regular =
                    sample.stream().filter(row -> row.cells().size() == width).toList();
            if (width < 2 || (regular.size() < 2 && sample.size() > 2)) {
                continue;
            }
            double share = regular.stream()
                            .flatMap(row -> row.cells().stream())
                            .filter(Cell::looksNumeric)
                            .count()
                    / (double) (sample.size() * width);
            if (separator == ';'
                    || (separator == '\t'
                            && regular.stream().noneMatch(row -> row.cell(0).matches(".*[,;]")))) {
                return rows;
            } else if (share > bestShare && (separator != ' ' || share > 0)) {
                best = rows;
                bestShare = share;
            }
        }
        return best;
    }

    /** For a file that must be a vector: rows of one cell and of two can only be one column with decimal commas. */
    static Rows detectVector(Source source) {
        List<Row> sample = new ArrayList<>();
        sampleInto(new DelimitedRows(source, ';'), sample);
        Set<Long> commas = sample.stream()
                .map(row -> row.cell(0).chars().filter(c -> c == ',').count())
                .collect(Collectors.toSet());
        boolean column = commas.equals(Set.of(0L, 1L))
                && sample.stream().allMatch(row -> row.cells().size() == 1)
                && sample.stream()
                                .filter(row -> row.cell(0).contains(","))
                                .filter(row -> Cell.looksNumeric(row.cell(0)))
                                .count()
                        > (Cell.looksNumeric(sample.getFirst().cell(0)) ? 0 : 1);
        return column ? new DelimitedRows(source, ';') : detect(source);
    }

    static void sampleInto(Rows rows, List<Row> sample) {
        long[] cells = {0};
        rows.visit(row -> {
            sample.add(row);
            cells[0] += row.cells().size();
            return sample.size() < SAMPLE && cells[0] < SAMPLE_CELLS;
        });
    }

    /** The commonest number of cells. Rows with numbers count double, so that titles do not outvote a short table. */
    static int usualWidth(List<Row> sample) {
        return sample.stream()
                .collect(Collectors.groupingBy(
                        row -> row.cells().size(),
                        Collectors.summingInt(row -> row.cells().stream().anyMatch(Cell::looksNumeric) ? 2 : 1)))
                .entrySet()
                .stream()
                .max(Comparator.comparing(Map.Entry<Integer, Integer>::getValue).thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    @Override
    public boolean isSparse() {
        return false;
    }

    @Override
    public void visit(Visitor visitor) {
        try (Reader text = source.text()) {
            if (separator == ' ') {
                visitWords(new BufferedReader(text), visitor);
            } else {
                visitFields(text, visitor);
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        } catch (UncheckedIOException e) {
            throw source.unreadable(Objects.requireNonNull(e.getCause()));
        }
    }

    private void visitFields(Reader text, Visitor visitor) {
        long line = 0;
        boolean padded = hasPaddedQuotes();
        try {
            CsvReader<CsvRecord> records = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(!padded)
                    .trimWhitespacesAroundQuotes(padded)
                    .ofCsvRecord(text);
            for (CsvRecord record : records) {
                line = record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                for (int i = 0; i < record.getFieldCount(); i++) {
                    cells.add(Rows.trim(record.getField(i)));
                }
                if (!offer(new Row(line, cells), visitor)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            throw source.error(
                    line + 1,
                    "a quote is not closed, or a row passes the limit of " + MAX_COLUMNS
                            + " columns or 16 million characters");
        }
    }

    /** The parser that allows blanks around quotes is slower, so it serves only files that seem to need it. */
    private boolean hasPaddedQuotes() {
        try (Reader text = source.text()) {
            char[] head = new char[1 << 16];
            String start = new String(head, 0, Math.max(0, text.read(head)));
            return separator != '\t' ? start.contains(" \"") || start.contains("\" ") : start.contains("\t \"");
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private void visitWords(BufferedReader text, Visitor visitor) throws IOException {
        long number = 0;
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            if (!offer(new Row(++number, words(line)), visitor)) {
                return;
            }
        }
    }

    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (int at = 0; at < line.length() && words.size() <= MAX_COLUMNS; at++) {
            int start = at;
            int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
            if (close > 0) {
                words.add(Rows.trim(line.substring(start + 1, close)));
                at = close;
            } else if (!Rows.isBlank(line.charAt(at))) {
                while (at < line.length() && !Rows.isBlank(line.charAt(at))) {
                    at++;
                }
                words.add(line.substring(start, at));
            }
        }
        // NumPy writes its header after a comment sign.
        return words.size() > 1 && words.getFirst().equals("#") ? words.subList(1, words.size()) : words;
    }

    private boolean offer(Row row, Visitor visitor) {
        if (row.cells().size() > MAX_COLUMNS) {
            throw source.error(row.line(), "the row has more than the limit of " + MAX_COLUMNS + " columns");
        }
        return row.filledWidth() == 0 || visitor.visit(row);
    }
}
