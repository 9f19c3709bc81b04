package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Circuit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectsTest {
    /** Each matrix is as its vendor documents it, with the first qubit most significant; c and s are of 0.35. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            si a                  | [1, 0], [0, -1im]
            vi a                  | [.5 - .5im, .5 + .5im], [.5 + .5im, .5 - .5im]
            gpi(0.7) a            | [0, exp(-0.7im)], [exp(0.7im), 0]
            gpi2(0.7) a           | [r, -1im * r * exp(-0.7im)], [-1im * r * exp(0.7im), r]
            prx(0.7, 0.2) a       | [c, -1im * s * exp(-0.2im)], [-1im * s * exp(0.2im), c]
            U1q(0.7, 0.2) a       | [c, -1im * s * exp(-0.2im)], [-1im * s * exp(0.2im), c]
            cnot a, b             | [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]
            xy(0.7) a, b          | [1, 0, 0, 0], [0, c, 1im * s, 0], [0, 1im * s, c, 0], [0, 0, 0, 1]
            pswap(0.7) a, b       | [1, 0, 0, 0], [0, 0, exp(0.7im), 0], [0, exp(0.7im), 0, 0], [0, 0, 0, 1]
            cphaseshift00(1) a, b | [exp(1im), 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]
            cphaseshift01(1) a, b | [1, 0, 0, 0], [0, exp(1im), 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]
            cphaseshift10(1) a, b | [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, exp(1im), 0], [0, 0, 0, 1]
            ms(0.5, 0.2, 0.7) a, b | [c, 0, 0, -1im * s * exp(-0.7im)], [0, c, -1im * s * exp(-0.3im), 0], [0, -1im * s * exp(0.3im), c, 0], [-1im * s * exp(0.7im), 0, 0, c]
            ZZ() a, b             | [r - r * 1im, 0, 0, 0], [0, r + r * 1im, 0, 0], [0, 0, r + r * 1im, 0], [0, 0, 0, r - r * 1im]
            Rxxyyzz(0.2, 0.5, 0) a, b | [cos(.15), 0, 0, 1im * sin(.15)], [0, c, -1im * s, 0], [0, -1im * s, c, 0], [1im * sin(.15), 0, 0, cos(.15)]
            """)
    void gatesHaveTheirDocumentedMatrices(String gate, String rows) {
        String head =
                "qubit a; qubit b; const float c = cos(0.35); const float s = sin(0.35); const float r = sqrt(0.5);\n";
        Programs.assertSameGates(
                Programs.parse(head + gate + ";"),
                Programs.parse(head + "#pragma braket unitary([" + rows + "]) " + (gate.endsWith("b") ? "a, b" : "a")));
    }

    @Test
    void pragmasThatAskForSomethingAreNamed() {
        Circuit circuit = Programs.parse("""
                qubit q;
                #pragma braket verbatim
                pragma anyone's "own
                @bind some (thing
                x q;
                #pragma braket noise bit_flip(0.5) q
                #pragma braket result expectation z(q)
                """);
        assertThat(Programs.outcome(circuit)).isEqualTo("1");
        assertThat(circuit.warnings(false))
                .satisfiesExactly(
                        noise -> assertThat(noise).contains("line 7", "`noise`"),
                        result -> assertThat(result).contains("line 8", "`observable`"));
    }

    @Test
    void braketsFeedForwardUsesItsKeys() {
        assertThat(Programs.outcome(Programs.parse(
                        "x $0; measure_ff(4) $0; measure_ff(5) $1; cc_prx(pi, 0, 4) $1; cc_prx(pi, 0, 5) $2;")))
                .isEqualTo("011");
    }

    @Test
    void pytketComputesWithWholeRegisters() {
        assertThat(Programs.outcome(CircuitFiles.parse("""
                OPENQASM 2.0; include "hqslib1.inc"; qreg q[2]; creg a[2]; creg b[4];
                x q; measure q -> a; sleep(1.5) q[0]; barrier q, a[0];
                b = (a << 2) ^ 1; if (b > 12) a = b;
                """))).isEqualTo("1101 01");
    }

    @Test
    void version2MayUseTheKeywordsOfVersion3() {
        assertThat(Programs.outcome(CircuitFiles.parse("""
                OPENQASM 2.0; opaque delay(t) q; gate box(angle) a { rx(angle) a; } qreg q[1]; creg output[1];
                box(pi) q; delay(160.0) q[0]; measure q -> output;
                """))).isEqualTo("1");
    }

    @Test
    void qsimsTimesAreInOrderOnEachQubit() {
        Programs.assertSameGates(
                CircuitFiles.parse("2\n3 h 0\n4 t 0\n0 x 1\n5 cz 0 1\n"),
                Programs.parse("qubit[2] q; x q[1]; h q[0]; t q[0]; cz q[0], q[1];"));
        assertThatThrownBy(() -> CircuitFiles.parse("2\n3 h 1\n2 cz 0 1\n"))
                .hasMessageStartingWith("circuit, line 3, column 1: time 2 comes after time 3 on qubit 1");
    }
}
