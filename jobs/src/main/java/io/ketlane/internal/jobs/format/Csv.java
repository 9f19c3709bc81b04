package io.ketlane.internal.jobs.format;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Formats CSV rows. Each is one line, and no text in it can be taken for a formula by a spreadsheet. */
public final class Csv {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

    private final StringWriter text = new StringWriter();
    private final CsvWriter writer =
            CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);

    /** A row with its line feed. A number that is not finite is an empty cell. */
    public String line(List<?> values) {
        List<String> cells = new ArrayList<>(values.size());
        for (Object value : values) {
            cells.add(
                    switch (value) {
                        case Double number -> Double.isFinite(number) ? number.toString() : "";
                        case String words -> inert(words);
                        default -> value.toString();
                    });
        }
        text.getBuffer().setLength(0);
        writer.writeRecord(cells);
        return text.toString();
    }

    /** The cells of each line of some text. */
    public static List<List<String>> parse(String lines) {
        List<List<String>> rows = new ArrayList<>();
        for (CsvRecord row : CsvReader.builder().ofCsvRecord(lines)) {
            rows.add(row.getFields());
        }
        return rows;
    }

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    private static String inert(String words) {
        String flat = onOneLine(words);
        String start = flat.stripLeading();
        return !start.isEmpty()
                        && "=+-@".indexOf(start.charAt(0)) >= 0
                        && !NUMBER.matcher(flat).matches()
                ? "'" + flat
                : flat;
    }

    /** Puts a space for each control character or line separator. Every cell comes here, so it uses no pattern. */
    private static String onOneLine(String words) {
        String flat = words;
        for (int at = 0; at < words.length(); at++) {
            char c = flat.charAt(at);
            if (c < ' ' || c == '\u007F' || c == '\u0085' || c == '\u2028' || c == '\u2029') {
                flat = flat.replace(c, ' ');
            }
        }
        return flat;
    }
}
