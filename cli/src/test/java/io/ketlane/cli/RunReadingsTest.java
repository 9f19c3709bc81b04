package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.at;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code run} reads from a state, against closed forms. */
class RunReadingsTest {
    private static final Path BELL = Ketlane.example("bell.qasm");
    private static final Path PAIR = Ketlane.example("pair.txt");

    @TempDir
    Path folder;

    @Test
    void severalObservablesComeInTheOrderTyped() throws IOException {
        Path circuit = write("input float t; qubit[2] q; ry(t) q[0];");
        Object run = json(
                "run",
                circuit,
                "--param",
                "t=1",
                "--observable-file",
                PAIR,
                "--observable",
                "IX",
                "--observable-file",
                PAIR,
                "--variance",
                "--gradient",
                "--repeat",
                2);
        assertThat(number(run, "expectation")).isCloseTo(-0.25 * Math.cos(1), within(1e-14));
        assertThat(number(run, "observables", 2, "gradient", "t")).isCloseTo(0.25 * Math.sin(1), within(1e-14));
        assertThat(at(run, "observables", 1, "observable")).isEqualTo("IX");
        assertThat(number(run, "observables", 1, "expectation")).isCloseTo(Math.sin(1), within(1e-14));
        assertThat(number(run, "observables", 1, "variance")).isCloseTo(Math.pow(Math.cos(1), 2), within(1e-14));
        assertThat((List<?>) at(run, "readout_seconds")).hasSize(2);
        assertThat(at(json("run", BELL, "--observable", "ZZ"), "observables")).isNull();
        assertThat(Ketlane.run(
                                "run",
                                BELL,
                                "--observable",
                                "ZZ",
                                "--observable",
                                "Z0",
                                "--variance",
                                "--probabilities",
                                "0,1")
                        .out())
                .contains("observable 2, 'Z0'", "variance: 1", "q1 q0");
    }

    @Test
    void aDevicesIdleQubitsCountInProbabilitiesVariancesAndShots() throws IOException {
        Path circuit = write("qubit[127] q; ry(1) q[100]; x q[7];");
        Object run =
                json("run", circuit, "--probabilities", "100,126,7", "--observable", "2 X90 + Z100 Z126", "--variance");
        double one = Math.pow(Math.sin(0.5), 2);
        assertThat(probabilities(run)).containsExactly(new double[] {0, 0, 0, 0, 1 - one, one, 0, 0}, within(1e-14));
        assertThat(number(run, "variance")).isCloseTo(4 + Math.pow(Math.sin(1), 2), within(1e-13));
        assertThat(probabilities(json("run", circuit, "--probabilities", "3"))).containsExactly(1, 0);
        Object shots = json("run", circuit, "--observable", "2 X90 + Z7", "--estimate-shots", 10_000);
        assertThat(number(shots, "std_error")).isCloseTo(0.02, within(1e-4));
        assertThat(number(shots, "expectation")).isCloseTo(-1, within(0.1));
    }

    @Test
    void underNoiseTheyAreThoseOfTheMixture() throws IOException {
        Path circuit = write("qubit[40] q; x q[30];");
        Object run = json(
                "run",
                circuit,
                "--amplitude-damping",
                0.3,
                "--probabilities",
                "2,30",
                "--observable",
                "Z30 + X1",
                "--variance");
        assertThat(probabilities(run)).containsExactly(new double[] {0.3, 0, 0.7, 0}, within(0.06));
        double mean = number(run, "expectation");
        assertThat(mean).isCloseTo(2 * probabilities(run)[0] - 1, within(1e-12));
        assertThat(number(run, "variance")).isCloseTo(2 - mean * mean, within(1e-12));
    }

    @Test
    void aRunGoesOnFromAStateThatAnotherWrote() throws IOException {
        Path state = folder.resolve("s.npy");
        json("run", BELL, "--state-out", state);
        Path undo = write("qubit[2] q; bit[1] c; cx q[0], q[1]; h q[0]; x q[1]; c[0] = measure q[1];");
        for (String precision : List.of("f64", "f32")) {
            Object run = json(
                    "run",
                    undo,
                    "--state-in",
                    state,
                    "--probabilities",
                    "0,1",
                    "--shots",
                    9,
                    "--repeat",
                    3,
                    "--precision",
                    precision);
            assertThat(probabilities(run)).containsExactly(new double[] {0, 0, 1, 0}, within(1e-6));
            assertThat(at(run, "counts")).isEqualTo(Map.of("1", 9));
        }
        assertRefused("also reads", undo, "--state-in", state, "--state-out", state);
        assertRefused("4 amplitudes, but a state of 3 qubits has 8", write("qubit[3] q;"), "--state-in", state);
        assertRefused("needs all 127", write("qubit[127] q; h q[0];"), "--state-in", state);
        assertRefused("not a .npy file", BELL, "--state-in", PAIR);
    }

    @Test
    void aMistakeGetsOneMessage() {
        assertRefused("qubit 2, but the qubits are 0 to 1", BELL, "--probabilities", "0,2");
        assertRefused("qubit 1 twice", BELL, "--probabilities", "1,1");
        assertRefused("--variance needs", BELL, "--variance");
        assertRefused("--estimate-shots needs", BELL, "--observable", "Z0", "--estimate-shots", 9, "--readout", 0.1);
        assertRefused("cannot read absent", BELL, "--observable-file", "absent");
        assertRefused("'Q0': observable, character 1", BELL, "--observable", "Z0", "--observable", "Q0");
        assertRefused("only once", "-", "--observable-file", "-");
    }

    private static void assertRefused(String message, Object... arguments) {
        Ketlane run = Ketlane.run(
                Stream.concat(Stream.of("run"), Arrays.stream(arguments)).toArray());
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
    }

    private static double[] probabilities(Object run) {
        return ((List<?>) at(run, "probabilities"))
                .stream().mapToDouble(Ketlane::number).toArray();
    }

    private Path write(String program) throws IOException {
        return Files.writeString(folder.resolve("c.qasm"), "OPENQASM 3; " + program);
    }
}
