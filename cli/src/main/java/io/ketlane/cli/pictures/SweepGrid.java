package io.ketlane.cli.pictures;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.sweep.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A sweep's numeric results on its two longest axes, averaged over the others, and binned to a size that can be drawn. */
final class SweepGrid {
    private static final int MAX_COLUMNS = 12;
    private static final int MAX_LINE_POINTS = 500;
    private static final int MAX_MAP_CELLS = 64;
    static final int MAX_LINES = 8;

    /** An axis cut into bins, each named by its first value. A study with too few axes gets one of size 1. */
    record Dimension(String name, int column, long size, long stride, String[] labels) {
        int bin(long point) {
            return (int) (point / stride % size * labels.length / size);
        }
    }

    final Dimension along;
    final Dimension across;
    final List<String> names = new ArrayList<>();
    private final List<Integer> columns = new ArrayList<>();
    private final double[][][] sums;
    private final long[][][] counts;
    long failed;

    SweepGrid(Study study, Path csv) {
        List<Long> sizes = study.axisSizes();
        List<Integer> longest = IntStream.range(0, sizes.size())
                .boxed()
                .sorted(Comparator.comparing(sizes::get).reversed())
                .toList();
        boolean map = longest.size() > 1 && sizes.get(longest.get(1)) > MAX_LINES;
        along = dimension(study, longest, 0, map ? MAX_MAP_CELLS : MAX_LINE_POINTS);
        across = dimension(study, longest, 1, MAX_MAP_CELLS);
        sums = new double[MAX_COLUMNS + 1][along.labels.length][across.labels.length];
        counts = new long[MAX_COLUMNS + 1][along.labels.length][across.labels.length];
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(csv)) {
            long point = -1;
            for (CsvRecord row : rows) {
                if (point < 0) {
                    choose(row.getFields(), sizes.size());
                } else {
                    add(row, point);
                }
                point++;
            }
        } catch (IOException e) {
            throw new InvalidInputException(FileErrors.cannotRead(csv.toString(), e), e);
        }
    }

    private static Dimension dimension(Study study, List<Integer> longest, int rank, int most) {
        if (rank >= longest.size()) {
            return new Dimension("", -1, 1, 1, new String[] {""});
        }
        int axis = longest.get(rank);
        List<Long> sizes = study.axisSizes();
        long stride = sizes.subList(axis + 1, sizes.size()).stream().reduce(1L, (a, b) -> a * b);
        return new Dimension(
                study.axes().get(axis),
                axis,
                sizes.get(axis),
                stride,
                new String[(int) Math.min(most, sizes.get(axis))]);
    }

    /** The last two columns are the time and the error. */
    private void choose(List<String> header, int axes) {
        for (int column = axes; column < header.size() - 2; column++) {
            if (names.size() < MAX_COLUMNS
                    || (names.size() == MAX_COLUMNS && header.get(column).equals("std_error"))) {
                names.add(header.get(column));
                columns.add(column);
            }
        }
    }

    private void add(CsvRecord row, long point) {
        for (Dimension axis : List.of(along, across)) {
            if (axis.labels[axis.bin(point)] == null) {
                axis.labels[axis.bin(point)] = row.getField(axis.column);
            }
        }
        failed += row.getField(row.getFieldCount() - 1).isEmpty() ? 0 : 1;
        for (int i = 0; i < columns.size(); i++) {
            double value = number(row.getField(columns.get(i)));
            if (Double.isFinite(value)) {
                sums[i][along.bin(point)][across.bin(point)] += value;
                counts[i][along.bin(point)][across.bin(point)]++;
            }
        }
    }

    /** NaN where no row had a number. */
    double[][] means(String name) {
        int i = names.indexOf(name);
        double[][] means = new double[along.labels.length][across.labels.length];
        for (int x = 0; x < means.length; x++) {
            for (int y = 0; y < means[x].length; y++) {
                means[x][y] = i < 0 ? Double.NaN : sums[i][x][y] / counts[i][x][y];
            }
        }
        return means;
    }

    static double number(String cell) {
        try {
            return cell.isEmpty() || cell.charAt(0) > '9' ? Double.NaN : Double.parseDouble(cell);
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }
}
