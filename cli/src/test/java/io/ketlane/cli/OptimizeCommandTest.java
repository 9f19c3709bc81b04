package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.example;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizeCommandTest {
    @TempDir
    Path folder;

    @Test
    void theShorterAdderStillAdds() throws IOException {
        Path shorter = folder.resolve("shorter.qasm");
        Object result =
                json("optimize", example("adder.qasm"), "--gates", "cz,sx,rz", "--rounds", 8, "--qasm", shorter);
        List<String> body = Files.readAllLines(shorter).stream()
                .dropWhile(line -> !line.startsWith("qreg"))
                .skip(1)
                .toList();
        assertThat(body).hasSize((int) number(result, "gates")).allMatch(line -> line.matches("(cz |sx |rz\\().*"));
        assertThat(number(result, "two_qubit_gates_before")).isEqualTo(49);
        assertThat(number(result, "two_qubit_gates")).isLessThan(40).isEqualTo((double)
                body.stream().filter(line -> line.startsWith("cz")).count());
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            ComplexMatrix matrix = simulator.unitary(CircuitFiles.read(shorter));
            for (int a = 0; a < 8; a++) {
                for (int b = 0; b < 8; b++) {
                    assertThat(matrix.get(a << 1 | (a + b) << 4, a << 1 | b << 4)
                                    .minus(matrix.get(0, 0))
                                    .abs())
                            .isLessThan(1e-12);
                }
            }
            assertThat(matrix.get(0, 0).abs()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void parametersStayFreeInTheFile() {
        Path shorter = folder.resolve("shorter.qasm");
        json(
                "optimize",
                example("ring.qasm"),
                "--gates",
                "ecr,sx,rz",
                "--coupling",
                "line",
                "--rounds",
                3,
                "--qasm",
                shorter);
        assertThat(energy(shorter)).isCloseTo(energy(example("ring.qasm")), within(1e-12));
    }

    @Test
    void badInputIsNamed() throws IOException {
        Path loop = Files.writeString(
                folder.resolve("loop.qasm"), "OPENQASM 3; qubit q; bit b = 1;\nwhile (b) { h q; b = measure q; }");
        assertThat(Ketlane.run("optimize", loop).err()).contains("loop.qasm", "classical code");
        assertThat(Ketlane.run("optimize", example("adder.qasm"), "--gates", "cx,h")
                        .err())
                .contains("every one-qubit gate");
        assertThat(Ketlane.run("optimize", loop, "--qasm", loop).code()).isEqualTo(2);
    }

    private static double energy(Path circuit) {
        return number(
                json("run", circuit, "--param=gamma=0.4", "--param=beta=1.1", "--observable", "Z0 Z1 + X2"),
                "expectation");
    }
}
