package io.ketlane.bench;

import static io.ketlane.bench.Results.ketlane;
import static io.ketlane.bench.Results.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    @TempDir
    Path folder;

    @Test
    void stepsAreFoundAndNoiseOrOneBadDayIsNot() {
        SplittableRandom random = new SplittableRandom(1);
        int falseAlarms = 0;
        int found = 0;
        for (int trial = 0; trial < 200; trial++) {
            double[] runs = DoubleStream.generate(() -> 0.05 * random.nextGaussian())
                    .limit(24)
                    .toArray();
            runs[5] -= 0.5;
            falseAlarms += ChangePoints.of(runs).size();
            IntStream.range(15, 24).forEach(i -> runs[i] -= 0.3);
            found += ChangePoints.of(runs).stream().anyMatch(step -> step.index() == 15 && step.ratio() < 0.85) ? 1 : 0;
        }
        assertThat(falseAlarms).isLessThanOrEqualTo(10);
        assertThat(found).isGreaterThanOrEqualTo(180);
    }

    @Test
    void thePageKeepsMachinesApartAndNamesAsText() throws IOException {
        for (int run = 0; run < 9; run++) {
            double speed = (run < 4 ? 100 : 70) + run % 2;
            CompareTest.record(run < 8 ? "one" : "two")
                    .writeBeside(write(
                            folder.resolve(run + ".json"),
                            Results.entry("<img src=x onerror=alert(1)>", "ops/s", speed, speed + 1)));
        }
        Path page = folder.resolve("history.html");
        assertThat(ketlane("bench", "history", folder, "--out", page).out())
                .contains("9 runs on 2 machines, with 1 change points");
        assertThat(page)
                .content()
                .contains("&lt;img src=x onerror=alert(1)&gt;", "-30% at", "<polygon")
                .doesNotContain("<img", "NaN");
    }

    /** Stored files must open in every later release. */
    @Test
    void theCommittedResultsOpenAndHoldNoPaths() throws IOException {
        Path results = Path.of(System.getProperty("ketlane.root"), "jmh-results");
        assertThat(ketlane("bench", "history", results, "--out", folder.resolve("h.html"))
                        .code())
                .isZero();
        try (Stream<Path> files = Files.list(results)) {
            assertThat(files.toList())
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContainPattern("[\" =]/\\w"));
        }
    }
}
