package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise files, both methods and initial states, through each command. */
class NoiseCommandTest {
    @TempDir
    Path folder;

    @Test
    void anInitialStateServesGradientsAndBothMethods() throws IOException {
        Path state = folder.resolve("in.npy");
        json("run", write("prepare.qasm", "qubit q; rx(0.4) q;"), "--state-out", state);
        Path turn = write("turn.qasm", "input float t; qubit q; rx(t) q;");
        List<Object> run = List.of("run", turn, "--state-in", state, "--param", "t=0.5", "--observable", "Z0");
        for (String precision : List.of("f64", "f32")) {
            assertThat(number(with(run, "--gradient", "--precision", precision), "gradient", "t"))
                    .isCloseTo(-Math.sin(0.9), within(1e-6));
        }
        assertThat(number(with(run, "--noise", "depolarizing=0.3", "--noise-method", "density"), "expectation"))
                .isCloseTo(0.6 * Math.cos(0.9), within(1e-14));
        Object drawn = with(run, "--noise", "depolarizing=0.3");
        assertThat(number(drawn, "expectation")).isCloseTo(0.6 * Math.cos(0.9), within(4 * number(drawn, "std_error")));
    }

    @Test
    void aFilesTimesRelaxAQubitInAProgramToo() throws IOException {
        Path noise = write("n.json", """
                {"version": 1, "relaxation": [{"t1": 10, "t2": 15}], "durations": [{"gates": ["id"], "time": 2}]}""");
        String body = "qubit[2] q; bit[2] c; x q[0]; id q[0]; id q[0]; ";
        Path plain = write("plain.qasm", body);
        assertThat(number(
                        json("run", plain, "--noise-file", noise, "--noise-method", "density", "--probabilities", 0),
                        "probabilities",
                        1))
                .isCloseTo(Math.exp(-0.4), within(1e-14));
        Path program = write("program.qasm", body + "c[1] = measure q[1]; if (int(c) + 1 < 2) id q[0];");
        assertThat(number(json("run", program, "--noise-file", noise, "--probabilities", 0), "probabilities", 1))
                .isCloseTo(Math.exp(-0.6), within(0.07));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hhl", "qsvt"})
    void aSolversErrorGrowsAlikeByBothMethods(String method) throws IOException {
        Path noise = write("n.json", """
                {"version": 1, "rules": [{"gates": ["cx"], "joint_depolarizing": 0.002}]}""");
        List<Object> solve = List.of(
                "solve", write("a.csv", "2,1\n1,2\n"), write("b.csv", "1\n0\n"), "--method", method, "--refine", 0);
        double clean = number(with(solve), "hhl", "success_probability");
        double exact =
                number(with(solve, "--noise-file", noise, "--noise-method", "density"), "hhl", "success_probability");
        double drawn = number(with(solve, "--noise-file", noise), "hhl", "success_probability");
        assertThat(Math.abs(exact - clean)).isGreaterThan(1e-4);
        assertThat(drawn).isCloseTo(exact, within(0.03));
    }

    private static Object with(List<Object> command, Object... more) {
        return json(Stream.concat(command.stream(), Stream.of(more)).toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
