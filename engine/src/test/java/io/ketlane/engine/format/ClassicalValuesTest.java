package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The right values are worked by hand from the specification's rules. */
class ClassicalValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            const int n = 5; const int a = n / 2;                          # 2
            int a = -7 / 2;                                                # -3
            int a = -7 % 3;                                                # -1
            float a = 7 / 2.0;                                             # 3.5
            int a = int(-2.9);                                             # -2
            int a = 2 ** 3 ** 2 - 0x10 + 0o17 - 0b1_1;                     # 508
            uint[3] a = 6; a += 3;                                         # 1
            int[4] a = 7; a += 2;                                          # -7
            uint[4] b = 15; int a = b + 1;                                 # 16
            uint[4] b = 9; int a = b << 1;                                 # 2
            uint[4] b = 9; int a = ~b;                                     # 6
            int a = 1 + 2 << 3;                                            # 24
            int a = 6 & 3 | 8 ^ 1;                                         # 11
            bool a = 1 < 2 == true && !(3 >= 4);                           # 1
            bit[4] b = "1100"; int a = int[4](b);                          # -4
            bit[4] b = "1100"; uint a = uint[4](rotl(b, 1));               # 9
            bit[5] b = "10110"; int a = popcount(b) + 10 * uint[2](b[1:2]); # 33
            uint[8] a = 0; a[{0, 7}] = "11"; a[2] = true;                  # 133
            angle[3] a = 3 * pi / 4; a += a; a *= 3;                       # 1.5707963267948966
            angle a = -pi / 2;                                             # 4.71238898038469
            angle[4] b = pi; angle[4] c = pi / 4; int a = b / c;           # 4
            angle[2] a = 0.9;                                              # 1.5707963267948966
            angle[4] b = pi / 2; uint a = uint[4](bit[4](b >> 1));         # 2
            float[32] a = 0.1;                                             # 0.10000000149011612
            complex z = (1 + 2im) * (3 - 1 im) / 2im; float a = imag(z);   # -2.5
            float a = real(sqrt(-4 + 0im) * 1im) + floor(1.5) + ceiling(0.2) + mod(7, 4); # 3
            duration d = 1.5us; float a = (d + 500ns) / 1us;               # 2
            array[int, 2, 3] m = {{1, 2, 3}, {4, 5, 6}}; m[0, 1:2] = m[1][0:1]; int a = m[0, -1] * sizeof(m, 1); # 15
            array[int, 1] b = {1}; array[int, 2] c = b ++ b; int a = 0; for int i in c { a += i; } # 2
            int a = 1; { int a = 5; a += 1; } if (true) { a *= 3; }        # 3
            int a = 0; while (true) { a += 1; if (a < 4) continue; break; } # 4
            int a = 0; for int i in [9:-3:0] { a += i; i = 0; }            # 18
            int a = 0; for int i in [0:2000000000] { if (i == 3) break; a += 1; } # 3
            int a = 0; for bit b in "1101" { a = 2 * a + b; }              # 11
            int a; switch (4) { case 1, 2 { a = 1; } case 4 { a = 2; } default { a = 3; } } # 2
            int a; switch (2) { case 1: case 2: { a = 1; } break; default: { a = 3; } break; } # 1
            def f(int n) -> int { if (n < 2) return 1; return n * f(n - 1); } int a = f(5); # 120
            def f(int n) { n = 9; } int a = 1; f(a);                       # 1
            def f(mutable array[int, 2] v) { v[1] = 9; } array[int, 3] m; f(m[1:2]); int a = m[2]; # 9
            def f() -> int { for int i in [0:9] { while (true) { return 7; } } return 0; } int a = f(); # 7
            bool a = false && 1 / 0 == 1;                                  # 0
            """)
    void statementsLeaveTheRightValue(String statements, double value) {
        Operation.Unitary gate = (Operation.Unitary) Programs.parse("qubit q; " + statements + " rx(a) q;")
                .operations()
                .getLast();
        assertThat(gate.gate().angles().getFirst().value()).isCloseTo(value, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x q[0:-1];               | 11111
            x q[:];                  | 11111
            x q[2:];                 | 11100
            x q[:1];                 | 00011
            x q[1:-2];               | 01110
            x q[-2:-1];              | 11000
            x q[0:2:4];              | 10101
            x q[4:-3:0];             | 10010
            x q[{0, -1}];            | 10001
            x q[1:3][0];             | 00010
            x q[0]; cx q[0], q[3:];  | 11001
            let r = q[4:-1:0]; x r[0];           | 10000
            let r = {q[3], q[1]}; x r[1];        | 00010
            for int i in [0:1] { let r = q[2 * i:2 * i + 1]; x r[1]; }  | 01010
            for int i in [0:4] { if (i > 3) x q[i - 4]; }               | 00001
            bit[2] c; for int c in [0:1] { if (c == 1) x q[1]; }        | 00010
            bit[5] secret = "01101"; for int i in [0:4] { if (secret[i]) x q[i]; } | 01101
            def f(qubit[2] r, int i) { x r[i]; } f(q[2:3], 1);          | 01000
            gate g a { for int i in [1:4] { rx(pi / 4) a; } } g q[2];   | 00100
            x q[0]; end; x q[1];                                        | 00001
            stretch s; box[1us] { delay[2 * s + durationof({x q[4];})] q; x[20ns] q[0]; } | 00001
            """)
    void statementsReachTheRightQubits(String statements, String outcome) {
        Circuit circuit = Programs.parse("qubit[5] q; " + statements);
        assertThat(circuit.isDynamic()).isFalse();
        assertThat(Programs.outcome(circuit)).isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x q[1:0];                         | 3: the slice of 'q' is empty
            x q[0:2];                         | 3: index 2 is outside 'q'
            x q[0, 1];                        | 3: 'q' has too many indices
            const int n = 1; n = 2;           | 18: 'n' is not a variable
            { int n; } n = 1;                 | 12: 'n' is not declared
            int n = 1 / 0;                    | 11: an integer is divided by 0
            int n = 9 ** 99999;               | 11: an integer passes the limit
            bit[2] b = "101";                 | 8: expected bit[2], found bit[3]
            rx(q) q;                          | 4: a qubit has no value
            rx(1dt / 1ns) q;                  | 8: expected a real number, found a ratio of durations
            break;                            | 1: 'break' is outside any loop
            def f() { f(); } f();             | 11: calls, blocks and expressions nest deeper
            def f(qubit[3] r) { } f(q);       | 25: 'r' has size 3, but is given 2
            def f() -> int { } int n = f();   | 28: 'f' ended without returning
            switch (1) { case 1, 1 { } }      | 22: the switch has the case 1 twice
            if (true) { qubit r; }            | 19: 'r' can be declared only at the top level
            array[int, 99999, 99999] m;       | 26: arrays and local registers pass the limit
            while (true) { }                  | 1: the circuit expands to more than
            extern f(int) -> int;             | 1: 'extern' is not supported
            defcal x $0 { }                   | 1: 'defcal' is not supported: it describes pulses
            """)
    void errorsNameTheCauseAndThePlace(String statement, String message) {
        assertThatThrownBy(() -> Programs.parse("qubit[2] q;\n" + statement))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("circuit, line 3, column " + message);
    }

    @Test
    void aFractionOfIntegersIsZeroWithAWarningButRealInVersion2() {
        Circuit three = Programs.parse("qubit q; rx(1/2 * 2 * pi) q;");
        assertThat(Programs.outcome(three)).isEqualTo("0");
        assertThat(three.warnings(false)).singleElement().asString().contains("line 2", "1.0/2");
        assertThat(Programs.parse("qubit q; int k = 2; pow(1 / 2 ** k) @ z q;").warnings(false))
                .singleElement()
                .asString()
                .contains("1.0/2");
        Circuit two = CircuitFiles.parse("OPENQASM 2.0; qreg q[1]; rx(1/2 * 2 * pi) q;");
        assertThat(Programs.outcome(two)).isEqualTo("1");
        assertThat(two.warnings(true)).isEmpty();
    }

    @Test
    void aControlledUIsReadAsItsAuthorMeantWithAWarning() {
        for (String body : List.of("U(t, 0, 0) a; gphase(-t/2);", "U(t, 0, 0) a; gphase(-0.5 * t);", "U(t, 0, 0) a;")) {
            String rest = " gate turn(t) a { " + body + " } qubit[2] q; ctrl @ turn(v) q[0], q[1];";
            for (Circuit circuit : List.of(
                    Programs.parse("float v = 0.6;" + rest),
                    Programs.parse("input float v;" + rest).bind(Map.of("v", 0.6)))) {
                Programs.assertSameGates(circuit, Programs.parse("qubit[2] q; cry(0.6) q[0], q[1];"));
                assertThat(circuit.warnings(false)).singleElement().asString().contains("Qiskit", "specification");
            }
        }
    }

    @Test
    void aloneUHasQiskitsPhaseWhichOnlyAmplitudesShow() {
        Circuit circuit = Programs.parse("qubit q; U(0.6, 0, 0) q;");
        Programs.assertSameGates(circuit, Programs.parse("qubit q; ry(0.6) q;"));
        assertThat(circuit.warnings(false)).isEmpty();
        assertThat(circuit.warnings(true)).singleElement().asString().contains("global phase");
    }

    @Test
    void aValueThatASignedCastCannotHaveIsNamed() {
        Circuit circuit = Programs.parse("qubit q; bit[2] c = \"11\"; if (int[2](c) == 3) x q;");
        assertThat(Programs.outcome(circuit)).isEqualTo("0");
        assertThat(circuit.warnings(false)).singleElement().asString().contains("int[2] is signed", "uint");
    }
}
