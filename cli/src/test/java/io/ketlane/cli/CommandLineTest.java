package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.at;
import static io.ketlane.cli.Ketlane.complex;
import static io.ketlane.cli.Ketlane.example;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static io.ketlane.cli.Ketlane.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.ketlane.engine.Complex;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    /** Every noisy run plans its gates anew, so the bytes that it allocates count the runs without timing them. */
    @Test
    void everyRepeatOfANoisyRunMakesItsState() throws IOException {
        Path circuit = Files.writeString(
                folder.resolve("long.qasm"), "qubit[2] q; for int i in [1:8000] { h q[0]; cx q[0], q[1]; }");
        Path state = folder.resolve("state.npy");
        ToLongFunction<List<Object>> bytes = extra -> {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            json(Stream.concat(Stream.of("run", circuit, "--noise", "depolarizing=0.3", "--repeat", 8), extra.stream())
                    .toArray());
            return threads.getCurrentThreadAllocatedBytes() - before;
        };
        // Compiled code allocates less, so the run that must be the larger goes first.
        long written = bytes.applyAsLong(List.of("--state-out", state));
        assertThat(written).isGreaterThan(bytes.applyAsLong(List.of("--amplitudes", 0)) * 6 / 10);
        assertThat(state).isNotEmptyFile();
    }

    @Test
    void theJsonHasTheContractsNames() {
        assertThat(keys(json("info"))).contains("version", "vector_bits", "blas", "max_qubits");
        assertThat(at(json("info"), "backend")).isEqualTo("vector");
        assertThat(at(json("info", "--blas", "off", "--backend", "scalar"), "blas"))
                .isEqualTo(JsonValue.Nothing.NULL);
        Object paper = json("paper", "--qasm", folder.resolve("p.qasm"));
        assertThat(keys(paper)).contains("solution", "error", "hhl");
        assertThat(keys(at(paper, "hhl")))
                .contains(
                        "qubits",
                        "clock_qubits",
                        "condition_number",
                        "success_probability",
                        "rounds",
                        "first_round_error",
                        "converged",
                        "two_qubit_gates",
                        "depth");
        assertThat(Json.write(at(paper, "hhl", "layout")))
                .isEqualTo("{\"input\":[0,1],\"clock\":[2,3,4,5],\"ancilla\":6}");
        assertThat(keys(json("solve", example("a.csv"), example("b.csv")))).contains("x", "residual", "hhl");
        Object fit = json("regress", example("houses.csv"), "--target", "price");
        assertThat(keys(fit)).contains("coefficients", "r_squared", "rows_used", "rows_dropped", "hhl");
        assertThat(keys(at(fit, "coefficients", 0))).containsExactly("name", "estimate", "std_error", "t", "p");
        Object bell = json(
                "run",
                example("bell.qasm"),
                "--shots",
                99,
                "--observable",
                "0.5 Z0 Z1 + X0 X1",
                "--amplitudes",
                "0,3",
                "--repeat",
                3);
        assertThat(keys(at(bell, "counts"))).containsExactly("00", "11");
        assertThat(number(bell, "expectation")).isCloseTo(1.5, within(1e-14));
        assertThat(complex(bell, "amplitudes", "3").re()).isCloseTo(Math.sqrt(0.5), within(1e-15));
        assertThat((List<?>) at(bell, "seconds")).hasSize(3);
        assertThat(keys(json("synth", "swap")))
                .contains("fidelity", "gates", "two_qubit_gates", "t_count", "depth", "evaluations", "seconds");
        assertThat(keys(json("sweep", example("clock-size.json"), "--out", folder.resolve("s.csv"))))
                .contains("points", "failed", "seconds");
    }

    @Test
    void theExportedCircuitHasOnlyElementaryGatesAndGivesTheAnswer() throws IOException {
        Path qasm = folder.resolve("h.qasm");
        Object solved = json("solve", example("a.csv"), example("b.csv"), "--refine", 0, "--qasm", qasm);
        assertThat(at(solved, "hhl", "evolution")).isEqualTo("exact");
        assertThat(Files.readAllLines(qasm).stream().skip(3))
                .allMatch(line -> line.matches("(cx|x|u1\\(.*\\)|u3\\(.*\\)) q.*;"));
        assertThat((double) Files.readAllLines(qasm).stream()
                        .filter(line -> line.startsWith("cx"))
                        .count())
                .isEqualTo(number(solved, "hhl", "two_qubit_gates"));
        long first = 1L << (int) number(solved, "hhl", "layout", "ancilla");
        Object state = json("run", qasm, "--amplitudes", (first + 1) + "," + (first + 2));
        Complex one = complex(state, "amplitudes", "" + (first + 1)).times(complex(solved, "x", 2));
        assertThat(one.minus(complex(state, "amplitudes", "" + (first + 2)).times(complex(solved, "x", 1)))
                        .abs())
                .isLessThan(1e-11);
    }

    @Test
    void aMissedGoalExitsWithOneAndStillPrints() {
        Ketlane missed = run("solve", example("a.csv"), example("b.csv"), "--refine", 1, "--json");
        assertThat(missed.code()).isEqualTo(1);
        assertThat(missed.out()).contains("\"converged\":false");
        assertThat(run("solve", example("a.csv"), example("b.csv"), "--refine", 0)
                        .code())
                .isZero();
        assertThat(run("solve", example("a.csv"), example("b.csv"), "--refine", 0, "--tolerance", 0.1)
                        .code())
                .isZero();
        assertThat(run("synth", "swap", "--max-gates", 2).code()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            regres                                             | did you mean 'regress'
            regress @houses.csv                                | --target
            regress @houses.csv --target prize                 | did you mean 'price'
            regress @absent.csv --target y                     | no such file
            regress @houses.csv --target price --max-qubits 9  | needs 12 qubits
            regress @houses.csv --target price --report @houses.csv | also reads or writes it
            solve @a.csv @small-b.csv                          | b has 2 entries
            solve @a.csv @b.csv --tolerance NaN                | tolerance
            solve @a.csv @b.csv --clock-qubits 99              | needs 102 qubits
            paper --blas absent.so                             | absent.so
            paper --threads 0                                  | threads
            paper --qasm absent/p.qasm                         | folder does not exist
            run @ring.qasm                                     | --param gamma=VALUE
            run @bell.qasm --param x=1                         | no parameter x
            run @bell.qasm --amplitudes 4                      | amplitude 4 is outside
            run @bell.qasm --observable Z2                     | qubit 2
            run @bell.qasm --shots 0                           | shots
            run @bell.qasm --noise fog=1                       | unknown channel
            run @houses.csv                                    | line 1, column
            synth @a.csv                                       | not unitary
            synth tofoli                                       | toffoli
            synth swap --gates cx,q                            | unknown gate 'q'
            synth swap --time-limit 0                          | time limit
            sweep @bell.qasm                                   | not valid JSON
            """)
    void badInputGetsOneLineAndExitsWithTwo(String command, String message) {
        Ketlane run = run(Arrays.stream(command.split(" ", -1))
                .map(word -> word.startsWith("@") ? example(word.substring(1)) : word)
                .toArray());
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines())
                .singleElement()
                .asString()
                .startsWith("ketlane: ")
                .contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String tag) {
        Object[][] commands = {
            {
                "regress",
                example("houses.csv"),
                "--target",
                "PRICE",
                "--features",
                "DISTRICT,area",
                "--clock",
                "sine",
                "--evolution",
                "exact"
            },
            {"paper", "--evolution", "pauli"},
            {"solve", example("a.csv"), example("b.csv")},
            {"draw", example("grid.qsim")}
        };
        Locale usual = Locale.getDefault();
        for (Object[] command : commands) {
            Ketlane expected = run(command);
            try {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(run(command))
                        .isEqualTo(expected)
                        .extracting(Ketlane::code)
                        .isEqualTo(0);
            } finally {
                Locale.setDefault(usual);
            }
        }
    }

    @Test
    void usersTextStaysTextInPagesAndCsv() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "<script>alert(1)</script>,=1+1\n1,3\n2,5\n3,7.5\n");
        Path page = folder.resolve("r.html");
        Path predictions = folder.resolve("p.csv");
        json("regress", table, "--target", "=1+1", "--report", page, "--predict", table, "--predict-out", predictions);
        assertThat(page)
                .content()
                .contains(
                        "&lt;script&gt;alert(1)&lt;/script&gt;",
                        "prefers-color-scheme",
                        "The clock",
                        "Error by round",
                        "Residuals")
                .doesNotContain("<script", "NaN", "src=\"");
        assertThat(predictions).content().startsWith("row,'=1+1\n1,2.91666666");
        assertThat(number(json("regress", table, "--target", "2", "--predict", table), "predictions", 2))
                .isCloseTo(89 / 12.0, within(1e-9));
    }

    @Test
    void everyReportIsWritten() throws IOException {
        Path page = folder.resolve("r.html");
        Path zeros = Files.writeString(folder.resolve("zeros.csv"), "0\n0\n");
        Object[][] commands = {
            {"paper", "--shots", 1000},
            {"solve", example("small-a.csv"), zeros},
            {"run", example("grid.qsim")},
            {"run", example("bell.qasm"), "--noise", "readout=0.1"},
            {"synth", "qft2", "--gates", "clifford+t"},
            {"sweep", example("variational.json"), "--out", folder.resolve("v.csv")},
            {"sweep", example("clock-size.json"), "--out", folder.resolve("c.csv")}
        };
        for (Object[] command : commands) {
            json(Stream.concat(Arrays.stream(command), Stream.of("--report", page))
                    .toArray());
            assertThat(page).content().contains("<svg class=\"chart\"").doesNotContain("NaN", "Infinity");
            Files.delete(page);
        }
    }

    @Test
    void aVectorIsAStateAndEpsilonBoundsItsDistance() throws IOException {
        Path vector = Files.writeString(folder.resolve("v.csv"), "1,2j,3\n");
        assertThat(run("synth", vector).err()).contains("is normalised", "padded with zeros to 4");
        Object prepared = json("synth", vector, "--gates", "clifford+t", "--epsilon", 1e-3);
        assertThat((Double) at(prepared, "distance")).isBetween(1e-7, 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"inf 0.5 0.5 0.5, 'inf'", "0 0.5 0.5 0.5 0.5, pandas"})
    void aStatesDoubtfulFirstLineIsNamed(String lines, String named) throws IOException {
        Path vector = Files.writeString(folder.resolve("v.csv"), lines.replace(' ', '\n'));
        assertThat(run("synth", vector).err()).contains(named);
        assertThat(run("synth", Files.writeString(vector, "0\n0.6\n0.8\n0\n")).err())
                .isEmpty();
    }

    private static Set<String> keys(Object json) {
        return Ketlane.object(json).keySet();
    }
}
