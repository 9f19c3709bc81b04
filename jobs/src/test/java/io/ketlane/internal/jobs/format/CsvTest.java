package io.ketlane.internal.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void everyControlCharacterAndLineSeparatorBecomesASpace() {
        Pattern breaks = Pattern.compile("[\\p{Cntrl}\\v]");
        Csv csv = new Csv();
        for (char c = 0; c < 0x2100; c++) {
            String cell = "a" + c + "b" + c + "c";
            assertThat(Csv.parse(csv.line(List.of(cell))))
                    .isEqualTo(List.of(List.of(breaks.matcher(cell).replaceAll(" "))));
        }
    }

    @Test
    void textThatLooksLikeAFormulaIsMarkedButNumbersAreNot() {
        assertThat(new Csv().line(List.of("=1+1", "\t@x", "-2.5e3", -1.0, Double.NaN)))
                .isEqualTo("'=1+1,' @x,-2.5e3,-1.0,\n");
    }
}
