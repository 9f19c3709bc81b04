package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is one column, with its cells between tildes. 45292 is a spreadsheet's number for 1 January 2024. */
class ColumnMarksTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CA$4.50~CA$4.50~CA$12.00          | 4.5 4.5 12         | unit 'CA$': 'CA$4.50' is 4.5
            $1,200~$950~$1,000,000            | 1200 950 1000000   | '$1,200' is 1200
            $1,200~$950~$2,400                | 1200 950 2400      | '$1,200' is 1200
            1 200 €~950 €~12,5 €              | 1200 950 12.5      | unit '€'
            1.200,50 €~3,- €~€ 7              | 1200.5 3 7         | unit '€'
            USD 5~USD-7.5~8 USD               | 5 -7.5 8           | unit 'USD'
            5 PLN~6 PLN~NA                    | 5 6 NaN            | unit 'PLN'
            ₹1,20,000~₹500~₹.5                | 120000 500 0.5     | unit '₹'
            Rs.500~Rs. 20~Rs.1                | 500 20 1           | unit 'Rs.'
            -$5~($6)~$(7.25)~$-8~$ -          | -5 -6 -7.25 -8 0   | as accounts write them: '($6)' is -6
            $5~6~7                            | 5 6 7              | also where that is not written
            $1.2M~$3M~$0.5M                   | 1.2 3 0.5          | unit '$ M'
            (1,234.5)~12~3.50-                | -1234.5 12 -3.5    | as accounts write them
            (4)~12~7                          | -4 12 7            | '(4)' is -4
            1.5%~−2 %~0~(3%)                  | 1.5 -2 0 -3        | unit '%': '1.5%' is 1.5
            1,5 %~2,25 %~3 %                  | 1.5 2.25 3         | unit '%'
            70 kg~81.5kg~64 kg                | 70 81.5 64         | unit 'kg'
            21°C~-3 °C~1e1°C                  | 21 -3 10           | unit '°C'
            50 km/h~80 km/h~50 km/h           | 50 80 50           | unit 'km/h'
            45 m²~60 m²~75 m²                 | 45 60 75           | unit 'm²'
            1 year~2 years~2 years            | 1 2 2              | unit 'year'
            3 widgets~4 widgets~1 widget      | 3 4 1              | unit 'widget'
            5pts~6pts~5pts                    | 5 6 5              | unit 'pts'
            5 fl oz~6 fl oz                   | 5 6                | unit 'fl oz'
            5 s~6 s~7.5 s                     | 5 6 7.5            | unit 's'
            12.3 p~: c~11~: ~9 bep~8 d        | 12.3 NaN 11 NaN 9 8| flags after its numbers, which are ignored: '12.3 p' is 12.3
            12.3 p~4 e~5 p                    | 12.3 4 5           | flags
            12.3*~4~5 (p)~6[1]                | 12.3 4 5 6         | flags
            2024-01-01~2024-03-01~2023-12-31  | 45292 45352 45291  | days since 1899-12-30: '2024-01-01' is 45292
            2024/1/2~2024.01.03~2024-Jan-04   | 45293 45294 45295  | dates
            13/01/2024~1/2/2024~2/1/24        | 45304 45323 45293  | with the day first
            01/13/2024~1/2/2024~02-01-2024    | 45304 45293 45323  | with the month first
            1/1/2024~2/2/2024~1/1/2024        | 45292 45324 45292  | dates
            02.01.2024~3.1.2024~04.01.24      | 45293 45294 45295  | dates
            2 Jan 2024~03-Jan-24~04JAN2024    | 45293 45294 45295  | dates
            January 2, 2024~Wed, Jan 3rd 2024 | 45293 45294        | dates
            2024-01~2024M02~Mar 2024~2011-12  | 45292 45323 45352 40878 | dates
            2024-Q1~2024Q2~Q3 2024            | 45292 45383 45474  | dates
            2024-01-01T06:00:00Z~2024-01-01 18:00~2024-01-01T14:00:00.0+02:00 | 45292.25 45292.75 45292.5 | dates
            1/13/2024 12:00 AM~1/13/2024 6:00:00 pm | 45304 45304.75 | month first
            Jan-24~2024-W02~5 février 2024    | 45292 45299 45327  | 'Jan-24' is 45292, or 2024-01-01
            Mon Jan  1 06:00:00 2024~2024-01-01 07:00 EST | 45292.25 45292.5 | dates
            06:00~12:00:00~6 PM~36:00         | 0.25 0.5 0.75 1.5  | times with the hours first
            20240101~20240102~20240201        | 20240101 20240102 20240201 | write it with hyphens
            """)
    void marksAreReadAndSaidToBe(String cells, String values, String note) throws IOException {
        for (String separator : List.of(",", ";", "\t")) {
            Reading reading = read(cells, separator, TableOptions.DEFAULT);
            assertThat(reading.table()).as(cells).startsWith("[x] ");
            assertThat(numbers(reading))
                    .as(cells)
                    .containsExactly(
                            Arrays.stream(values.split(" ", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-9));
            assertThat(reading.said()).as(cells).contains("'x'", note).doesNotContain("skipped");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ..
            :
            ***
            *****
            : z
            '#DIV/0!'
            '#VALUE!'
            '#NAME?'
            '#REF!'
            Err:502
            """)
    void theseMarksAreMissing(String mark) throws IOException {
        assertThat(numbers(read(mark + "~1~" + mark + "~2~" + mark, ",", TableOptions.DEFAULT)))
                .containsExactly(Double.NaN, 1, Double.NaN, 2, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1st~2nd~3rd
            4th~5th
            Q1~Q2~Q3
            1A~1B~2A
            2D~3D
            TOP10~TOP20
            1 Main~2 High
            18-24~25-34~65+
            100m~800m~Mile
            Placebo~MDL 700
            2009-10~2010-11~2011-12
            1 year~2 years~10+ years
            *~**~***
            1.2.3~1.2.10
            """)
    void labelsWithDigitsStayCategories(String cells) throws IOException {
        List<String> levels = Arrays.stream(cells.split("~", -1)).sorted().toList();
        assertThat(read((cells + "~").repeat(2) + cells, ",", TableOptions.DEFAULT)
                        .table())
                .startsWith("[x" + levels + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $5~€6~$7~$5                      | line 3: '€6' in column 'x' lacks the unit of '$5' on line 2
            2 kg~500 g~2 kg                  | line 3: '500 g' in column 'x' lacks the unit
            5%~0.07~5%                       | line 3: '0.07' in column 'x' lacks the unit
            7~5m~7                           | line 3: '5m' in column 'x' lacks the unit
            $5~$5~free~$5                    | line 4: row 3 has 'free' in column 'x', which is not a number
            2024-02-28~2024-02-30~2024-02-28 | line 3: row 2 has '2024-02-30' in column 'x', which is not a date
            """)
    void whatAColumnDoesNotShareIsRefusedUnlessItIsCategories(String cells, String message) throws IOException {
        assertThatThrownBy(() -> read(cells, ",", TableOptions.DEFAULT))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(message, "`withCategorical`");
        assertThat(read(cells, ",", TableOptions.DEFAULT.withCategorical(List.of("x")))
                        .table())
                .startsWith("[x[");
    }

    @Test
    void anOpenOrderOfDayAndMonthIsNamedAndSettled() throws IOException {
        String cells = "01/01/2024~02/01/2024~03/01/2024";
        assertThatThrownBy(() -> read(cells, ",", TableOptions.DEFAULT))
                .hasMessageContainingAll("line 3: '02/01/2024'", "ambiguous", "`withDayFirst`");
        assertThat(numbers(read(cells, ",", TableOptions.DEFAULT.withDayFirst(true))))
                .containsExactly(45292, 45293, 45294);
        assertThat(numbers(read(cells, ",", TableOptions.DEFAULT.withDayFirst(false))))
                .containsExactly(45292, 45323, 45352);
        assertThatThrownBy(() -> read("13/01/2024~14/01/2024~01/15/2024", ",", TableOptions.DEFAULT))
                .hasMessageContaining("line 4: '01/15/2024' in column 'x' cannot have the day first");
        assertThatThrownBy(() -> read("2024-01-01~12:00~2024-01-02", ",", TableOptions.DEFAULT))
                .hasMessageContaining("line 3: '12:00' in column 'x' is a time among dates");
    }

    @Test
    void aPointInEurosMayGroupThousands() throws IOException {
        assertThatThrownBy(() -> read("950 €~1.200 €", ";", TableOptions.DEFAULT))
                .hasMessageContainingAll("line 3: '1.200 €' is ambiguous", "`withDecimalComma`");
        assertThat(numbers(read("950 €~1.200 €", ";", TableOptions.DEFAULT.withDecimalComma(true))))
                .containsExactly(950, 1200);
    }

    @Test
    void theUsersMissingMarksCoverEverySpellingOfANumberButNoName() throws IOException {
        String cells = "x~-99~3~-99.00~unknown~99";
        assertThatThrownBy(() -> read(cells, ",", TableOptions.DEFAULT)).hasMessageContaining("`withMissing`");
        Reading reading = read(cells, ",", TableOptions.DEFAULT.withMissing(List.of("-99", " unknown", "x")));
        assertThat(reading.brief()).isEqualTo("[x] [NaN]1 [NaN]1 [3]1 [NaN]1 [NaN]1 [99]1");
    }

    @Test
    void aStampInEveryRowIsNoFeature() throws IOException {
        assertThat(read("02/01/24 23:00~02/01/24 23:00", ",", TableOptions.DEFAULT)
                        .table())
                .startsWith("[x[02/01/24 23:00]]");
    }

    private Reading read(String cells, String separator, TableOptions options) throws IOException {
        String rows = Arrays.stream(cells.split("~", -1))
                .map(cell -> (cell.contains(separator) ? '"' + cell + '"' : cell) + separator + 1)
                .collect(Collectors.joining("~"));
        return Reading.of(folder, "x" + separator + "y~" + rows, options, "y");
    }

    private static double[] numbers(Reading reading) {
        return Pattern.compile(" \\[(.*?)]")
                .matcher(reading.table())
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
    }
}
