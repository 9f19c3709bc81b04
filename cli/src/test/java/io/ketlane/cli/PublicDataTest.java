package io.ketlane.cli;

import static io.ketlane.cli.Ketlane.at;
import static io.ketlane.cli.Ketlane.complex;
import static io.ketlane.cli.Ketlane.estimates;
import static io.ketlane.cli.Ketlane.json;
import static io.ketlane.cli.Ketlane.number;
import static io.ketlane.cli.Ketlane.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.files.MatrixFiles;
import io.ketlane.internal.files.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Certified and independently computed answers for public files, which are not in the repository. */
class PublicDataTest {
    private static final Path SHARED = Ketlane.ROOT.resolveSibling("shared");

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(
                Files.isDirectory(SHARED.resolve("data")),
                "skipped, because ../shared with the public test files is absent");
    }

    @ParameterizedTest
    @CsvSource({"Norris,1", "NoInt1,0", "NoInt2,0", "Longley,1", "Filip,10", "Wampler1,5", "Wampler3,5", "Wampler5,5"})
    void nistCoefficientsHaveTheirCertifiedDigits(String name, int degree) throws IOException {
        List<String> lines = Files.readAllLines(SHARED.resolve("data/nist/" + name + ".dat")).stream()
                .map(String::strip)
                .toList();
        double[] certified = lines.stream()
                .filter(line -> line.matches("B\\d+\\s.*"))
                .mapToDouble(line -> Double.parseDouble(line.split("\\s+", -1)[1]))
                .toArray();
        Path table = Files.write(
                folder.resolve("t.csv"),
                lines.stream()
                        .skip(60)
                        .map(line -> line.replaceAll("\\s+", ","))
                        .toList());
        String model = degree == 0 ? "--no-intercept" : "--degree=" + degree;
        double[] usual = estimates(json("regress", table, "--target", 1, model));
        double[] tight = estimates(json("regress", table, "--target", 1, model, "--tolerance", 1e-14));
        double[] byQsvt = estimates(json("regress", table, "--target", 1, model, "--method", "qsvt"));
        double[] byGates = estimates(json("regress", table, "--target", 1, model, "--simulation", "gates"));
        assertThat(usual).hasSameSizeAs(certified);
        for (int i = 0; i < certified.length; i++) {
            assertThat(usual[i] / certified[i]).isCloseTo(1, within(1e-12));
            assertThat(byGates[i] / certified[i]).isCloseTo(1, within(1e-12));
            assertThat(byQsvt[i] / certified[i]).isCloseTo(1, within(1e-12));
            assertThat(tight[i] / certified[i]).isCloseTo(1, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"winequality-red,11", "diabetes,10", "mtcars,0"})
    void tablesAgreeWithQr(String name, int target) throws IOException {
        Path file = SHARED.resolve("data/tables/" + name + ".csv");
        double[][] rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split("[,;]", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        double[][] design = Arrays.stream(rows)
                .map(row -> IntStream.range(-1, row.length)
                        .filter(i -> i != target)
                        .mapToDouble(i -> i < 0 ? 1 : row[i])
                        .toArray())
                .toArray(double[][]::new);
        double[] expected = new QRDecomposition(MatrixUtils.createRealMatrix(design))
                .getSolver()
                .solve(MatrixUtils.createRealMatrix(rows).getColumnVector(target))
                .toArray();
        double[] found = estimates(json("regress", file, "--target", target + 1));
        IntStream.range(0, expected.length)
                .forEach(i -> assertThat(found[i] / expected[i]).isCloseTo(1, within(1e-9)));
    }

    @Test
    void familiarModelsMatchR() {
        assertThat(run("regress", SHARED.resolve("data/tables/mtcars.csv"), "--target", "mpg", "--features", "wt,hp")
                        .out())
                .contains("37.22727", "-3.877831", "-0.03177295", "2.593 on 29", "0.8268");
        assertThat(run(
                                "regress",
                                SHARED.resolve("data/tables/penguins.csv"),
                                "--target",
                                "body_mass_g",
                                "--features",
                                "flipper_length_mm,species,sex")
                        .out())
                .containsSubsequence("333 rows", "-365.8174", "20.02492", "-87.63448", "836.2600", "530.3811");
    }

    @ParameterizedTest
    @CsvSource({"16,hhl,17", "64,hhl,22", "16,qsvt,9", "64,qsvt,11", "256,qsvt,13"})
    void cavitiesSolve(int size, String method, int qubits) {
        Path matrix = SHARED.resolve("data/cavity/cavity" + size + ".mtx");
        Path vector = SHARED.resolve("data/cavity/cavity" + size + "-b.mtx");
        Object solved = json("solve", matrix, vector, "--method", method, "--cost");
        List<Complex> product = MatrixFiles.readSparseMatrix(matrix)
                .times(IntStream.range(0, size)
                        .mapToObj(i -> complex(solved, "x", i))
                        .toList());
        Complex[] b = MatrixFiles.readVector(vector);
        assertThat(IntStream.range(0, size)
                        .mapToDouble(i -> b[i].minus(product.get(i)).absSquared())
                        .sum())
                .isLessThan(1e-20
                        * Arrays.stream(b).mapToDouble(Complex::absSquared).sum());
        assertThat(number(solved, "hhl", "qubits")).isEqualTo(qubits);
        if (size == 16 && method.equals("hhl")) {
            assertThat(number(solved, "hhl", "two_qubit_gates")).isLessThan(4_000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ash219", "bcsstk01", "c3_hermitian", "can_24", "west0067"})
    void sparseMatricesSolve(String name) throws IOException {
        solve(name, "hhl");
        solve(name, "qsvt");
    }

    private void solve(String name, String method) throws IOException {
        Path file = SHARED.resolve("data/matrices/" + name + ".mtx");
        ComplexMatrix a = MatrixFiles.readMatrix(file);
        Object solved = json(
                "solve",
                "--method",
                method,
                "--tolerance",
                1e-12,
                file,
                Files.write(
                        folder.resolve("b.csv"),
                        IntStream.range(0, a.rows())
                                .mapToObj(i -> "" + Math.cos(i))
                                .toList()));
        try (Simulator simulator = Simulator.builder().withoutBlas().build()) {
            ComplexMatrix b = ComplexMatrix.of(a.rows(), 1, (i, _) -> Complex.of(Math.cos(i)));
            ComplexMatrix ax =
                    simulator.multiply(a, ComplexMatrix.of(a.columns(), 1, (i, _) -> complex(solved, "x", i)));
            ComplexMatrix left = a.rows() > a.columns() ? a.adjoint() : ComplexMatrix.identity(a.rows());
            assertThat(simulator.multiply(left, ax).toInterleaved())
                    .containsExactly(simulator.multiply(left, b).toInterleaved(), within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ansatz12", "ansatz24", "dense24", "qft24", "rcs24"})
    void workloadsHaveTheirAmplitudes(String name) {
        Map<String, Object> expected = JsonValue.read(SHARED.resolve("workloads/amplitudes.json"))
                .required(name)
                .plainMembers();
        Map.of("f64", 1e-12, "f32", 1e-7).forEach((precision, tolerance) -> {
            Object found = json(
                    "run",
                    SHARED.resolve("workloads/" + name + ".qsim"),
                    "--precision",
                    precision,
                    "--amplitudes",
                    String.join(",", expected.keySet()));
            expected.forEach((index, pair) -> assertThat(complex(found, "amplitudes", index)
                            .minus(complex(pair))
                            .abs())
                    .isLessThan(tolerance));
        });
    }

    @Test
    void qasmBenchRunsOrIsRefused() throws IOException {
        Map<String, Object> all =
                JsonValue.read(SHARED.resolve("data/qasmbench/expected.json")).plainMembers();
        try (Stream<Path> files = Files.list(SHARED.resolve("data/qasmbench"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".qasm")).toList()) {
                Object expected = all.get(file.getFileName().toString());
                if (expected != null) {
                    compare(file, expected);
                } else if (file.toString().contains("vqe_uccsd")) {
                    assertThat(run("run", file).err()).containsPattern("line \\d+, column \\d+: .* is not declared");
                } else {
                    assertThat(Ketlane.object(at(json("run", file, "--shots", 100), "counts")))
                            .isNotEmpty();
                }
            }
        }
    }

    /** The counts are those that PhasePoly reports. */
    @ParameterizedTest
    @CsvSource({"tof_5,42,30", "barenco_tof_5,72,44", "mod_mult_55,48,40", "mod_red_21,105,77"})
    void arithmeticCircuitsShrink(String name, int given, int published) {
        Path file = SHARED.resolve("data/arithmetic/" + name + ".qasm");
        Path shorter = folder.resolve("shorter.qasm");
        Object result = json("optimize", file, "--rounds", 12, "--qasm", shorter);
        assertThat(number(result, "two_qubit_gates_before")).isEqualTo(given);
        assertThat(number(result, "two_qubit_gates")).isLessThan(published);
        Circuit original = CircuitFiles.read(file);
        Circuit.Builder spread = Circuit.builder(original.qubits());
        IntStream.range(0, original.qubits())
                .forEach(qubit -> spread.ry(1 + qubit, qubit).rz(2 * qubit, qubit));
        Circuit start = spread.build();
        try (Simulator simulator = Simulator.builder().threads(1).build();
                StateVector state = simulator.run(spread.append(original)
                        .append(CircuitFiles.read(shorter).inverse())
                        .append(start.inverse())
                        .build())) {
            assertThat(state.amplitude(0).abs()).isCloseTo(1, within(1e-12));
        }
    }

    private static void compare(Path file, Object expected) {
        try (Simulator simulator = Simulator.builder().build()) {
            StateVector state = simulator.run(CircuitFiles.read(file));
            Ketlane.object(at(expected, "probabilities"))
                    .forEach((bits, p) -> assertThat(
                                    state.amplitude(Long.parseLong(bits, 2)).absSquared())
                            .as("%s", file)
                            .isCloseTo(number(p), within(1e-9)));
            for (int qubit = 0; qubit < state.qubits(); qubit++) {
                for (String axis : List.of("x", "y", "z")) {
                    assertThat(state.expectation(Observable.parse(axis + qubit)))
                            .as("%s", file)
                            .isCloseTo(number(expected, axis, qubit), within(1e-9));
                }
            }
        }
    }
}
