package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.SparseMatrix;
import io.ketlane.internal.support.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads every variety of Matrix Market. Repeated entries add up, as they do in SciPy. */
final class MatrixMarketReader {
    private final InputFile source;
    private final BufferedReader text;
    private final Triangle given = new Triangle();
    private long line;
    private String symmetry = "general";
    private int valueWords;
    private int stored;

    private MatrixMarketReader(InputFile source, BufferedReader text) {
        this.source = source;
        this.text = text;
    }

    /** A .mtx file without its banner would pass for a table of three columns, so the name counts too. */
    static boolean recognises(InputFile source) {
        try (BufferedReader text = new BufferedReader(source.text())) {
            for (int i = 0; i < 20; i++) {
                String line = text.readLine();
                if (line != null && isBanner(line)) {
                    return true;
                }
            }
            return source.name().toLowerCase(Locale.ROOT).matches(".*\\.mtx(\\.gz)?");
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static boolean isBanner(String line) {
        return RowSource.trim(line).toLowerCase(Locale.ROOT).matches("%+ ?matrixmarket\\h+(matrix|vector)\\b.*");
    }

    /** Unless the result {@code staysSparse}, its size is held to the limit of a dense one. */
    static SparseMatrix read(InputFile source, boolean staysSparse) {
        try (BufferedReader text = new BufferedReader(source.text())) {
            return new MatrixMarketReader(source, text).read(staysSparse);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private SparseMatrix read(boolean staysSparse) throws IOException {
        List<String> banner = banner();
        boolean vector = banner.get(0).equals("vector");
        boolean sparse = choose(banner.get(1), "array", "coordinate") == 1;
        int field = choose(banner.get(2), "pattern", "complex", "real", "integer", "unsigned-integer", "double");
        valueWords = switch (field) {
            case 0 -> 0;
            case 1 -> 2;
            default -> 1;
        };
        symmetry = banner.size() > 3 ? banner.get(3) : symmetry;
        boolean mirrored = choose(symmetry, "general", "symmetric", "skew-symmetric", "hermitian") > 0;
        int indices = vector ? 1 : 2;
        List<String> size = expect(indices + (sparse ? 1 : 0), "the matrix's size");
        if (sparse && staysSparse) {
            checkSparseSize(whole(size.get(0)), vector ? 1 : whole(size.get(1)));
        } else {
            MatrixFiles.checkSize(source, whole(size.get(0)), vector ? 1 : whole(size.get(1)));
        }
        requireRoom(sparse ? whole(size.getLast()) : 0);
        int rows = (int) whole(size.get(0));
        int columns = vector ? 1 : (int) whole(size.get(1));
        if ((mirrored && rows != columns) || (!sparse && valueWords == 0)) {
            throw source.error(
                    line,
                    mirrored && rows != columns
                            ? "a " + symmetry + " matrix must be square"
                            : "an array cannot be a pattern");
        }
        SparseMatrix.Builder matrix = SparseMatrix.builder(rows, columns);
        if (sparse) {
            for (double left = whole(size.getLast()); left > 0; left--) {
                List<String> words = expect(indices + valueWords, "an entry");
                put(
                        matrix,
                        index(words.get(0), rows),
                        vector ? 0 : index(words.get(1), columns),
                        words.subList(indices, words.size()));
            }
        } else {
            for (int column = 0; column < columns; column++) {
                for (int row = firstStoredRow(column); row < rows; row++) {
                    put(matrix, row, column, expect(valueWords, "an entry"));
                }
            }
        }
        if (next() != null) {
            throw source.error(line, "there are more entries than the size line announces");
        }
        return matrix.build();
    }

    private void checkSparseSize(double rows, double columns) {
        if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > SparseMatrix.MAX_SIZE) {
            throw source.error(
                    line,
                    String.format(
                            Locale.ROOT,
                            "a matrix of %.0f x %.0f is outside the limit of 1 to %d rows and columns",
                            rows,
                            columns,
                            SparseMatrix.MAX_SIZE));
        }
    }

    private void requireRoom(double entries) {
        if (entries > SparseMatrix.MAX_NON_ZEROS) {
            throw source.error(
                    line, "the matrix has more than the limit of " + SparseMatrix.MAX_NON_ZEROS + " entries");
        }
    }

    private int firstStoredRow(int column) {
        return switch (symmetry) {
            case "general" -> 0;
            case "skew-symmetric" -> column + 1;
            default -> column;
        };
    }

    private List<String> banner() throws IOException {
        for (String next = text.readLine(); next != null && ++line <= 20; next = text.readLine()) {
            List<String> words = DelimitedRows.words(
                            line, next.toLowerCase(Locale.ROOT).replaceFirst(".*?matrixmarket", ""))
                    .cells();
            if (isBanner(next) && words.size() >= 3) {
                return words;
            }
        }
        throw source.error(1, "expected a banner such as %%MatrixMarket matrix coordinate real general");
    }

    private void put(SparseMatrix.Builder matrix, int row, int column, List<String> words) {
        double re = valueWords == 0 ? 1 : number(words.get(0));
        double im = valueWords == 2 ? number(words.get(1)) : 0;
        add(matrix, row, column, re, im);
        if (symmetry.equals("general")) {
            return;
        }
        double mirroredRe = symmetry.startsWith("skew") ? -re : re;
        double mirroredIm = symmetry.equals("symmetric") ? im : -im;
        if (row == column ? mirroredRe != re || mirroredIm != im : !given.add(row, column)) {
            throw source.error(
                    line,
                    row == column
                            ? "this diagonal entry is impossible in a " + symmetry + " matrix"
                            : "a " + symmetry
                                    + " matrix lists one triangle, but this entry's mirror image is there too");
        } else if (row != column) {
            add(matrix, column, row, mirroredRe, mirroredIm);
        }
    }

    private void add(SparseMatrix.Builder matrix, int i, int j, double re, double im) {
        requireRoom(++stored);
        matrix.add(i, j, new Complex(re, im));
    }

    private @Nullable List<String> next() throws IOException {
        for (String next = text.readLine(); next != null; next = text.readLine()) {
            line++;
            List<String> words = DelimitedRows.words(
                            line, next.indexOf('%') < 0 ? next : next.substring(0, next.indexOf('%')))
                    .cells();
            if (!words.isEmpty()) {
                return words;
            }
        }
        return null;
    }

    private List<String> expect(int count, String what) throws IOException {
        List<String> words = next();
        if (words == null || words.size() != count) {
            throw source.error(
                    line,
                    "expected " + what + " as " + count + (count == 1 ? " number" : " numbers") + ", but "
                            + (words == null ? "the file ends" : "found " + words.size()));
        }
        return words;
    }

    private int choose(String word, String... known) {
        int index = List.of(known).indexOf(word);
        if (index < 0) {
            throw source.error(
                    line,
                    "the banner has " + TextInput.quote(word) + " where it needs one of " + String.join(", ", known));
        }
        return index;
    }

    /** The format has no thousands separator, so a comma can only be a decimal one. */
    private double number(String word) {
        CellKind kind = CellKind.classify(word);
        double value = kind.isNumber()
                ? CellKind.value(
                        word,
                        kind == CellKind.COMMA || kind == CellKind.COMMA_OR_THOUSANDS || kind == CellKind.GROUPED_COMMA)
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw source.error(line, TextInput.quote(word) + " is not a finite number");
        }
        return value;
    }

    private double whole(String word) {
        double value = number(word);
        if (value != Math.rint(value) || value < 0) {
            throw source.error(line, TextInput.quote(word) + " is not a whole number");
        }
        return value;
    }

    private int index(String word, int most) {
        double value = whole(word);
        if (value < 1 || value > most) {
            throw source.error(line, "the index " + word + " is outside 1 to " + most);
        }
        return (int) value - 1;
    }
}
