package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReaderLimitsTest {
    private static final List<String> SAMPLES =
            List.of("""
            OPENQASM 2.0; include "qelib1.inc"; gate g(a,b) x,y { U(a,b^2,-pi/2) x; CX x,y; barrier x; } opaque o(t) x;
            qreg q[3]; creg c[3]; g(0.1,sin(2e-1)) q[0],q[1]; h q; measure q[0] -> c[0]; if(c==1) x q; reset q[2]; measure q -> c;
            """, """
            OPENQASM 3.0; input float[64] t; const int n = 2; qubit[3] q; bit[2] c; let r = q[0:1] ++ q[{2}];
            for int i in [0:n] { ctrl @ inv @ pow(2) @ rx(t * i) q[i], q[(i + 1) % 3]; } pow(0.5) @ h r[0]; gphase(1);
            c[0] = measure q[0]; if (c[0] && !c[1] || c == "10") { negctrl(2) @ x q[0], q[1], q[2]; } else { reset q; }
            """, "3\n0 h 0\n0 rx 1 0.5\n1 fs 0 1 0.1 0.2\n2 c 0 cz 1 2\n3 p 1\n4 m 0 1\n");
    private static final List<String> ODDITIES = List.of(
            "",
            "-",
            "0",
            "1e999",
            "99999999999999999999",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ";",
            "@",
            "\"",
            "\n",
            "\0",
            "$0",
            "0x",
            "é",
            "/*",
            ".",
            "pow(1e9) @");

    @TempDir
    Path folder;

    @Test
    void mutatedFilesGiveACircuitOrAClearError() {
        SplittableRandom random = new SplittableRandom(1);
        int accepted = 0;
        for (int i = 0; i < 15_000; i++) {
            List<String> words = new ArrayList<>(List.of(SAMPLES.get(i % 3).split("\\b|(?<=\\W)", -1)));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                List<String> pool = random.nextBoolean() ? ODDITIES : words;
                words.set(random.nextInt(words.size()), pool.get(random.nextInt(pool.size())));
            }
            String text = String.join("", words);
            try {
                accepted += Integer.signum(CircuitFiles.parse(text).qubits());
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).as(text).matches("circuit(, line \\d+, column \\d+)?: [^\n]+");
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(accepted).isGreaterThan(300);
    }

    static Stream<String> runaways() {
        return Stream.of(
                "rx(" + "(".repeat(50_000) + "1" + ")".repeat(50_000) + ") q;",
                "rx(" + "-".repeat(50_000) + "1) q;",
                "rx(" + "1+".repeat(50_000) + "1) q;",
                "if(c==0) ".repeat(50_000) + "x q;",
                "inv @ ".repeat(50_000) + "x q;",
                "if(" + "c[0] && ".repeat(400) + "c[0]) x q;",
                "if(" + "(c[0] || c[0]) && ".repeat(60) + "c[0]) x q;",
                "for i in [0:999999999999] { }",
                "for i in [0:9999] for j in [0:9999] { }",
                "pow(1e12) @ x q;",
                "qreg r[2000000000];",
                "gate g0 a { }"
                        + IntStream.range(1, 60)
                                .mapToObj(i -> "gate g" + i + " a { g" + (i - 1) + " a; g" + (i - 1) + " a; }")
                                .collect(Collectors.joining())
                        + "g59 q;",
                "gate g0 a { }"
                        + IntStream.range(1, 5000)
                                .mapToObj(i -> "gate g" + i + " a { g" + (i - 1) + " a; }")
                                .collect(Collectors.joining()),
                "input float t; gate g0(p) a { rx(p) a; }"
                        + IntStream.range(1, 60)
                                .mapToObj(i -> "gate g" + i + "(p) a { g" + (i - 1) + "(p+p) a; }")
                                .collect(Collectors.joining())
                        + "g59(t) q;");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("runaways")
    void runawaysHitAStatedLimit(String statement) {
        assertThatThrownBy(() -> CircuitFiles.parse("qreg q[1]; creg c[1]; " + statement))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageFindingMatch("line 1, column \\d+: .*(limit of|more than) \\d+");
    }

    @Test
    void includesStayInTheCircuitsFolder() throws IOException {
        Path inner = Files.createDirectories(folder.resolve("project/lib"));
        Path secret = Files.writeString(folder.resolve("secret.inc"), "gate g a { x a; }");
        Files.writeString(inner.resolve("outer.inc"), "include \"inner.inc\";");
        Files.writeString(inner.resolve("inner.inc"), "gate g a { h a; }");
        Files.writeString(inner.resolve("loop.inc"), "include \"../lib/loop.inc\";");
        Files.createSymbolicLink(inner.resolve("link.inc"), secret);
        assertThat(including("lib/outer.inc").operations()).containsExactly(Operation.of(Gate.H, 0));
        assertThat(CircuitFiles.includedBy(folder.resolve("project/main.qasm")))
                .containsExactly(inner.resolve("outer.inc"), inner.resolve("inner.inc"));
        for (String name : List.of("../secret.inc", secret.toString(), "lib/link.inc", "../absent.inc")) {
            assertThatThrownBy(() -> including(name)).hasMessageContaining("outside the circuit's folder");
        }
        assertThatThrownBy(() -> including("lib/loop.inc")).hasMessageContaining("recursive");
    }

    private Circuit including(String name) throws IOException {
        return CircuitFiles.read(
                Files.writeString(folder.resolve("project/main.qasm"), "include \"" + name + "\"; qreg q[1]; g q;"));
    }
}
