package io.ketlane.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    private static final String STUDY = """
            {"job": "run", "inputs": ["c.qasm"], "seed": 5, "options": {"observable": "Z0", "gradient": true, "shots": 50},
             "grid": {"theta": {"from": 0, "to": 0.9, "steps": 10}, "phi": [0, 1]}}
            """;

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writeInputs() throws IOException {
        out = folder.resolve("out.csv");
        Files.writeString(folder.resolve("g.inc"), "gate g(t) a { rx(t) a; rx(t) a; }");
        Files.writeString(
                folder.resolve("c.qasm"),
                "OPENQASM 3; include \"g.inc\"; input float theta; input float phi; qubit[2] q; g(theta) q[0]; ry(phi) q[1];");
    }

    @Test
    void rowsComeInGridOrderWithTheRightValues() {
        List<String> lines = rows(STUDY, 2).lines().toList();
        assertThat(lines).hasSize(21).first().isEqualTo("theta,phi,expectation,d_theta,d_phi,counts,error");
        for (int i = 0; i < 20; i++) {
            String[] cells = lines.get(i + 1).split(",", -1);
            double theta = (i >> 1) / 10.0;
            assertThat(Arrays.stream(cells, 0, 5)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(
                            new double[] {theta, i % 2, Math.cos(2 * theta), -2 * Math.sin(2 * theta), 0},
                            within(1e-14));
        }
    }

    @Test
    void aPointsRowDependsOnlyOnTheSeedAndThePoint() {
        String rows = rows(STUDY, 1);
        assertThat(rows(STUDY, 3)).isEqualTo(rows);
        assertThat(rows(STUDY.replace("[0, 1]", "[7, 1.0, 0]"), 2).lines())
                .containsAll(rows.lines().toList());
        assertThat(rows(STUDY.replace("\"seed\": 5", "\"seed\": 6"), 1)).isNotEqualTo(rows);
    }

    @Test
    void aFileCutAnywhereResumesToTheSameRows() throws IOException {
        run(STUDY, Sweep.IfExists.REFUSE);
        byte[] whole = Files.readAllBytes(out);
        String expected = untimed(Files.readString(out));
        for (int length = 0; length <= whole.length; length += length < 70 ? 1 : 37) {
            // A crash of the machine can leave zeros after what was written.
            Files.write(out, Arrays.copyOf(Arrays.copyOf(whole, length), length + length % 3));
            assertThat(run(STUDY, Sweep.IfExists.RESUME).done()).isEqualTo(20);
            assertThat(untimed(Files.readString(out))).isEqualTo(expected);
        }
        assertThat(run(STUDY.replace(", ", ",\n "), Sweep.IfExists.RESUME).resumed())
                .isEqualTo(20);
    }

    /** Stored files must open in every later release, so this one never changes. */
    @Test
    void aVersionOneFileResumes() throws IOException {
        Files.writeString(
                folder.resolve("out.csv.manifest.json"),
                "{\"format\": \"ketlane-sweep\", \"version\": 1, \"fingerprint\": \"68293eb751efdb522b392e45dce47fddba8382413aa20fc309e2f48f8ad3e106\"}");
        Files.writeString(
                out,
                "theta,phi,expectation,d_theta,d_phi,counts,seconds,error\n0,0,1.0,0.0,0.0,\"{\"\"00\"\":50}\",0.1,\n");
        assertThat(run(STUDY, Sweep.IfExists.RESUME).resumed()).isEqualTo(1);
        assertThat(Study.parse(STUDY, folder).seedOf(new String[] {"0.1", "1"})).isEqualTo(4273710952078254298L);
    }

    @Test
    void anOutputIsNeverTouchedUnlessItIsThisStudys() throws IOException {
        run(STUDY, Sweep.IfExists.REFUSE);
        String before = Files.readString(out);
        assertThatThrownBy(() -> run(STUDY, Sweep.IfExists.REFUSE)).hasMessageContaining("exists");
        assertThatThrownBy(() -> run(STUDY.replace("Z0", "Z1"), Sweep.IfExists.RESUME))
                .hasMessageContaining("have changed");
        assertThatThrownBy(() -> run(STUDY.replace("Z0", "Q"), Sweep.IfExists.OVERWRITE))
                .hasMessageContaining("observable");
        assertThat(out).hasContent(before);
        Files.writeString(out, before.replaceFirst("(?m)^0.2,1,.*\n", ""));
        assertThatThrownBy(() -> run(STUDY, Sweep.IfExists.RESUME))
                .hasMessageContaining("line 7 is not as the sweep wrote it");
        Files.writeString(folder.resolve("g.inc"), "gate g(t) a { ry(t) a; }");
        assertThatThrownBy(() -> run(STUDY, Sweep.IfExists.RESUME)).hasMessageContaining("have changed");
        assertThat(run(STUDY, Sweep.IfExists.OVERWRITE).resumed()).isZero();
    }

    @Test
    void aFailedPointBecomesARowAndTextStaysText() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "=1+1,y\n1,3\n2,5\n4,9\n");
        String study = """
                {"job": "regress", "inputs": ["t.csv"], "options": {"target": "y"}, "grid": {"features": ["=1+1", "no\\nsuch"], "degree": [1, 0]}}
                """;
        assertThat(run(study, Sweep.IfExists.REFUSE).failed()).isEqualTo(3);
        List<String> lines = Files.readAllLines(out);
        assertThat(lines).hasSize(5);
        assertThat(lines.get(1)).startsWith("'=1+1,1,1.0,3,0,").endsWith(",");
        assertThat(lines.get(2)).contains("the degree must be from 1");
        assertThat(lines.get(3)).startsWith("no such,1,,").contains(",t.csv: there is no column");
        assertThat(run(study, Sweep.IfExists.RESUME).failed()).isEqualTo(3);
    }

    @Test
    void solveAndSynthAreJobsToo() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "2,0\n0,4\n");
        Files.writeString(folder.resolve("b.csv"), "1\n1\n");
        List<String> solved = rows("""
                {"job": "solve", "inputs": ["a.csv", "b.csv"], "options": {"refine": 0}, "grid": {"clock_qubits": [4, 9]}}
                """, 2).lines().toList();
        assertThat(solved.getFirst())
                .startsWith("clock_qubits,first_round_error,success_probability,qubits,condition_number,");
        assertThat(Double.parseDouble(solved.get(2).split(",", -1)[1]))
                .isLessThan(1e-4)
                .isPositive();
        assertThat(rows("""
                {"job": "synth", "inputs": ["swap"], "grid": {"seed": [1, 2]}}
                """, 2).lines().skip(1))
                .map(line -> line.substring(0, 4))
                .containsExactly("1,3,", "2,3,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "job": "run"   | "job": "walk"      | line 1: 'job' must be run, solve, regress, synth or optimize, not 'walk'
            "grid"         | "grids"            | unknown key 'grids'
            "seed": 5      | "version": 2       | version 1, not 2
            "shots"        | "shoots"           | 'shoots' is no option or parameter
            "phi": [0, 1]  | "shots": [1]       | phi is neither an axis
            "phi": [0, 1]  | "phi": []          | must be a list of values
            "steps": 10    | "steps": 1e12      | limit of 1000000000000 points
            "steps": 10    | "steps": 2.5       | whole number of steps
            "shots": 50    | "shots": "many"    | 'many' is not
            c.qasm         | absent.qasm        | no such file
            "seed": 5,     | "seed": 5          | line 1, column
            """)
    void aFaultyStudyIsRefusedBeforeAnyOutput(String old, String changed, String message) {
        assertThatThrownBy(() -> run(STUDY.replace(old, changed), Sweep.IfExists.REFUSE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
        assertThat(out).doesNotExist();
    }

    @Test
    void aSuiteOfCircuitsIsAnAxis() throws IOException {
        Files.writeString(folder.resolve("none.qasm"), "qreg q[2]; cx q[0],q[1]; cx q[0],q[1];");
        Files.writeString(folder.resolve("zz.qasm"), "qreg q[2]; cx q[0],q[1]; rz(0.5) q[1]; cx q[0],q[1];");
        String suite = """
                {"job": "optimize", "inputs": ["none.qasm", "zz.qasm"], "options": {"rounds": 2}, "grid": {"gates": ["cx+u", "rzz+u"]}}
                """;
        assertThat(rows(suite, 2))
                .startsWith("circuit,gates,two_qubit_gates,two_qubit_gates_before,")
                .containsSubsequence(
                        "none.qasm,cx+u,0,2,", "none.qasm,rzz+u,0,2,", "zz.qasm,cx+u,2,2,", "zz.qasm,rzz+u,1,2,");
        assertThatThrownBy(() -> rows(suite.replace("gates", "circuit"), 1)).hasMessageContaining("under 'inputs'");
        Files.writeString(folder.resolve("zz.qasm"), "OPENQASM 3; qubit q; rx(1/2) q;");
        assertThat(Study.parse(suite, folder).warnings())
                .singleElement()
                .asString()
                .contains("zz.qasm", "1/2 is 0");
    }

    private SweepProgress run(String study, Sweep.IfExists ifExists) {
        return Sweep.builder().threads(2).build().run(Study.parse(study, folder), out, ifExists);
    }

    private String rows(String study, int threads) {
        StringBuilder csv = new StringBuilder();
        Sweep.builder().threads(threads).build().run(Study.parse(study, folder), csv::append);
        return untimed(csv.toString());
    }

    private static String untimed(String csv) {
        return csv.replaceAll("(?m),[^,\n]*(,(error)?)$", "$1");
    }
}
