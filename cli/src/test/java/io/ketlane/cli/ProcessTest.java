package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.estimates;
import static io.ketlane.cli.Ketlane.example;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.internal.files.JsonValue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show: kills, signals, a full disk and a small heap. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    void aKilledSweepResumesToTheSameFile() throws Exception {
        Path study = study(100);
        Path whole = folder.resolve("whole.csv");
        Path out = folder.resolve("out.csv");
        json("sweep", study, "--out", whole);
        for (int kill = 1; kill <= 3; kill++) {
            Process process = Ketlane.process(List.of(), "sweep", study, "--out", out, "--resume")
                    .start();
            while (process.isAlive() && out.toFile().length() < kill * Files.size(whole) / 5) {
                Thread.sleep(1);
            }
            process.destroyForcibly().waitFor();
        }
        assertThat(number(json("sweep", study, "--out", out, "--resume"), "resumed"))
                .isPositive();
        assertThat(untimed(out)).isEqualTo(untimed(whole));
    }

    @Test
    void aFullDiskIsAClearErrorAndCanBeResumed() throws Exception {
        Path study = study(60);
        Path out = folder.resolve("out.csv");
        List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f 100; exec \"$@\"", "bash"));
        limited.addAll(Ketlane.process(List.of(), "sweep", study, "--out", out).command());
        assertThat(output(new ProcessBuilder(limited), 2))
                .contains("cannot write " + out, "--resume")
                .doesNotContain("\tat ");
        json("sweep", study, "--out", out, "--resume");
        json("sweep", study, "--out", folder.resolve("whole.csv"));
        assertThat(untimed(out)).isEqualTo(untimed(folder.resolve("whole.csv")));
    }

    @Test
    void aSignalEndsASearchWithItsBestCircuit() throws Exception {
        Path qasm = folder.resolve("best.qasm");
        Process process = Ketlane.process(
                        List.of(), "synth", "toffoli", "--patience", 1e9, "--time-limit", 1e6, "--qasm", qasm, "--json")
                .start();
        assertThat(process.errorReader().lines().anyMatch(line -> line.contains("fidelity 1.0000")))
                .isTrue();
        process.toHandle().destroy();
        assertThat(process.inputReader().readLine()).contains("\"reached_goal\":true");
        assertThat(process.waitFor()).isZero();
        assertThat(qasm).content().contains("cx ");
    }

    @Test
    void aTableLargerThanTheHeapFits() throws Exception {
        Path table = folder.resolve("long.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (var out = Files.newBufferedWriter(table)) {
            out.write("a,b,c,y\n");
            for (int i = 0; i < 1_500_000; i++) {
                out.write(i + "," + i % 1000 + "," + random.nextInt(99) + "," + (3 + 2 * i - i % 1000) + "\n");
            }
        }
        String printed = output(Ketlane.process(List.of("-Xmx32m"), "regress", table, "--target", "y", "--json"), 0);
        assertThat(estimates(JsonValue.parse(printed.substring(printed.indexOf('{')), "it")
                        .plain()))
                .containsExactly(new double[] {3, 2, -1, 0}, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:TieredStopAtLevel=1, C2 compiler is off",
        "-XX:TieredStopAtLevel=3, C2 compiler is off",
        "-Xint, C2 compiler is off",
        "-XX:CompilationMode=quick-only, C2 compiler is off",
        "-XX:MaxVectorSize=8, no vectors of 128 bits",
        "-XX:-UseFMA, fused multiply-add",
        "-Dketlane.vectorBits=64, must be 128"
    })
    void whereVectorCodeWouldNotBeCompiledTheScalarBackendServesAndSaysWhy(String flag, String reason)
            throws Exception {
        assertThat(output(Ketlane.process(List.of(flag), "info", "--json", "--blas", "off"), 0))
                .contains("using the slower scalar backend", reason, "\"backend\":\"scalar\"");
    }

    @Test
    void c2AloneIsEnoughAndABackendThatWasNamedStillRunsWithoutIt() throws Exception {
        assertThat(output(Ketlane.process(List.of("-XX:-TieredCompilation"), "info", "--blas", "off"), 0))
                .contains("backend:    vector")
                .doesNotContain("ketlane: warning");
        assertThat(output(
                        Ketlane.process(
                                List.of("-XX:TieredStopAtLevel=1"), "info", "--blas", "off", "--backend", "vector"),
                        0))
                .contains("backend:    vector", "will be very slow");
    }

    @Test
    void withNoJdkTheLauncherSaysWhatToInstall() throws Exception {
        for (String script : List.of("ketlane", "test")) {
            ProcessBuilder launcher =
                    new ProcessBuilder("bash", Ketlane.ROOT.resolve(script).toString());
            launcher.environment().putAll(Map.of("JAVA_HOME", "", "KETLANE_JDK_DIRS", folder.toString()));
            assertThat(output(launcher, 2)).contains("no JDK 25 or later found. Install");
        }
    }

    @Test
    void aLongSolutionSaysSoAndASignalEndsItWithItsBestAnswer() throws Exception {
        Process process = Ketlane.process(
                        List.of(),
                        "solve",
                        Ketlane.example("a.csv"),
                        Ketlane.example("b.csv"),
                        "--method",
                        "qsvt",
                        "--noise",
                        "depolarizing=0.001",
                        "--trajectories",
                        2_000_000_000,
                        "--report",
                        folder.resolve("p.html"),
                        "--json")
                .start();
        assertThat(process.errorReader()
                        .lines()
                        .anyMatch(line -> line.matches(".*this will take about .* (hours|days).*")))
                .isTrue();
        process.toHandle().destroy();
        assertThat(process.inputReader().readLine())
                .contains("\"rounds\":0", "\"converged\":false", "\"success_probability\":null");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(folder.resolve("p.html")).content().contains("QSVT beside");
    }

    private Path study(int steps) throws IOException {
        Files.copy(example("ring.qasm"), folder.resolve("ring.qasm"));
        return Files.writeString(
                folder.resolve("study.json"),
                Files.readString(example("variational.json")).replace("40", "" + steps));
    }

    private static List<String> untimed(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .map(line -> line.replaceFirst(",[^,]*,$", ""))
                .toList();
    }

    private static String output(ProcessBuilder builder, int code) throws Exception {
        Process process = builder.redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isEqualTo(code);
        return printed;
    }
}
