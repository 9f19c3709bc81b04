package io.ketlane.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.sweep.Study;
import io.ketlane.sweep.Sweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkExecutorTest {
    @TempDir
    Path folder;

    @Test
    void sparkGivesTheRowsThatThreadsGive() throws IOException {
        Files.createDirectories(folder.resolve("sub/lib"));
        Files.writeString(folder.resolve("sub/lib/g.inc"), "gate g(t) a { rx(1/t) a; }");
        Files.writeString(
                folder.resolve("sub/c.qasm"),
                "include \"lib/g.inc\"; input float t; qubit[3] q; g(t) q; cx q[0], q[2];");
        Files.writeString(folder.resolve("t.csv"), "x,y\n1,3\n2,5\n4,8\n");
        List<String> studies = List.of("""
                {"job": "run", "inputs": ["sub/c.qasm"], "options": {"observable": "Z2", "shots": 20, "trajectories": 10},
                 "grid": {"depolarizing": [0, 0.1], "t": {"from": 0, "to": 3, "steps": 40}}}
                """, """
                {"job": "regress", "inputs": ["t.csv"], "grid": {"target": ["y", "z"], "ridge": [0, 1]}}
                """, """
                {"job": "synth", "inputs": ["swap"], "grid": {"seed": [1, 2, 3]}}
                """);
        try (SparkExecutor spark = SparkExecutor.start("local[2]")) {
            for (String study : studies) {
                String expected = rows(study, Sweep.builder().threads(1));
                assertThat(expected.lines()).hasSizeGreaterThan(3);
                assertThat(rows(study, Sweep.builder().threads(2))).isEqualTo(expected);
                assertThat(rows(study, Sweep.builder().executor(spark))).isEqualTo(expected);
            }
        }
    }

    @Test
    void aBadMasterIsOneClearError() {
        assertThatThrownBy(() -> SparkExecutor.start("local-nonsense"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Could not parse Master URL");
    }

    private String rows(String study, Sweep.Builder sweep) {
        StringBuilder csv = new StringBuilder();
        sweep.build().run(Study.parse(study, folder), csv::append);
        return csv.toString().replaceAll("(?m),[\\d.E-]+,([^,\n]*|\"[^\"\n]*\")$", ",$1");
    }
}
