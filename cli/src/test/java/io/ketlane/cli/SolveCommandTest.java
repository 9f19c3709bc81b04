package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.at;
import static io.ketlane.cli.Ketlane.complex;
import static io.ketlane.cli.Ketlane.estimates;
import static io.ketlane.cli.Ketlane.example;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static io.ketlane.cli.Ketlane.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.ketlane.engine.Complex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"hhl", "qsvt"})
    void theLayoutOfAScaledSystemLeadsToXAndCostCountsTheSame(String method) throws IOException {
        Path a = Files.writeString(folder.resolve("a.csv"), "900,2,0\n5,1,0.1\n0,0.2,2\n");
        Path b = Files.writeString(folder.resolve("b.csv"), "70\n1\n-3\n");
        Path qasm = folder.resolve("h.qasm");
        Object solved = json("solve", a, b, "--method", method, "--refine", 0, "--qasm", qasm);
        assertThat(List.of(at(solved, "scaled"), at(solved, "embedded"), at(solved, "hhl", "method")))
                .containsExactly(true, method.equals("hhl"), method);
        for (int i = 0; i < 3; i++) {
            String index = "" + (long) number(solved, "hhl", "layout", "indices", i);
            Complex x = complex(json("run", qasm, "--amplitudes", index), "amplitudes", index)
                    .times(complex(solved, "hhl", "layout", "factors", i));
            assertThat(x.minus(complex(solved, "x", i)).abs()).isLessThan(1e-10);
        }
        Object counted = json("solve", a, b, "--method", method, "--cost");
        List.of("gates", "two_qubit_gates", "depth")
                .forEach(key -> assertThat(number(counted, "hhl", key)).isEqualTo(number(solved, "hhl", key)));
        assertThat(run("solve", a, b, "--method", method).out()).contains("A was scaled");
    }

    @Test
    void theTextAndTheJsonSayHowTheCircuitWasSimulated() {
        Path a = Ketlane.example("small-a.csv");
        Path b = Ketlane.example("small-b.csv");
        for (String how : List.of("gates", "fused")) {
            assertThat(Ketlane.at(Ketlane.json("solve", a, b, "--simulation", how), "hhl", "simulation"))
                    .isEqualTo(how);
            assertThat(Ketlane.run("solve", a, b, "--simulation", how).out().lines())
                    .contains("simulation: " + how);
        }
    }

    @Test
    void aFitSaysSoAndGivesItsMisfit() throws IOException {
        Path a = Files.writeString(folder.resolve("a.csv"), "1,0\n1,1\n1,2\n");
        Path b = Files.writeString(folder.resolve("b.csv"), "1\n0\n2\n");
        Object fitted = json("solve", a, b);
        assertThat(at(fitted, "least_squares")).isEqualTo(true);
        assertThat(number(fitted, "misfit")).isCloseTo(Math.sqrt(1.5 / 5), within(1e-12));
        assertThat(run("solve", a, b, "--method", "qsvt").out()).contains("least-squares fit", "0.5477");
    }

    @Test
    void qsvtHasItsOwnFiguresAndPage() {
        Path page = folder.resolve("p.html");
        Object fit = json(
                "regress", example("houses.csv"), "--target", "price", "--method", "qsvt", "--cost", "--report", page);
        assertThat(estimates(fit))
                .containsExactly(estimates(json("regress", example("houses.csv"), "--target", "price")), within(1e-10));
        assertThat(number(fit, "hhl", "queries"))
                .isEqualTo(number(fit, "hhl", "degree") * number(fit, "hhl", "rounds"));
        assertThat(number(fit, "hhl", "clock_qubits")).isZero();
        assertThat(number(fit, "hhl", "alpha")).isBetween(1.0, 6.0);
        assertThat(page).content().contains("QSVT beside", "Degree", "CX gates").doesNotContain("The clock");
        assertThat(run("solve", example("a.csv"), example("b.csv"), "--encoding", "dense")
                        .err())
                .contains("--encoding has no effect");
        assertThat(run("solve", example("a.csv"), example("b.csv"), "--method", "qsvt")
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void theExampleStudyComparesTheMethodsAsTheConditionNumberGrows() throws IOException {
        Path out = folder.resolve("m.csv");
        assertThat(number(json("sweep", example("methods.json"), "--out", out), "failed"))
                .isZero();
        List<List<String>> rows = Files.readAllLines(out).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        BiFunction<Integer, String, Double> cell = (row, name) ->
                Double.parseDouble(rows.get(row).get(rows.getFirst().indexOf(name)));
        int last = rows.size() - 1;
        assertThat(cell.apply(last, "condition_number")).isGreaterThan(100 * cell.apply(2, "condition_number"));
        assertThat(cell.apply(last - 1, "qubits")).isGreaterThan(cell.apply(1, "qubits") + 6);
        assertThat(cell.apply(last, "qubits")).isEqualTo(cell.apply(2, "qubits"));
        assertThat(cell.apply(last, "degree") / cell.apply(last, "condition_number"))
                .isCloseTo(Math.log(200), withinPercentage(1));
        assertThat(cell.apply(last, "two_qubit_gates")).isGreaterThan(cell.apply(last, "degree"));
    }
}
