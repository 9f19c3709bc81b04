package io.ketlane.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each point here fits in the memory allowed, and no two do. */
class MemoryTurnsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void limitMemory() throws IOException {
        System.setProperty("ketlane.maxMemoryMiB", "60");
        Files.writeString(folder.resolve("c.qasm"), "input float t; qubit[21] q; z q; rx(t) q[20];");
        Files.writeString(folder.resolve("wide.qasm"), "input float t; qubit[22] q; z q; rx(t) q[20];");
        Files.writeString(folder.resolve("a.csv"), "2,1\n1,3\n");
        Files.writeString(folder.resolve("b.csv"), "1\n2\n");
    }

    @AfterEach
    void liftTheLimit() {
        System.clearProperty("ketlane.maxMemoryMiB");
    }

    /** So a Spark executor's cores hold their runners. */
    @Test
    void aRunnerGivesUpItsStateToAnotherThatNeedsTheRoom() {
        StringBuilder csv = new StringBuilder();
        SweepExecutor twoRunners = (study, first, end, sink) -> {
            try (PointRunner a = study.unpack(folder.resolve("a"));
                    PointRunner b = study.unpack(folder.resolve("b"))) {
                LongStream.range(first, end).forEach(point -> sink.accept((point % 2 == 0 ? a : b).run(point, 1)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        Sweep.builder().executor(twoRunners).build().run(rotations("c.qasm"), csv::append);
        assertThat(csv.toString()
                        .lines()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1]))
                        .toArray())
                .containsExactly(new double[] {1, Math.cos(1), Math.cos(2), Math.cos(3)}, within(1e-14));
    }

    @Test
    void pointsSideBySideTakeTurns() {
        Study study = Study.parse("""
        {"job": "solve", "inputs": ["a.csv", "b.csv"], "options": {"clock-qubits": 19, "refine": 0}, "grid": {"seed": [1, 2, 3]}}
        """, folder);
        StringBuilder csv = new StringBuilder();
        assertThat(Sweep.builder().threads(3).build().run(study, csv::append).failed())
                .as("%s", csv)
                .isZero();
    }

    @Test
    void aPointThatDoesNotFitAloneFails() {
        StringBuilder csv = new StringBuilder();
        assertThat(Sweep.builder()
                        .build()
                        .run(rotations("wide.qasm"), csv::append)
                        .failed())
                .isEqualTo(4);
        assertThat(csv).contains("22 qubits in f64 need 64 MiB");
    }

    private Study rotations(String circuit) {
        return Study.parse("""
        {"job": "run", "inputs": ["%s"], "options": {"observable": "Z20"}, "grid": {"t": [0, 1, 2, 3]}}
        """.formatted(circuit), folder);
    }
}
