package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.at;
import static io.ketlane.cli.Ketlane.complex;
import static io.ketlane.cli.Ketlane.estimates;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static io.ketlane.cli.Ketlane.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines end at tildes. */
class UntidyFilesTest {
    @TempDir
    Path folder;

    /** Each table has x = 1, 2, 4 and y = 3, 4, 9, so the slope is Sxy / Sxx = (29/3) / (14/3). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "Town","1995","2005",~"a","1","3",~"b","2","4",~"c","4","9", | --target 3 --features 2 | 0 | columns' names
            "By","us",~~"Town","1995","2005",~a,1,3,~b,2,4,~c,4,9, | --target 2005 --features 1995 | 0 | above the table
            `unit,geo\\time\t1995 \t2005 ~T,AA\t1 p\t3 ~T,BB\t2 \t4 e~T,CC\t: c\t5 ~T,DD\t4 \t9 ` | --target 2005 | 1 | flags
            Anomalies~x,y~0,***~1,3~2,4~4,9                | --target y                  | 1 | above the table
            van,x,y~a,1,3~b,2,4~c,4,9~Total,7,16           | --target y --features x     | 0 | row of totals
            x,y~A$1.00,3~A$2.00,4~A$4.00,9                 | --target y                  | 0 | unit 'A$'
            x,y~1.0%,3~2.0%,4~4.0%,9                       | --target y                  | 0 | unit '%'
            x,y~1,3~2,4~3,..~4,9                           | --target y                  | 1 |
            x,y~1,3~2,4~4,9~~Note: made up                 | --target y                  | 0 | below the table
            x,y~2023-02-28,3~2023-03-01,4~2023-03-03,9     | --target y                  | 0 | read as days
            x,y~1/3/2023,3~2/3/2023,4~4/3/2023,9           | --target y --date-order dmy | 0 | day first
            x,y~1,3~2,4~3,-999~lost,5~4,9                  | --target y --missing -999,lost | 2 |
            7,7~8,8~x,y~1,3~2,4~4,9                        | --target y --skip 2         | 0 |
            """)
    void aTableFitsAndBothOutputsSayHowItWasRead(String table, String options, int dropped, String warning)
            throws IOException {
        Object[] arguments = Stream.concat(
                        Stream.of("regress", write("t.csv", table)), Stream.of(options.split(" ", -1)))
                .toArray();
        Object fit = json(arguments);
        assertThat(estimates(fit)).hasSize(2);
        assertThat(estimates(fit)[1]).isCloseTo(29.0 / 14, within(1e-9));
        assertThat(List.of(number(fit, "rows_used"), number(fit, "rows_dropped")))
                .containsExactly(3.0, (double) dropped);
        List<?> warnings = (List<?>) at(fit, "warnings");
        assertThat(run(arguments).err().lines())
                .containsExactlyElementsOf(warnings.stream()
                        .map(said -> "ketlane: warning: " + said)
                        .toList());
        assertThat(warnings.toString()).contains(warning == null ? "[]" : warning);
    }

    @Test
    void anOpenQuoteAndASheetOfNoWorkbookAreRefused() throws IOException {
        Path table = write("t.csv", "x,y,z~1,3,a~2,4,b~3,5,\"a~4,9,b~5,9,a");
        Ketlane refused = run("regress", table, "--target", "y", "--features", "x");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("line 4: a quote opens");
        assertThat(run("regress", table, "--target", "y", "--sheet", "2").err()).contains("not a workbook");
    }

    @Test
    void anotherFileToPredictKeepsItsFirstLines() throws IOException {
        Path table = write("t.csv", "9,9~x,y~1,3~2,5~4,9");
        Path others = write("new.csv", "x~$10~gone");
        Object fit = json("regress", table, "--target", "y", "--skip", 1, "--missing", "gone", "--predict", others);
        assertThat((List<?>) at(fit, "predictions")).hasSize(2);
        assertThat(number(fit, "predictions", 0)).isCloseTo(21, within(1e-8));
        assertThat((List<?>)
                        at(json("regress", table, "--target", "y", "--skip", 1, "--predict", table), "predictions"))
                .hasSize(3);
    }

    @Test
    void aStudyTakesTheSameOptions() throws IOException {
        write("t.csv", "9,9~x,y~1,3~2,5~3,-1~4,9~5,-2");
        Path study = write("s.json", """
                {"job": "regress", "inputs": ["t.csv"], "options": {"target": "y", "skip": 1},
                 "grid": {"missing": ["-1", "-1,-2"]}}""");
        Path out = folder.resolve("out.csv");
        json("sweep", study, "--out", out);
        List<String> lines = Files.readAllLines(out);
        assertThat(lines.get(0)).startsWith("missing,r_squared,rows_used,rows_dropped");
        assertThat(lines.get(1)).contains(",4,1,");
        assertThat(lines.get(2)).contains(",3,2,");
    }

    @Test
    void theColumnNumbersOfPandasAreNoEquation() throws IOException {
        Object solved = json("solve", write("a.csv", "0,1~4.0,1.0~2.0,3.0"), write("b.csv", "0~6.0~8.0"));
        assertThat(complex(solved, "x", 0).re()).isCloseTo(1, within(1e-9));
        assertThat(complex(solved, "x", 1).re()).isCloseTo(2, within(1e-9));
        assertThat((List<?>) at(solved, "warnings")).hasSize(2);
    }

    private Path write(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
    }
}
