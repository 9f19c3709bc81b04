package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.hhl.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelledMatrixTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    /**
     * In a label, @0 counts from 0 and @1 from 1. The corner is written only where it is given, and an underscore is
     * nothing. The suffix follows each entry.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            to_csv()                         | ,   | _   | @0     | @0     | .0
            to_csv() of integers             | ,   | _   | @0     | @0     | _
            to_csv(index=False)              | ,   |     | @0     |        | .0
            to_csv(header=False)             | ,   |     |        | @0     | .0
            to_csv(header=False) of integers | ,   |     |        | @0     | _
            to_csv() with no labels          | ,   |     |        |        | .0
            to_csv() with names              | ,   | _   | c@0    | r@0    | .0
            to_csv() with a named index      | ,   | id  | c@0    | r@0    | .0
            to_csv(header=False) with names  | ,   |     |        | r@0    | .0
            to_csv(sep=' ')                  | ` ` | _   | @0     | @0     | .0
            write.csv                        | ,   | ""  | "V@1"  | "@1"   | _
            write.csv2                       | ;   | ""  | "V@1"  | "@1"   | _
            write.csv(row.names=FALSE)       | ,   |     | "V@1"  |        | _
            write.csv with numbered columns  | ,   | ""  | "@1"   | "@1"   | _
            the same without row names       | ,   |     | "@1"   |        | _
            write.csv(quote=FALSE)           | ,   | _   | V@1    | @1     | _
            write.table                      | ` ` |     | "V@1"  | "@1"   | _
            write.table with names           | ` ` |     | "c@1"  | "r@1"  | _
            write.table(sep=',')             | ,   |     | "V@1"  | "@1"   | _
            write.table(quote=FALSE)         | ` ` |     | V@1    | @1     | _
            write.table(col.names=FALSE)     | ` ` |     |        | "@1"   | _
            the same with quote=FALSE        | ` ` |     |        | @1     | _
            print                            | ` ` |     | [,@1]  | [@1,]  | _
            """)
    void everyWayOfSavingReadsAtEverySize(
            String way, String separator, String corner, String columnLabel, String rowLabel, String suffix)
            throws IOException {
        for (int rows = 1; rows <= 5; rows++) {
            for (int columns = 1; columns <= rows; columns++) {
                List<String> texts = new ArrayList<>();
                for (int width : new int[] {columns, 1}) {
                    String header = columnLabel == null
                            ? ""
                            : (corner == null ? "" : corner + separator)
                                    + join(width, separator, j -> label(columnLabel, j)) + "~";
                    IntFunction<String> line = i -> (rowLabel == null ? "" : label(rowLabel, i) + separator)
                            + join(width, separator, j -> entry(i, j) + suffix);
                    texts.add((header + join(rows, "~", line)).replace("_", ""));
                }
                Equations system = read(texts.get(0), texts.get(1));
                assertThat(dense(system.a()))
                        .as("%s: %s", way, texts)
                        .isEqualTo(ComplexMatrix.of(rows, columns, (i, j) -> Complex.of(entry(i, j))));
                assertThat(system.b())
                        .as("%s: %s", way, texts)
                        .containsExactly(IntStream.range(0, rows)
                                .mapToObj(i -> Complex.of(entry(i, 0)))
                                .toArray(Complex[]::new));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,1~1,0                 | 0~1     | 2 | 2 |
            0,1~1.0,0.0             | 3~5     | 2 | 2 |
            0,1~1.0,0.0             | 0~1.0   | 2 | 2 |
            2,1~1,3                 | 0~5.0   | 2 | 2 |
            0,1~1,1~2,1             | 1~2~4   | 3 | 2 |
            0,1~1,1~2,1             | 0~2~4   | 3 | 2 | the first row is read as data
            0,1~4,1~1,3             | 3~5     | 2 | 2 | a.csv: the first row is skipped
            4,1~1,3                 | 0~3~5   | 2 | 2 | b.csv: the first row is skipped
            4,1~1,3                 | 0,1~3,5 | 2 | 2 | b.csv: the first row is skipped
            0,1,2~4,0,0~0,4,0~0,0,4 | 0~1~2~3 | 3 | 3 | b.csv: the first row is skipped
            0,1.5~1,2.5~2,4.5       | 1~2~4   | 3 | 2 | the first column is read as data
            """)
    void sizesSettleWhatSpellingLeavesOpen(String a, String b, int rows, int columns, String warning)
            throws IOException {
        Equations system = read(a, b);
        assertThat(List.of(system.a().rows(), system.a().columns(), system.b().length))
                .as(a)
                .containsExactly(rows, columns, rows);
        assertThat(String.join("\n", warnings)).as(a).matches(warning == null ? "" : "(?s).*" + warning + ".*");
    }

    @Test
    void aFileAloneIsJudgedByItsSpelling() throws IOException {
        ComplexMatrix flip = ComplexMatrix.of(2, 2, (i, j) -> Complex.of(i == j ? 0 : 1));
        for (String text : List.of("0,1~1,0", "0,1~1.0,0.0", "0,1~0.0,1.0~1.0,0.0", "0,0.0,1.0~1,1.0,0.0")) {
            assertThat(MatrixFiles.readMatrix(write("a.csv", text))).as(text).isEqualTo(flip);
        }
        assertThat(MatrixFiles.readVector(write("b.csv", "0~3.0~5.0"))).containsExactly(Complex.of(3), Complex.of(5));
        assertThat(MatrixFiles.readVector(write("b.csv", "0~0.5"))).containsExactly(Complex.of(0), Complex.of(0.5));
    }

    private static int entry(int row, int column) {
        return 4 + 7 * row - 3 * column * column;
    }

    private static String label(String form, int place) {
        return form.replace("@0", "" + place).replace("@1", "" + (place + 1));
    }

    private static String join(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private static ComplexMatrix dense(SparseMatrix matrix) {
        return ComplexMatrix.of(matrix.rows(), matrix.columns(), matrix::get);
    }

    private Path write(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
    }

    private Equations read(String a, String b) throws IOException {
        return MatrixFiles.readSystem(write("a.csv", a), write("b.csv", b), warnings::add);
    }
}
