package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFuzzTest {
    private static final List<IntFunction<String>> SPELLINGS = List.of(
            n -> "" + n,
            n -> n + ".0",
            n -> String.format(Locale.ROOT, "$%,d.00", n),
            n -> String.format(Locale.ROOT, "%,d €", n).replace(',', ' '),
            n -> "CHF " + n,
            n -> n + "%",
            n -> n + " kWh",
            n -> n + (n % 2 == 0 ? " p" : " e"),
            n -> date(n, "uuuu-MM-dd"),
            n -> date(n, "d MMM uuuu"),
            n -> date(n, "EEEE, MMMM d, uuuu"),
            n -> date(n, "dd.MM.uuuu"));
    private static final List<String> PREAMBLES = List.of(
            "", "A title~", "Origin¦ours¦~~Updated¦2024-05-06¦~~", "# one~# two, three~", "Table 3: use in 2020~~");
    private static final List<String> ENDINGS =
            List.of("", "~Source: ours~", "Note: all are rounded¦¦~* or guessed~", "¦¦~Made on 3 May 2024¦¦~");
    private static final List<String> PIECES = List.of(
            ",", ";", "\t", " ", "\n", "\n\n", "\"", "#", ".", "-", "(", ")", "$", "%", ":", "/", "0", "1", "e",
            "Total", "kg", "2020", "1.000", "1,000.5", "12:61", "+25:00", "1e999", "***", "NA", "1+2j", "\u00A0", "€");

    private final SplittableRandom random = new SplittableRandom(13);

    @TempDir
    Path folder;

    private record Table(String text, String target, String expected) {}

    @Test
    void anUntidyTableReadsAsItsNumbers() throws IOException {
        for (int i = 0; i < 300; i++) {
            Table table = table();
            try {
                assertThat(Reading.of(folder, table.text, TableOptions.DEFAULT, table.target)
                                .brief())
                        .as(table.text)
                        .isEqualTo(table.expected);
            } catch (InvalidInputException e) {
                throw new AssertionError(table.text, e);
            }
        }
    }

    @Test
    void aDamagedFileGivesNumbersOrOneClearError() throws IOException {
        Path file = folder.resolve("table.csv");
        int read = 0;
        for (int i = 0; i < 800; i++) {
            StringBuilder text = new StringBuilder(
                    i % 2 == 0
                            ? table().text.replace('~', '\n')
                            : pick(List.of("0,1\n2.0,1.0\n1.0,3.0", "0\n3.0", "\"x\"\n\"1\" 3")));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(at, at + random.nextInt(4), pick(PIECES));
            }
            Files.writeString(file, text);
            for (Runnable reader : List.<Runnable>of(
                    () -> Reading.ofFile(file, TableOptions.DEFAULT, "2"),
                    () -> MatrixFiles.readSystem(file, file, _ -> {}))) {
                try {
                    reader.run();
                    read++;
                } catch (InvalidInputException e) {
                    assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("\n");
                } catch (RuntimeException e) {
                    throw new AssertionError(text.toString(), e);
                }
            }
        }
        assertThat(read).isBetween(100, 1_500);
    }

    private Table table() {
        String separator = pick(List.of(",", ";", "\t", "|"));
        boolean years = random.nextInt(4) == 0;
        List<String> names = years ? List.of("Country", "2010", "2020") : List.of("who", "x", "y");
        int feature = random.nextInt(years ? 8 : SPELLINGS.size());
        int response = random.nextInt(8);
        List<String> lines = new ArrayList<>(List.of(String.join("¦", names)));
        if (!years && random.nextInt(4) == 0) {
            lines.add("¦(days)¦kg");
        }
        StringBuilder expected = new StringBuilder("[" + names.get(1) + "]");
        int sum = 0;
        int rows = 4 + random.nextInt(random.nextInt(10) == 0 ? 300 : 8);
        for (int row = 0; row < rows; row++) {
            int x = 30_000 + random.nextInt(20_000);
            int y = random.nextInt(3_000);
            boolean missing = row == 2 && random.nextBoolean();
            sum += y;
            lines.add(line(
                    separator,
                    "site " + (char) ('a' + row % 26) + (char) ('a' + row / 26),
                    missing
                            ? pick(List.of("", "..", ":", "***", "#REF!"))
                            : SPELLINGS.get(feature).apply(x),
                    SPELLINGS.get(response).apply(y)));
            expected.append(" [").append(missing ? "NaN" : x).append(']').append(y);
        }
        if (random.nextBoolean()) {
            lines.add(line(separator, "Total", "", SPELLINGS.get(response).apply(sum)));
        }
        String text = pick(PREAMBLES) + String.join("~", lines) + "~" + pick(ENDINGS);
        return new Table(text.replace("¦", separator), names.get(2), expected.toString());
    }

    private static String line(String separator, String... cells) {
        return Stream.of(cells)
                .map(cell -> cell.contains(separator) ? '"' + cell + '"' : cell)
                .collect(Collectors.joining("¦"));
    }

    private static String date(int days, String pattern) {
        return LocalDate.of(2024, 1, 1)
                .plusDays(days - 45_292L)
                .format(DateTimeFormatter.ofPattern(pattern, Locale.US));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
