package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines end at tildes. XY stands for three rows of two numbers, and NXY for the same rows with names. */
class TableLayoutTest {
    private static final String ROWS = " [2]10 [3]14 [7]31";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "Agency","Ours",~~"Revised","2023-06-30",~~name,x,y,~NXY | lines 1 to 3 are skipped above the table, from 'Agency Ours'
            Station,12~Height,340~~x,y~XY                  | lines 1 to 2 are skipped above
            Made by,us~Checked by,them~x,y~XY              | lines 1 to 2 are skipped above
            Year,2020~~name,x,y~NXY                        | line 1 is skipped above
            Report~2024-05-01~3~x,y~XY                     | lines 1 to 3 are skipped above
            Title,,~Note: a; b,,~,Size,~name,x,y~NXY       | lines 1 to 3 are skipped above
            x,y~$000,'000~XY                               | line 2 is skipped as a row of units
            x,y~m,kg~XY                                    | line 2 is skipped as a row of units: 'm kg'
            name,x,y~,(furlongs),[firkins]~NXY             | line 2 is skipped as a row of units
            Trial 4~,x,y~unit,°C,%~NXY                     | line 3 is skipped as a row of units
            name,x,y~----,---,---~NXY                      | line 2 is skipped as a row of units
            x,y~XY~~Source: a survey of ours               | line 6 is skipped below the table: 'Source: a survey of ours'
            x,y~XY~Source: us,~* rounded, to 2 digits, or 3| lines 5 to 6 are skipped below
            x,y~XY~(3 rows)                                | line 5 is skipped below
            x,y~XY~~1,Provisional figure                   | line 6 is skipped below
            x,y~XY~Last updated,2024                       | line 5 is skipped below
            name,x,y~NXY~,,~Taken from our database,,~:,not available, | lines 6 to 7 are skipped below
            name,x,y~NXY~All figures here may yet be revised,, | line 5 is skipped below
            name,x,y~NXY~Total,12,55                        | line 5 is skipped as a row of totals: 'Total 12 55'
            name,x,y~NXY~Grand total:,,55~~Source: us      | line 5 is skipped as a row of totals
            name,x,y~NXY~Insgesamt,12,18.3                 | line 5 is skipped as a row of totals
            name,x,y~NXY~Average,4,18.3~Max,7,31           | line 6 is skipped as a row of totals
            name,x,y~All Saints,2,10~b,3,14~Max,7,31~Total,12,55 | line 5 is skipped as a row of totals
            name,x,y~NXY~,12,55                            | line 5 is skipped as a row of totals
            name,x,y~All shops,12,55~NXY                   | line 2 is skipped as a row of totals
            name,x,y~a,2,10~b,3,14~Subtotal,5,24~c,7,31~Total,12,55 | line 4 is skipped as a row of totals
            x,y~XY~Total,55                                | line 5 is skipped as a row of totals
            x,y~2,10~~x,y~3,14~7,31~x,y                    | line 4: it repeats the header
            x,y,x~2,10,2~3,14,3~7,31,7                     | the last column repeats 'x'
            """)
    void theTableIsFoundAndWhatIsSkippedIsSaid(String text, String note) throws IOException {
        for (String spelled : List.of(text, text.replace(',', '\t'), text.replace("~", "\r\n"))) {
            Reading reading = read(spelled, TableOptions.DEFAULT, "y");
            assertThat(reading.brief()).as(spelled).isEqualTo("[x]" + ROWS);
            assertThat(reading.said()).as(spelled).contains(note);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "Land","1990","2000",~NXY                    | 1990 | 2000
            Our data~~Updated,2024-03-01~~Land,1990,2000~NXY | 1990 | 2000
            2000,1990~XY                                 | 2000 | 1990
            Wavelength,400,500~NXY                       | 400  | 500
            Sample,0.5,1.5~NXY                           | 0.5  | 1.5
            "5","1"~XY                                   | 5    | 1
            ,0,1~NXY                                     | 0    | 1
            Land,2024-Q1,2024-Q2~NXY                     | 2024-Q1 | 2024-Q2
            100m,5 kg~XY                                 | 100m | 5 kg
            0,1~2.0,10.0~3.0,14.0~7.0,31.0               | 0    | 1
            """)
    void numbersMayNameTheColumns(String text, String feature, String target) throws IOException {
        assertThat(read(text, TableOptions.DEFAULT, target).brief()).as(text).isEqualTo("[" + feature + "]" + ROWS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,x,y~NXY~Total,4,20          | [4]20     | 'Total' is read as data
            name,x,y~NXY~Average,4,9         | [4]9      |
            name,x,y~NXY~Max,4,18.3          | [4]18.3   |
            name,x,y~NXY~Total Recall,4,9    | [4]9      |
            name,x,y~NXY~Zimbabwe,,          | [NaN]NaN  |
            name,x,y~NXY~~Zed,NA,NA          | [NaN]NaN  |
            name,x,y~NXY~~Note,4,9           | [4]9      |
            name,x,y~NXY~,4,9                | [4]9      |
            x,y~XY~1,1~13,56                 | [1]1 [13]56 | is the sum of those above
            """)
    void aLastRowOfDataStays(String text, String last, String warning) throws IOException {
        Reading reading = read(text, TableOptions.DEFAULT, "y");
        assertThat(reading.brief()).as(text).isEqualTo("[x]" + ROWS + " " + last);
        assertThat(reading.warnings().stream().filter(said -> !said.contains("an ID")))
                .as(text)
                .hasSize(warning == null ? 0 : 1)
                .allMatch(said -> said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1990,2000~1991,2003~1995,2010       | 2 | [V1] [1990]2000 [1991]2003 [1995]2010
            1950,2010~1500,2300~900,1200        | 2 | [V1] [1950]2010 [1500]2300 [900]1200
            1880,3~1881,4                       | 2 | [V1] [1880]3 [1881]4
            0,1~1,3~2,5.5                       | 2 | [V1] [0]1 [1]3 [2]5.5
            ,1~2,10~3,14                        | 2 | [V1] [NaN]1 [2]10 [3]14
            d,1,2~NXY                           | 3 | [V2] [1]2 [2]10 [3]14 [7]31
            x,z,y~2,4 Elm 7,10~3,9 Oak 1,14~7,5 Ash 2,31 | y | [x] [2]10 [3]14 [7]31
            United States,1,2~NXY               | 3 | [V2] [1]2 [2]10 [3]14 [7]31
            $1,2~$3,4                           | 2 | [V1] [1]2 [3]4
            2024-01-01,2~2024-01-02,4           | 2 | [V1] [45292]2 [45293]4
            ,x,y~d,NA,NA~NXY                    | y | [x] [NaN]NaN [2]10 [3]14 [7]31
            x,y~***,***~XY                      | y | [x] [NaN]NaN [2]10 [3]14 [7]31
            x,y,z~2,10,"two~lines"~3,14,"a, b"~7,31,c | y | [x] [2]10 [3]14 [7]31
            """)
    void aFirstRowOfDataStays(String text, String target, String table) throws IOException {
        Reading reading = read(text, TableOptions.DEFAULT, target);
        assertThat(reading.brief()).as(text).isEqualTo(table);
        assertThat(reading.said()).as(text).doesNotContain("skipped", "`withHeader(false)`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,y,z~1,2,a~3,4,"b~5,6,c              | line 3: a quote opens here and is not closed
            x,y,z~1,2,a~3,4,"b                    | line 3: a quote opens here
            x,y,z~1,2,"a~b"~3,4,"b~5,6,"c"~7,8,d  | line 4: a quote opens here
            x,y,z~1,2,a~3,4,"~5,6,"~7,8,d         | line 3: a quote opens here
            x;y;z~1;2;"a~3;4;b~5;6;c              | line 2: a quote opens here
            x, y, z~1, 2, "a"~3, 4, "b~5, 6, c    | line 3: a quote opens here
            x y z~1 2 a~3 4 "b~5 6 c              | line 3: a quote opens here
            "x,y~XY                               | line 1: a quote opens here
            x,y~XY~8                              | line 5: the row has 1 cell
            x,y~XY~8,oops                         | line 5: row 4 has 'oops'
            x,y~XY~8O,3                           | line 5: row 4 has '8O'
            x,y~XY~A remark~8,9                   | line 5: the row has 1 cell
            name,y~a,oops~b,1~c,2                 | line 2: row 1 has 'oops'
            x,y~1,~2,                             | the column 'y' is empty
            """)
    void faultsAreNotMistakenForRemarks(String text, String message) {
        assertThatThrownBy(() -> read(text, TableOptions.DEFAULT, "y"), text)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void oneColumnOfTextIsNoPreamble() throws IOException {
        Path file = Files.writeString(folder.resolve("new.csv"), "kind\nb\na\nb\n");
        List<Double> levels = new ArrayList<>();
        try (TableFile table = TableFile.open(file, TableOptions.DEFAULT)) {
            table.predictors(List.of(new Variable("kind", List.of("a", "b")))).forEach((row, _) -> levels.add(row[0]));
        }
        assertThat(levels).containsExactly(1.0, 0.0, 1.0);
    }

    @Test
    void proseOverBareNumbersIsSkipped() throws IOException {
        Reading reading =
                read("A small study~Lines 5 to 7~Slope 4.2~Data: y and x~2 10~3 14~7 31", TableOptions.DEFAULT, "2");
        assertThat(reading.brief()).isEqualTo("[V1]" + ROWS);
        assertThat(reading.said()).contains("lines 1 to 4 are skipped above");
    }

    @Test
    void theEndIsFoundFarPastTheSample() throws IOException {
        String rows = "name,x,y~" + "a,1,2~b,3,5~".repeat(400);
        Reading reading = read(rows + "Total,1600,2800~~Source: us", TableOptions.DEFAULT, "y");
        assertThat(reading.table())
                .isEqualTo(read(rows, TableOptions.DEFAULT, "y").table());
        assertThat(reading.said()).contains("line 802 is skipped as a row of totals", "line 804 is skipped below");
        assertThatThrownBy(() -> read(rows + "\"c,1,2~" + rows, TableOptions.DEFAULT, "y"))
                .hasMessageContaining("line 802: a quote opens");
    }

    @Test
    void eachRemedyWorks() throws IOException {
        String keyed = "Made by,us~name,y~a,1~b,2~a,3";
        assertThatThrownBy(() -> read(keyed, TableOptions.DEFAULT, "y"))
                .hasMessageContaining("`withSkip(1)` and `withHeader(true)`");
        assertThatThrownBy(() -> read(keyed, TableOptions.DEFAULT, "2")).hasMessageContaining("give `withSkip(1)`");
        assertThat(read(keyed, TableOptions.DEFAULT.withSkip(1), "y").brief()).isEqualTo("[name[a, b]] [0]1 [1]2 [0]3");

        String oddUnits = "x,y~furlongs,firkins~XY";
        assertThatThrownBy(() -> read(oddUnits, TableOptions.DEFAULT, "y"))
                .hasMessageContaining("`withSkip(0)` and `withHeader(true)`");
        assertThat(read(oddUnits, TableOptions.DEFAULT.withSkip(0).withHeader(true), "y")
                        .brief())
                .isEqualTo("[x]" + ROWS);

        assertThat(read("1990,2000~XY", TableOptions.DEFAULT, "2").said()).contains("give `withHeader(false)`");
        assertThat(read("1990,2000~XY", TableOptions.DEFAULT.withHeader(false), "2")
                        .brief())
                .isEqualTo("[V1] [1990]2000" + ROWS);
        assertThat(read("a,1,2,3~b,5,1,4~c,2,8,3", TableOptions.DEFAULT, "4").said())
                .contains("line 1: it is read as data", "give `withHeader(true)`");

        assertThat(read("An \"odd, \"title~~9;9~x,y~XY", TableOptions.DEFAULT.withSkip(3), "y")
                        .brief())
                .isEqualTo("[x]" + ROWS);
        assertThatThrownBy(() -> read("x,y~XY", TableOptions.DEFAULT.withSkip(Integer.MAX_VALUE), "y"))
                .hasMessageContaining("give a smaller `withSkip`");
        assertThatThrownBy(() -> TableOptions.DEFAULT.withSkip(-1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> read("x,y~XY", TableOptions.DEFAULT.withSheet("1"), "y"))
                .hasMessageContaining("leave out `withSheet`");
    }

    private Reading read(String text, TableOptions options, String target) throws IOException {
        String separator = text.contains("\t") ? "\t" : ",";
        String end = text.contains(separator + "~NXY") ? separator : "";
        String lines = text.replace(
                        "NXY", "a,2,10$~b,3,14$~c,7,31$".replace("$", end).replace(",", separator))
                .replace("XY", "2,10~3,14~7,31".replace(",", separator));
        return Reading.of(folder, lines, options, target);
    }
}
