package io.ketlane.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.sweep.Study;
import io.ketlane.sweep.Sweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkExecutorTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"Java", "Kryo"})
    void sparkGivesTheRowsThatThreadsGive(String serializer) throws IOException {
        Files.createDirectories(folder.resolve("sub/lib"));
        Files.writeString(folder.resolve("sub/lib/g.inc"), "gate g(t) a { rx(1/t) a; }");
        Files.writeString(
                folder.resolve("sub/c.qasm"),
                "include \"lib/g.inc\"; input float t; qubit[3] q; g(t) q; cx q[0], q[2];");
        Files.writeString(folder.resolve("t.csv"), "x,y\n1,3\n2,5\n4,8\n");
        Files.writeString(folder.resolve("swap.qasm"), "qreg q[2]; swap q[0], q[1]; cx q[0], q[1];");
        List<String> studies = List.of("""
                {"job": "run", "inputs": ["sub/c.qasm"], "options": {"observable": "Z2", "shots": 20, "trajectories": 10},
                 "grid": {"depolarizing": [0, 0.1], "t": {"from": 0, "to": 3, "steps": 40}}}
                """, """
                {"job": "regress", "inputs": ["t.csv"], "grid": {"target": ["y", "z"], "ridge": [0, 1]}}
                """, """
                {"job": "synth", "inputs": ["swap"], "grid": {"seed": [1, 2, 3]}}
                """, """
                {"job": "optimize", "inputs": ["sub/c.qasm", "swap.qasm"], "options": {"rounds": 2}, "grid": {"seed": [1, 2]}}
                """);
        SparkConf settings = new SparkConf()
                .setMaster("local[2]")
                .set("spark.serializer", "org.apache.spark.serializer." + serializer + "Serializer")
                .set("spark.kryo.registrationRequired", "true");
        try (SparkExecutor spark = SparkExecutor.start(settings)) {
            for (String study : studies) {
                String expected = rows(study, Sweep.builder().threads(1));
                assertThat(expected.lines()).hasSizeGreaterThan(3);
                assertThat(rows(study, Sweep.builder().threads(2))).isEqualTo(expected);
                assertThat(rows(study, Sweep.builder().executor(spark))).isEqualTo(expected);
            }
        }
    }

    /** Rows of a few bytes come first, so that a wave has grown large by the time that they reach 19 kB. */
    @Test
    void wavesStayWithinTheLargestResult() throws IOException {
        Files.writeString(folder.resolve("c.qasm"), "qubit[10] q; h q;");
        Files.writeString(folder.resolve("wide.qasm"), "qubit[14] q; h q;");
        String study = """
        {"job": "run", "inputs": ["c.qasm"], "grid": {"shots": [1, 20000], "seed": {"from": 1, "to": 30, "steps": 30}}}
        """;
        try (SparkExecutor spark =
                SparkExecutor.start(new SparkConf().setMaster("local[2]").set("spark.driver.maxResultSize", "150k"))) {
            assertThat(rows(study, Sweep.builder().executor(spark)))
                    .hasSizeGreaterThan(500_000)
                    .isEqualTo(rows(study, Sweep.builder()));
            assertThatThrownBy(() -> rows(
                            study.replace("c.qasm", "wide.qasm"),
                            Sweep.builder().executor(spark)))
                    .hasMessageContaining("the row of point 31 is longer than spark.driver.maxResultSize");
        }
    }

    @Test
    void theLauncherOpensWhatSparkSubmitOpens() throws IOException {
        // Spark also names a package that newer JDKs lack, and would warn of.
        List<String> needed = Arrays.stream(JavaModuleOptions.defaultModuleOptionArray())
                .filter(option -> option.startsWith("--add-opens") && !option.contains("sun.security.action"))
                .toList();
        assertThat(needed).isNotEmpty().isSubsetOf(Files.readAllLines(Path.of("../scripts/spark.options")));
        assertThat(Path.of("../scripts/launch.sh")).content().contains("@$scripts/spark.options");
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
