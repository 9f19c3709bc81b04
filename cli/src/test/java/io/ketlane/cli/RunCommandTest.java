package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.at;
import static io.ketlane.cli.Ketlane.complex;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    void aDevicesCircuitKeepsItsNumbering() throws IOException {
        Path file = write("bit c; x $70; h $99; c = measure $70;");
        BigInteger both = BigInteger.ZERO.setBit(70).setBit(99);
        Object result = json("run", file, "--shots", 5, "--observable", "Z70 X99 + 3 Z0", "--amplitudes", both + ",1");
        assertThat(number(result, "qubits")).isEqualTo(100);
        assertThat(number(result, "counts", "1")).isEqualTo(5);
        assertThat(number(result, "expectation")).isCloseTo(2, within(1e-14));
        assertThat(complex(result, "amplitudes", both.toString()).re()).isCloseTo(Math.sqrt(0.5), within(1e-15));
        assertThat(complex(result, "amplitudes", "1").abs()).isZero();
        assertThat(Ketlane.run("run", file).out()).contains("1" + "0".repeat(28) + "1" + "0".repeat(70));
        assertThat(Ketlane.run("run", file, "--state-out", folder.resolve("s.npy"))
                        .err())
                .contains("all 100 declared qubits", "--amplitudes");
    }

    @Test
    void aStateFileHasEveryDeclaredQubit() throws IOException {
        json("run", write("x $17;"), "--state-out", folder.resolve("s.npy"));
        assertThat(Files.size(folder.resolve("s.npy"))).isEqualTo(128 + (16L << 18));
    }

    @Test
    void anIntegerInputSteersAProgram() throws IOException {
        Ketlane run =
                Ketlane.run("run", write("input int n; qubit[3] q; x q[n / 2];"), "--param", "n=5", "--amplitudes", 4);
        assertThat(run.out()).contains("amplitude 4: 1");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aScriptHasAReportButNoDrawing() throws IOException {
        Path file = write("qubit q; bit c; while (!c) { h q; c = measure q; }");
        assertThat(at(json("run", file, "--report", folder.resolve("r.html")), "counts"))
                .isEqualTo(Map.of("1", 1024));
        assertThat(folder.resolve("r.html")).content().contains("1024 shots");
        assertThat(Ketlane.run("draw", file).err()).contains("line 2", "can only be run");
    }

    @Test
    void everyCommandThatReadsACircuitPassesOnItsWarnings() throws IOException {
        Path file = write("qubit q; rx(1/2) q; h q;");
        for (String command : List.of("run", "draw", "synth")) {
            assertThat(Ketlane.run(command, file).err()).containsOnlyOnce("divides integers");
        }
        Path study = Files.writeString(
                folder.resolve("s.json"),
                "{\"job\": \"run\", \"inputs\": [\"c.qasm\"], \"options\": {\"shots\": 3}, \"grid\": {\"seed\": [1, 2, 3]}}");
        assertThat(Ketlane.run("sweep", study, "--out", folder.resolve("s.csv")).err())
                .containsOnlyOnce("divides integers");
    }

    private Path write(String body) throws IOException {
        return Files.writeString(folder.resolve("c.qasm"), "OPENQASM 3.0;\n" + body);
    }
}
