package io.ketlane.bench;

import static io.ketlane.bench.Results.ketlane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Release 0.1.0 wrote this record. It is never to be edited. */
class ReleasedFormatTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/0.1.0");
    private static final Path RESULTS = RELEASED.resolve("2026-12-20T092216Z-7145740.json");

    private static final RunRecord RECORD = new RunRecord(
            Instant.parse("2026-12-20T09:22:16Z"),
            "71457407c6fabcd65a6971571e8be849899f18eb",
            false,
            "quick",
            "AMD EPYC model 2 family 26",
            2,
            "Linux amd64",
            "25.0.3+9-LTS",
            512,
            "OpenBLAS 0.3.31 (bundled)");

    @TempDir
    Path folder;

    @Test
    void theRecordOpensWhole() {
        assertThat(RunRecord.beside(RESULTS)).contains(RECORD);
        assertThat(JmhFile.read(RESULTS).values()).singleElement().satisfies(result -> {
            assertThat(result.key().label()).isEqualTo("FidelityBenchmark.state qubits=14");
            assertThat(result.speeds()).containsExactly(new double[] {188158.89, 159775.89, 164702.00}, within(0.01));
            assertThat(result.secondary()).containsKeys("work", "flops", "gc.alloc.rate.norm");
        });
    }

    @Test
    void aNewRecordIsWrittenAsTheReleasedOneWas() {
        RECORD.writeBeside(folder.resolve("new.json"));
        assertThat(folder.resolve("new.meta.json"))
                .hasSameTextualContentAs(RELEASED.resolve("2026-12-20T092216Z-7145740.meta.json"));
    }

    @Test
    void theCommandsReadIt() {
        assertThat(ketlane("bench", "compare", RELEASED, RESULTS).out()).contains("1 same");
        Path page = folder.resolve("history.html");
        assertThat(ketlane("bench", "history", RELEASED, "--out", page).code()).isZero();
        assertThat(page).content().contains(RECORD.cpu(), "FidelityBenchmark.state");
    }
}
