package io.ketlane.sweep;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.format.Csv;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A sweep's rows in memory, by column. Each column has an entry for each point, with the last axis fastest. */
public final class SweepResults {
    private static final long MAX_CELLS = 1 << 27;

    private final List<String> columns;
    private final double[][] numbers;

    /** For each column, the cells that are neither empty nor what their number prints as. */
    private final List<Map<Integer, String>> words = new ArrayList<>();

    private int size;

    SweepResults(List<String> columns, long points) {
        if (points > MAX_CELLS / columns.size()) {
            throw new InvalidInputException(points + " points of " + columns.size() + " columns pass the limit of "
                    + MAX_CELLS + " cells in memory; write them to a file");
        }
        this.columns = List.copyOf(columns);
        numbers = new double[columns.size()][(int) points];
        columns.forEach(_ -> words.add(new HashMap<>()));
    }

    /** Reads the file that a sweep wrote. Of an unfinished one, that is the whole rows so far. */
    public static SweepResults read(Path csv) {
        String text = TextInput.read(csv, 1 << 29, InvalidInputException::new);
        int end = text.lastIndexOf('\n', text.indexOf(0) < 0 ? text.length() : text.indexOf(0)) + 1;
        Iterator<String> lines = text.substring(0, end).lines().iterator();
        List<String> header = lines.hasNext() ? cells(lines.next()) : List.of();
        if (header.size() < 2 || !header.getLast().startsWith("error")) {
            throw new InvalidInputException(csv + " is not the output of a sweep");
        }
        SweepResults results = new SweepResults(
                header, text.chars().limit(end).filter(c -> c == '\n').count() - 1);
        while (lines.hasNext()) {
            List<String> row = cells(lines.next());
            if (row.size() != header.size()) {
                throw new InvalidInputException(csv + ", line " + (results.size + 2) + " is not as a sweep wrote it");
            }
            results.add(row);
        }
        return results;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** The names of the axes and the results, then {@code seconds} and {@code error}. */
    public List<String> columns() {
        return columns;
    }

    /** A column's numbers, with NaN for text and for an empty cell, such as a failed point's. */
    public double[] values(String column) {
        return Arrays.copyOf(numbers[indexOf(column)], size);
    }

    /** A column's cells as the CSV has them. In {@code error}, that is empty unless the point failed. */
    public List<String> text(String column) {
        int index = indexOf(column);
        return IntStream.range(0, size)
                .mapToObj(row -> Objects.requireNonNullElse(words.get(index).get(row), printed(numbers[index][row])))
                .toList();
    }

    void add(List<String> row) {
        for (int column = 0; column < columns.size(); column++) {
            String cell = row.get(column);
            double number = Csv.isNumber(cell) ? Double.parseDouble(cell) : Double.NaN;
            numbers[column][size] = number;
            if (!cell.equals(printed(number))) {
                words.get(column).put(size, cell);
            }
        }
        size++;
    }

    private static List<String> cells(String line) {
        List<List<String>> rows = Csv.parse(line);
        return rows.isEmpty() ? List.of() : rows.getFirst();
    }

    private static String printed(double number) {
        return Double.isNaN(number) ? "" : Double.toString(number);
    }

    private int indexOf(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new InvalidInputException("there is no column " + TextInput.quote(column) + "; the first are "
                    + String.join(", ", columns.subList(0, Math.min(20, columns.size()))));
        }
        return index;
    }
}
