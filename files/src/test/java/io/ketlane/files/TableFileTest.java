package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFileTest {
    private static final String CLEAN = "größe,kind,y\n1.5,a b,10\n-2.25,c,20.5\nNA,c,30\n1234.5,a b,40\n7,c,50\n";
    private static final String EXPECTED =
            "[größe, kind[a b, c]] [1.5, 0.0]10.0 [-2.25, 1.0]20.5 [NaN, 1.0]30.0 [1234.5, 0.0]40.0 [7.0, 1.0]50.0";

    private final List<String> warnings = new ArrayList<>();
    private TableOptions options = TableOptions.DEFAULT.withWarnings(warnings::add);

    @TempDir
    Path folder;

    static Stream<String> spellings() {
        String semicolons = CLEAN.replace(',', ';');
        return Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.strip(),
                semicolons,
                "sep=;\n" + semicolons,
                semicolons.replace('.', ','),
                semicolons.replace('.', ',').replace("1234", "1.234"),
                CLEAN.replace("1234.5", "\"1,234.5\""),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace("a b", "\"a b\"").replace(",", "   "),
                CLEAN.replace("a b", "\"a b\"").replace(",", " ").replace('.', ','),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
                CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""),
                CLEAN.replace(",", " ,\u00A0"),
                CLEAN.replace("\n", "\n\n,,\n"),
                CLEAN.replace("\n", ",\n"),
                "Survey of 2024\n\n" + CLEAN,
                "Survey, spring; wave 2\nSource: us,,\n" + CLEAN,
                "# made by a script\n" + CLEAN.replace("NA", "# remark\nNA"),
                CLEAN.replace("größe", ",größe").replaceAll("\n(?=.)", "\n9,"),
                CLEAN.replace("größe", "Unnamed: 0,größe").replaceAll("\n(?=.)", "\n9,"),
                "größe,kind,y\n1,1.5,a b,10\n2,-2.25,c,20.5\n3,NA,c,30\n4,1234.5,a b,40\n5,7,c,50\n",
                CLEAN.replace("NA", "?"),
                CLEAN.replace("NA", ""),
                CLEAN.replace("NA", "#N/A"),
                CLEAN.replace("NA", "null"),
                CLEAN.replace("-2.25", "−225E-2").replace("ö", "o\u0308"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("spellings")
    void everySpellingReadsAsTheCleanFileInAnyLocale(String text) throws IOException {
        Locale usual = Locale.getDefault();
        try {
            for (Locale locale : List.of(Locale.ROOT, Locale.GERMANY, Locale.forLanguageTag("tr-TR"))) {
                Locale.setDefault(locale);
                assertThat(read(text, "Y", "GRÖßE", " KIND ")).isEqualTo(EXPECTED);
                assertThat(read(text, "y")).isEqualTo(EXPECTED);
            }
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(warnings).allMatch(warning -> warning.contains("skipped above the table"));
        assertThat(warnings.isEmpty()).isEqualTo(!text.matches("(?s)(Survey|#).*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void everyEncodingReadsTheSameAlsoZippedOrPiped(String encoding) throws IOException {
        byte[] bytes = CLEAN.getBytes(Charset.forName(encoding));
        assertThat(read(bytes, "y")).isEqualTo(EXPECTED);
        assertThat(read(gzip(bytes), "y")).isEqualTo(EXPECTED);
        InputStream usual = System.in;
        try {
            System.setIn(new ByteArrayInputStream(gzip(bytes)));
            assertThat(read(Path.of("-"), "y")).isEqualTo(EXPECTED);
        } finally {
            System.setIn(usual);
        }
    }

    @Test
    void aWorkbookReadsTheSame() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("empty");
            Worksheet sheet = workbook.newWorksheet("data");
            sheet.value(0, 1, "A title");
            List<String> lines = CLEAN.lines().toList();
            for (int i = 0; i < 3 * lines.size(); i++) {
                String cell = lines.get(i / 3).split(",", -1)[i % 3];
                if (cell.matches("[-\\d.]+")) {
                    sheet.value(2 + i / 3, 1 + i % 3, Double.valueOf(cell));
                } else if (!cell.equals("NA")) {
                    sheet.value(2 + i / 3, 1 + i % 3, cell);
                }
            }
        }
        assertThat(read(bytes.toByteArray(), "y")).isEqualTo(EXPECTED);
        assertThat(read(gzip(bytes.toByteArray()), "y")).isEqualTo(EXPECTED);
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), 300), "y"))
                .hasMessageContaining("not an .xlsx workbook");
    }

    @Test
    void withoutAHeaderColumnsAreNumbered() throws IOException {
        String expected = EXPECTED.replace("größe", "V1").replace("kind", "V2");
        assertThat(read(CLEAN.substring(CLEAN.indexOf('\n')), "3")).isEqualTo(expected);
        assertThat(read("A title" + CLEAN.substring(CLEAN.indexOf('\n')), "v3")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,y/1,2/3O,4/5,6            | line 3: row 2 has '3O' in column 'x', which is not a number
            x,y/1%,2/3%,4/1,6           | line 4: '1' in column 'x' lacks the unit of '1%'
            x,y/1,2/inf,4/5,6           | line 3: row 2 has 'inf'
            x,y/1,2/1e999,4             | line 3: '1e999' is beyond the range
            x,y/1,a/2,b                 | the target must be numeric
            x,y/1,2/3/5,6               | line 3: the row has 1 cell, but the table has 2
            x,y/1,2/3,4,5/5,6           | line 3: the row has 3 cells
            x,y/1,5,2,5/3,5,4,5         | the header has 2 names, but the rows have 4
            x;y/1,234;2/5,678;4         | line 2: '1,234' is ambiguous
            x;y/1.5;2/2.5;3/3,5;4       | line 4: '3,5' does not fit the decimal point
            x;y/1,5;2/2.500;3           | line 3: '2.500' is ambiguous
            1,2x/3,4/5,6                | line 1: this is either a header
            x,x,y/1,2,3                 | columns 1 and 2 are both named 'x'
            x,yy/1,2                    | no column 'y'; did you mean
            x,y                         | a header but no rows
            /                           | the file is empty
            """)
    void faultsAndAmbiguitiesAreNamed(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n'), "y"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("table.csv", message);
    }

    @Test
    void optionsSettleWhatTheFileLeavesOpen() throws IOException {
        options = options.withHeader(true).withDecimalComma(true).withCategorical(List.of("2020"));
        assertThat(read("2020;y\n4;1,234\n6;5,678\n4;1,000", "y"))
                .isEqualTo("[2020[4, 6]] [0.0]1.234 [1.0]5.678 [0.0]1.0");
    }

    @Test
    void anIdIsLeftOutOrRefusedButNeverExpanded() throws IOException {
        String text = "name,x,y\nann,1,2\nbob,2,3\ncy,4,4\n";
        assertThat(read(text, "y")).startsWith("[x] ");
        assertThat(warnings).singleElement().asString().contains("'name' looks like an ID");
        assertThatThrownBy(() -> read(text, "y", "name")).hasMessageContaining("'name' looks like an ID");
    }

    @ParameterizedTest
    @CsvSource({"Hills,only in letter case", "hills.,a final stop", "ｈｉｌｌｓ,width", "Ìîñêâà,looks garbled"})
    void doubtfulLevelsGetAWarning(String level, String warning) throws IOException {
        read("kind,y\n" + ("hills,1\n" + level + ",2\n").repeat(3), "y");
        assertThat(warnings).singleElement().asString().contains("'kind'", warning);
    }

    @Test
    void oversizedInputIsRefused() {
        assertThatThrownBy(() -> read("y" + ",x".repeat(20_000) + "\n1", "y"))
                .hasMessageContaining("limit of 10000 columns");
        assertThatThrownBy(() -> read("y".repeat(5_000_000), "y"))
                .hasMessageContaining("a line is longer than the limit");
        assertThatThrownBy(() -> read(new byte[] {1, 0, 0, 9, 0, 0, 0, 0}, "y"))
                .hasMessageContaining("not a text file");
        assertThatThrownBy(() -> read(Arrays.copyOf(gzip(CLEAN.getBytes(StandardCharsets.UTF_8)), 30), "y"))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void mutatedTablesGiveRowsOrAClearError() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> samples = spellings().toList();
        for (int i = 0; i < 1_500; i++) {
            StringBuilder text = new StringBuilder(samples.get(i % samples.size()));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + ",;\t \n\"#.-e1x".charAt(random.nextInt(12)));
            }
            try {
                assertThat(read(text.toString(), "1")).startsWith("[");
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).contains("table.csv").doesNotContain("\n");
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    private String read(String text, String target, String... features) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), target, features);
    }

    private String read(byte[] bytes, String target, String... features) throws IOException {
        return read(Files.write(folder.resolve("table.csv"), bytes), target, features);
    }

    private String read(Path file, String target, String... features) {
        return Reading.of(file, options, target, features);
    }
}
