package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Counts;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs whose classical code depends on measurements or inputs. */
class ScriptsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            x q[0]; c[0] = measure q[0]; if ((c & 1) == 1) x q[1]; c[1] = measure q[1];              # 011
            x q[1]; c = measure q; x q[uint[3](c)]; c = measure q;                                   # 110
            x q[0]; c = measure q; rx(c[0] * pi) q[2]; c = measure q;                                # 101
            x q; c = measure q; c >>= 1;                                                             # 011
            x q; c = measure q; c[1] = 0;                                                            # 101
            x q[:1]; c = measure q; switch (int[3](c)) { case 3 { x q[2]; } default { } } c = measure q; # 111
            while (!c[0]) { h q[0]; c[0] = measure q[0]; } c[1] = measure q[0];                      # 011
            for int i in [0:2] { x q[i]; c[i] = measure q[i]; if (c[1]) break; }                     # 011
            def m(qubit a) -> bit { x a; return measure a; } c[2] = m(q[0]);                         # 100
            def flip(qubit a) -> bool { x a; return true; } c[0] = measure q[0]; if (c[0] && flip(q[1])) { } c[1] = measure q[1]; # 000
            x q[0]; c[0] = measure q[0]; if (c[0]) end; c = "110";                                   # 001
            int n = 0; x q[0]; c[0] = measure q[0]; if (c[0]) n = 2; x q[n]; c = measure q;          # 101
            x q[0]; c[0] = measure q[0]; c[0] = measure q[1]; reset q[0]; c[2] = measure q[0];       # 000
            array[int, 2] m; c = measure q; c ^= 1; const int n = sizeof(m); c[n] = 1;               # 101
            c = "110"; c[1] = measure q[0];                                                          # 100
            c[2] = 1; x q[0]; c[0] = measure q[0]; if (c == 5) x q[1]; c[1] = measure q[1];          # 111
            c[0] = measure q[0]; if (c == 0) x q[1]; c[2] = 1; c[1] = measure q[1];                  # 110
            """)
    void outcomesSteerTheProgram(String statements, String outcome) {
        assertThat(Programs.outcome(Programs.parse("qubit[3] q; bit[3] c; " + statements)))
                .isEqualTo(outcome);
    }

    @Test
    void aLoopUntilSuccessHasGeometricRounds() {
        Counts counts = Programs.counts(Programs.parse("""
                qubit q; bit[6] rounds; uint[6] n = 0;
                while (true) { reset q; ry(pi / 3) q; n += 1; bit done = measure q; if (done) break; }
                rounds = bit[6](n);
                """), 40_000);
        for (int n = 1; n <= 7; n++) {
            double expected = 40_000 * Math.pow(0.75, n - 1) * 0.25;
            assertThat((double) counts.get(Integer.toBinaryString(64 + n).substring(1)))
                    .isCloseTo(expected, within(5 * Math.sqrt(expected)));
        }
    }

    @Test
    void aBareMeasurementCollapsesItsQubit() {
        assertThat(Programs.counts(Programs.parse("qubit q; h q; measure q; h q;"), 10_000)
                        .get("1"))
                .isBetween(4750L, 5250L);
        assertThat(Programs.parse("qubit q; h q; measure q;").isDynamic()).isFalse();
    }

    @Test
    void anExpectationIsBeforeTheMeasurementsThatNothingReads() {
        Circuit circuit = Programs.parse(
                "qubit[2] q; bit[2] c; x q[0]; c[0] = measure q[0]; if (c > 0) h q[1]; c[1] = measure q[1];");
        assertThat(Programs.expectation(circuit, "readout=0", "X1").mean()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aMisreadOutcomeSteersTheProgramToo() {
        Circuit circuit = Programs.parse("qubit[2] q; bit[2] c; c[0] = measure q[0]; if (c > 0) x q[1];");
        Estimate estimate = Programs.expectation(circuit, "readout=0.2", "Z1");
        assertThat(estimate.mean()).isCloseTo(0.6, within(5 * estimate.standardError()));
    }

    @Test
    void anEndlessLoopIsRefusedAtItsLimit() {
        Circuit circuit = Programs.parse("qubit q; bit c;\nwhile (!c) c = measure q;");
        assertThatThrownBy(() -> Programs.counts(circuit, 1))
                .hasMessage(
                        "circuit, line 3, column 1: loops that depend on measurements pass the limit of 100000 rounds in one shot");
    }

    @Test
    void bindingItsInputsCanMakeAProgramPlain() {
        Circuit circuit = Programs.parse("input uint[3] n; qubit[3] q; for int i in [0:2] { if (n[i]) x q[i]; }");
        assertThat(circuit.hasFixedOperations()).isFalse();
        assertThatThrownBy(circuit::operations).hasMessageContaining("line 2").hasMessageContaining("inputs");
        assertThat(circuit.bind(Map.of("n", 6.0)).operations())
                .containsExactly(Operation.of(Gate.X, 1), Operation.of(Gate.X, 2));
        assertThatThrownBy(() -> circuit.bind(Map.of("n", 8.0))).hasMessageContaining("is uint[3], which cannot be 8");
    }

    /** A cast keeps the condition's meaning, but makes the program a script, whose runner is another one. */
    @Test
    void aScriptHasTheDistributionOfTheSameList() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            StringBuilder text =
                    new StringBuilder("qubit[3] q; bit[3] c; h q; c[0] = measure q[0]; if (BITS == 1) t q[1];");
            for (int i = 0; i < 14; i++) {
                int a = random.nextInt(3);
                text.append(random.nextInt(3) == 0 ? "if (BITS == " + random.nextInt(4) + ") " : "");
                text.append(
                        switch (random.nextInt(6)) {
                            case 0 -> "c[" + random.nextInt(3) + "] = measure q[" + a + "];";
                            case 1 -> "reset q[" + a + "];";
                            case 2 -> "ecr q[" + a + "], q[" + (a + 1) % 3 + "];";
                            default -> "ry(" + random.nextDouble(3) + ") q[" + a + "];";
                        });
            }
            Circuit list = Programs.parse(text.toString().replace("BITS", "c") + "c[1] = measure q[1];");
            Circuit script = Programs.parse(text.toString().replace("BITS", "uint[3](c)") + "c[1] = measure q[1];");
            assertThat(list.hasFixedOperations()).isTrue();
            assertThat(script.hasFixedOperations()).isFalse();
            Counts expected = Programs.counts(list, 40_000);
            Programs.counts(script, 40_000)
                    .asMap()
                    .forEach((bits, count) -> assertThat((double) count)
                            .isCloseTo((double) expected.get(bits), within(7 * Math.sqrt(count + 4.0))));
        }
    }

    @Test
    void aProgramWithoutQubitsGivesItsBits() {
        Circuit circuit = Programs.parse("bit[4] c; c = bit[4](3 * 4);");
        assertThat(Programs.outcome(circuit)).isEqualTo("1100");
        assertThat(circuit.warnings(false)).singleElement().asString().contains("no qubits");
    }
}
