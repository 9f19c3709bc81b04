package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.Reference;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QasmReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            U(-0.4+0.1,0,0)         | -0.3
            rx(3e-1)                | 0.3
            u1(0.2*pi+0.3*pi)       | 1.5707963267948966
            rz(-2^2)                | -4
            rz(2^3^2/128)           | 4
            rz(2^-1)                | 0.5
            rz(1-2-3)               | -4
            rz(8/4/2)               | 1
            rz(1/2)                 | 0.5
            rz(--.5e+1)             | 5
            rz(ln(exp(2))*sqrt(4.)) | 4
            rz(sin(pi/2)+cos(0)+tan(0)) | 2
            """)
    void expressionsMeanWhatTheySay(String gate, double angle) {
        Operation.Unitary read = (Operation.Unitary)
                CircuitFiles.parse("qreg q[1]; " + gate + " q[0];").operations().getFirst();
        assertThat(read.gate().angles().getFirst().value()).isCloseTo(angle, within(1e-15));
    }

    /** The right sides are textbook decompositions or plain spellings, with the global phase. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rccx a,b,c;              | h c; t c; cx b,c; tdg c; cx a,c; t c; cx b,c; tdg c; h c;
            rc3x a,b,c,d;            | h d; t d; cx c,d; tdg d; h d; cx a,d; t d; cx b,d; tdg d; cx a,d; t d; cx b,d; tdg d; h d; t d; cx c,d; tdg d; h d;
            iswap a,b;               | rxx(-pi/2) a,b; ryy(-pi/2) a,b;
            ecr a,b;                 | rzx(pi/4) a,b; x a; rzx(-pi/4) a,b;
            rzx(0.3) a,b;            | h b; cx a,b; rz(0.3) b; cx a,b; h b;
            xx_plus_yy(0.7,0.2) a,b; | rz(0.2) a; rxx(0.35) a,b; ryy(0.35) a,b; rz(-0.2) a;
            xx_minus_yy(0.7,0.2) a,b;| rz(-0.2) b; rxx(0.35) a,b; ryy(-0.35) a,b; rz(0.2) b;
            r(0.7,0.2) a;            | rz(-0.2) a; rx(0.7) a; rz(0.2) a;
            cu(1,2,3,4) a,b;         | ctrl @ U(1,2,3) a,b; ctrl @ gphase(4) a;
            cswap a,b,c;             | cx c,b; ccx a,b,c; cx c,b;
            c3sqrtx a,b,c,d;         | h d; ctrl(3) @ s a,b,c,d; h d;
            u2(1,2) a; id b; u0(1) c;| u3(pi/2,1,2) a;
            negctrl @ ctrl @ h a,b,c;| x a; ctrl @ ch a,b,c; x a;
            inv @ pow(3) @ t a;      | sdg a; tdg a;
            pow(-2) @ sx a;          | x a;
            pow(0.5) @ x a;          | sx a;
            ctrl @ pow(1/4) @ z a,b; | cp(pi/4) a,b;
            pow(0.5) @ swap a,b;     | cx b,a; csx a,b; cx b,a;
            gate g(t) x,y { gphase(t); rx(2*t) y; cx y,x; } inv @ ctrl @ g(0.3) c,a,b; | ccx c,b,a; crx(-0.6) c,b; p(-0.3) c;
            gate sx q { h q; } sx a; | h a;
            for int i in [1:2:5] { rx(i) a; } for j in {7} ry(j) b; | rx(9) a; ry(7) b;
            const int n = 2; for i in [n:-1:1] { if (i == 1) x a; else h a; } | h a; x a;
            let p = a ++ b; let r = c ++ d; cx p, r; h p[-1]; barrier; | cx a,c; cx b,d; h b;
            """)
    void gatesEqualTheirDefinitions(String left, String right) {
        String head = "OPENQASM 3.0; include \"stdgates.inc\"; qubit a; qubit b; qubit c; qubit d; ";
        double[] start = new RandomCircuits(1).state(4);
        assertThat(Reference.distance(
                        Reference.run(CircuitFiles.parse(head + right), start),
                        Reference.run(CircuitFiles.parse(head + left), start)))
                .isLessThan(1e-13);
    }

    @Test
    void inputsBecomeParametersInTheirOrder() {
        Circuit circuit = CircuitFiles.parse(
                "OPENQASM 3; input float[64] _θ_1_; input angle b; gate g(p) q { rz(p**2) q; } g(b + _θ_1_) $2;");
        assertThat(circuit.qubits()).isEqualTo(3);
        assertThat(circuit.parameters()).containsExactly("_θ_1_", "b");
        assertThat(((Operation.Unitary) circuit.bind(Map.of("b", 1.0, "_θ_1_", 2.0))
                                .operations()
                                .getFirst())
                        .gate()
                        .angles()
                        .getFirst()
                        .value())
                .isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            h r[0];               | 3: the quantum register 'r' is not declared
            h q[2];               | 3: index 2 is outside 'q'
            foo q;                | 1: the gate 'foo' is not defined
            cx q[0],q[0];         | 1: 'cx' is given the same qubit twice
            rx q;                 | 1: 'rx' takes 1 parameters, not 0
            rx(1/0) q;            | 5: an angle must be finite
            rx(1.2.3) q;          | 4: '1.2.3' is not a number
            h q[0] h q[1];        | 8: expected ';', found 'h'
            qreg q[1];            | 6: 'q' is already declared
            qreg r[3]; cx q,r;    | 12: registers of sizes 2 and 3
            measure q -> c[0];    | 1: 2 qubits cannot be measured into 1 bits
            opaque o a; o q;      | 13: the opaque gate 'o' has no definition
            gate g a { g a; }     | 12: the gate 'g' is recursive
            /* open               | 1: the comment has no closing
            """)
    void errorsNameTheCauseAndThePlace(String statement, String message) {
        assertThatThrownBy(() -> CircuitFiles.parse("qreg q[2]; creg c[2];\n" + statement))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("circuit, line 2, column " + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAndLineEndingsChangeNothing(String encoding, @TempDir Path folder) throws IOException {
        String text = (encoding.equals("UTF-8") ? "\uFEFF" : "")
                + "// café\r\nOPENQASM 2.0;\r\ninclude “qelib1.inc”;\r\n\r\nqreg\u00A0q[2];\r  h q[0] ;\r\n";
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(text.getBytes(Charset.forName(encoding)));
        }
        for (byte[] bytes : List.of(text.getBytes(Charset.forName(encoding)), zipped.toByteArray())) {
            assertThat(CircuitFiles.read(Files.write(folder.resolve("c.qasm"), bytes))
                            .operations())
                    .containsExactly(Operation.of(Gate.H, 0));
        }
    }

    @Test
    void qsimsGatesHaveItsSigns() {
        Circuit qsim = CircuitFiles.parse(
                "# a comment\n3\n0 cp 0 1 0.4\n1 fs 1 2 0.3 0.5\n2 is 0 2\n3 c 0 1 y_1_2 2\n4 rxy 0 0.2 0.9\n5 hz_1_2 1\n6 p 0.1\n7 m 2 0\n");
        Circuit qasm = CircuitFiles.parse("""
                qreg q[3]; cp(-0.4) q[0],q[1]; rxx(0.3) q[1],q[2]; ryy(0.3) q[1],q[2]; cp(-0.5) q[1],q[2]; iswap q[0],q[2];
                ctrl(2) @ pow(0.5) @ y q[0],q[1],q[2]; r(0.9,0.2) q[0]; tdg q[1]; sx q[1]; t q[1]; gphase(0.1);
                """);
        double[] start = new RandomCircuits(1).state(3);
        assertThat(Reference.distance(Reference.run(qasm, start), Reference.run(qsim, start)))
                .isLessThan(1e-14);
        assertThat(qsim.operations()).endsWith(new Operation.Measure(2, 2), new Operation.Measure(0, 0));
        assertThatThrownBy(() -> CircuitFiles.parse("2\n0 h 0\n1 rx 1 1,5\n"))
                .hasMessage("circuit, line 3, column 8: expected an angle, found '1,5'");
    }
}
