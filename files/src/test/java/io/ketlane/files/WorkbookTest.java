package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbooks are written as XML, since no one library writes every kind of cell. */
class WorkbookTest {
    private static final String HEADER = row(text("x"), text("y"));
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private String properties = "";

    @TempDir
    Path folder;

    private record Sheet(String name, String state, String rows) {}

    @Test
    void hiddenSheetsAndCoversArePassedOverUnlessAskedFor() throws IOException {
        Path file = write(
                new Sheet("Old", "hidden", HEADER + row(number("1"), number("-5"))),
                new Sheet("Macros", "veryHidden", HEADER + row(number("1"), number("-6"))),
                new Sheet("Cover", "visible", row(text("A survey")) + row(text("Of"), text("ours"))),
                new Sheet("2", "visible", HEADER + row(number("1"), number("2"))),
                new Sheet("Later", "visible", row(number("9")) + HEADER + row(number("1"), number("3"))));
        Reading first = Reading.ofFile(file, TableOptions.DEFAULT, "y");
        assertThat(first.brief()).isEqualTo("[x] [1]2");
        assertThat(first.said()).contains("'2' is read, not 'Old' (hidden), 'Macros' (hidden), 'Cover'");
        assertThat(read(file, "2").brief()).isEqualTo("[x] [1]2");
        assertThat(read(file, "5").brief()).isEqualTo("[x] [1]3");
        assertThat(read(file, "old").brief()).isEqualTo("[x] [1]-5");
        assertThat(read(file, "1").said()).contains("'Old' is hidden");
        assertThat(Reading.ofFile(file, TableOptions.DEFAULT.withSheet("Later").withSkip(1), "y"))
                .extracting(Reading::brief, Reading::said)
                .containsExactly("[x] [1]3", "");
        assertThatThrownBy(() -> read(file, "6")).hasMessageContainingAll("no sheet '6'", "'Later'");
        assertThatThrownBy(() -> MatrixFiles.readMatrix(write(new Sheet("Old", "hidden", row(number("1"))))))
                .hasMessageContaining("no visible sheet");
    }

    @Test
    void formulasReadAsTheirValues() throws IOException {
        Reading reading = read(row(text("x"), text("on"), "<c t='str'><f>A9</f><v>y</v></c>")
                + row("<c><f>1+0.125</f><v>1.125</v></c>", "<c t='b'><v>1</v></c>", number("1"))
                + row(number("2"), "<c t='b'><f>1=1</f><v>1</v></c>", number("2"))
                + row("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "<c t='b'><f>1=2</f><v>0</v></c>", number("3"))
                + row("<c><f>A2</f><v/></c>", "<c t='b'><v>0</v></c>", number("4")));
        assertThat(reading.brief()).isEqualTo("[x, on[false, true]] [1.125, 1]1 [2, 1]2 [NaN, 0]3 [NaN, 0]4");
        assertThat(reading.warnings()).singleElement().asString().contains("the formula in A5 has no saved value");
    }

    @Test
    void everyKindOfDateCountsTheSameDays() throws IOException {
        Reading reading = read(HEADER
                + row("<c s='1'><v>45292</v></c>", number("1"))
                + row("<c s='2'><v>45293.25</v></c>", number("2"))
                + row("<c t=\"d\" s='1'><v>2024-01-03T12:00:00</v></c>", number("3"))
                + row("<c t='d'><v>2024-01-04</v></c>", number("4"))
                + row(text("2024-01-05"), "<c s='3'><v>500</v></c>"));
        assertThat(reading.brief()).isEqualTo("[x] [45292]1 [45293.25]2 [45294.5]3 [45295]4 [45296]500");
        assertThat(reading.warnings()).singleElement().asString().contains("'x' holds dates");
        properties = "<workbookPr date1904='true'/>";
        assertThat(read(HEADER + row("<c s='1'><v>43830</v></c>", number("1"))).brief())
                .isEqualTo("[x] [45292]1");
    }

    private static String number(String digits) {
        return "<c><v>" + digits + "</v></c>";
    }

    private static String text(String words) {
        return "<c t='inlineStr'><is><t>" + words + "</t></is></c>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    private static Reading read(Path file, String sheet) {
        return Reading.ofFile(file, TableOptions.DEFAULT.withSheet(sheet), "y");
    }

    private Reading read(String rows) throws IOException {
        return Reading.ofFile(write(new Sheet("Data", "visible", rows)), TableOptions.DEFAULT, "y");
    }

    private Path write(Sheet... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            Sheet sheet = sheets[i - 1];
            names.append(
                    "<sheet name='%s' sheetId='%d' state='%s' r:id='r%2$d'/>".formatted(sheet.name, i, sheet.state));
            targets.append("<Relationship Id='r%d' Target='worksheets/sheet%1$d.xml'/>".formatted(i));
            parts.put(
                    "xl/worksheets/sheet" + i + ".xml",
                    "<worksheet><sheetData>" + sheet.rows + "</sheetData></worksheet>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='%s'>%s<sheets>%s</sheets></workbook>".formatted(RELATIONS, properties, names));
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd h:mm'/>
                <numFmt numFmtId='165' formatCode='[Red]0 "mud"'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""");
        parts.put("[Content_Types].xml", """
                <Types><Override PartName='/xl/workbook.xml' ContentType='%1$s.sheet.main+xml'/>
                <Override PartName='/xl/styles.xml' ContentType='%1$s.styles+xml'/></Types>""".formatted("application/vnd.openxmlformats-officedocument.spreadsheetml"));
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
