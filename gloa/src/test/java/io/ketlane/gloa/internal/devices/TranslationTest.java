package io.ketlane.gloa.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.GateCounts;
import io.ketlane.gloa.internal.devices.gates.GateSetParser;
import io.ketlane.gloa.internal.devices.translation.Translator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranslationTest {
    private static final String[] ONE_QUBIT =
            "sx,rz;sx,rz,x;rz,h;rx,h;p,sx;r;r,rz;u;u3;u1,u2,u3;u2;rx,ry;rx,s;ry,sx;rx,t;ry,h,t;rz,h,s,t,x"
                    .split(";", -1);

    private static final String[] TWO_QUBIT =
            "cx;cz;ecr;iswap;sqrt_iswap;rzz;rxx;ryy;cp;crz;cry;cy;ch;cs;cz,iswap;cz,rzz;cx,swap;iswap,sqrt_iswap"
                    .split(";", -1);

    @Property(tries = 200, seed = "1")
    void writesAnyCircuitInAnySet(@ForAll @IntRange(max = 1_000_000) int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String set =
                ONE_QUBIT[random.nextInt(ONE_QUBIT.length)] + "," + TWO_QUBIT[random.nextInt(TWO_QUBIT.length)] + ",id";
        Circuit circuit = Samples.circuit(1 + random.nextInt(3), 1 + random.nextInt(14), random.nextBoolean(), random);
        Translation translation = check(circuit, set, 1e-10);
        assertThat(translation.circuit().parameters()).isEqualTo(circuit.parameters());
        assertThat(translation.circuit().operations())
                .map(gate -> Set.copyOf(gate.qubits()))
                .filteredOn(pair -> pair.size() == 2)
                .allMatch(pair -> circuit.operations().stream()
                        .anyMatch(gate -> gate.qubits().containsAll(pair)));
    }

    /** The counts are those of the gates' Weyl coordinates, for cx, ecr, iswap, sqrt_iswap, rzz, and cz with iswap. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cx a,b; cx a,b;|0 0 0 0 0 0",
                "cy a,b;|1 1 2 2 1 1",
                "cx a,b; rz(0.3) b; cx a,b;|2 2 2 2 1 2",
                "cx a,b; swap a,b;|2 2 1 2 2 1",
                "swap a,b;|3 3 3 3 3 2",
                "sqrt_iswap a,b;|2 2 2 1 2 2",
                "rxx(1.2) a,b; ryy(0.4) a,b; rzz(-0.3) a,b; h a;|3 3 3 2 3 3",
                "rxx(1.2) a,b; ryy(1.1) a,b; rzz(0.9) a,b; h a;|3 3 3 3 3 3",
                "cx a,b; rz(theta) b; cx a,b;|2 2 2 4 1 2",
                "cz a,b; ry(theta) a; cz a,b;|2 2 2 4 1 2",
                "cx a,b; rz(theta) a; rx(theta) b; cx a,b;|0 0 0 0 0 0"
            })
    void takesTheFewestEntanglers(String body, String counts) {
        assertThat(Stream.of("cx", "ecr", "iswap", "sqrt_iswap", "rzz", "cz,iswap")
                        .map(entangler -> String.valueOf(check(twoQubits(body), entangler + ",sx,rz", 1e-10)
                                .circuit()
                                .twoQubitGates())))
                .containsExactly(counts.split(" ", -1));
    }

    @Test
    void rootSwapsKeepTheirDigitsAtEveryEdgeOfTheChamber() {
        double[] angles = {
            0, 1e-9, 0.3, Math.PI / 4, Math.PI / 4 + 1e-13, Math.PI / 2 - 0.3, Math.PI / 2 - 1e-8, Math.PI / 2
        };
        for (int i = 0; i < angles.length; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= j; k++) {
                    Circuit circuit = Circuit.builder(2)
                            .rxx(angles[i], 0, 1)
                            .ryy(angles[j], 0, 1)
                            .rzz((i + k) % 2 == 0 ? angles[k] : -angles[k], 0, 1)
                            .build();
                    assertThat(check(circuit, "sqrt_iswap,u", 1e-11).circuit().twoQubitGates())
                            .isLessThanOrEqualTo(3);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u3(0.3,0.4,0.5) a;|sx,rz|rz sx rz sx rz",
                "h a;|sx,rz|rz sx rz",
                "x a;|sx,rz|sx sx",
                "y a;|sx,rz,x|x rz",
                "rz(0.3) a; rz(-0.3) a; rx(0) b;|sx,rz|''",
                "u3(pi/2,0,pi) a; p(pi/4) b;|cx,rz,h,t|h t",
                "u3(0.3,0.4,0.5) a; rx(1) b;|r|r r r",
                "t a; t a; h b;|u1,u2,u3|u1 u2",
                "rz(0.1) a; cx a,b; rz(0.2) a; rz(theta) a;|cx,h,rz|cx rz",
                "rx(0.1) b; cx a,b; rx(-0.1) b; rz(0.2) a;|cx,rx,rz|cx rz",
                "rz(0.1) a; iswap a,b; rz(-0.1) b;|iswap,sx,rz|iswap",
                "rz(0.1) a; ecr a,b; rz(0.1) a;|ecr,sx,rz|ecr",
                "h a; h b; cx a,b; h a; h b;|cx,sx,rz|cx",
                "h a; cx a,b; swap a,b; cx b,a; h b;|cx,sx,rz|cx cx cx",
                "t a; cx a,b; t a; h b; t b; t b; h b; h b;|cx,h,s,t|cx s h s"
            })
    void takesTheFewestOneQubitGates(String body, String set, String calls) {
        assertThat(Samples.calls(check(twoQubits(body), set, 1e-10).circuit()))
                .containsExactlyInAnyOrder(calls.isEmpty() ? new String[0] : calls.split(" ", -1));
    }

    @Test
    void keepsGatesThatItCannotImprove() {
        Circuit circuit = twoQubits("h b; cx a,b; tdg b; cx a,b; t a; h b; rz(0.1) b;");
        assertThat(check(circuit, "cx,h,t,tdg,rz", 1e-10).circuit().operations())
                .isEqualTo(circuit.operations());
        Circuit toffoli = check(Circuit.builder(3).ccx(0, 1, 2).build(), "cx,sx,rz", 1e-10)
                .circuit();
        assertThat(toffoli.operations())
                .flatMap(gate -> ((Operation.Unitary) gate).gate().angles())
                .isNotEmpty()
                .allMatch(angle -> angle.value() % (Math.PI / 4) == 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecr,sx,rz,x", "iswap,r", "cz,h,t"})
    void nothingCrossesAMeasurementConditionOrBarrier(String set) {
        Circuit circuit = CircuitFiles.parse("""
                OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; creg a[1]; creg b[3];
                x q[0]; barrier q[0]; x q[0]; barrier q; x q[0]; measure q[0] -> a[0]; x q[0];
                if(a==1) x q[1];
                if(a==1) swap q[1],q[2];
                h q[1]; reset q[1]; cx q[2],q[0]; measure q -> b;
                """);
        Circuit translated =
                Translation.of(circuit, GateSetParser.parse(set), 1e-10).circuit();
        assertThat(Samples.outcomes(translated)).containsExactly("101 1");
        assertThat(Samples.calls(translated)).isSubsetOf((set + ",measure,reset,barrier").split(",", -1));
        assertThat(translated.barriers()).map(Circuit.Barrier::qubits).containsExactly(List.of(0), List.of(0, 1, 2));
        assertThat(translated.barriers().getLast().position())
                .isPositive()
                .isEqualTo(2 * translated.barriers().getFirst().position());
    }

    @Property(tries = 30, seed = "2")
    void exactWordsStayExactAndGainNoTGates(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit circuit = Samples.cliffordT(1 + random.nextInt(3), 50, random);
        for (String set : List.of("cx,h,t", "ecr,sx,t", "sqrt_iswap,h,s,tdg")) {
            assertThat(check(circuit, set, 0.01).error()).isLessThan(1e-12);
        }
        assertThat(tCount(check(circuit, "cz,h,s,t", 1e-12).circuit())).isLessThanOrEqualTo(tCount(circuit));
    }

    @Test
    void aWordThatWasMergedIntoOneGateIsFoundAgain() {
        Circuit word = Circuit.builder(1)
                .h(0)
                .t(0)
                .h(0)
                .t(0)
                .h(0)
                .t(0)
                .h(0)
                .t(0)
                .h(0)
                .t(0)
                .h(0)
                .build();
        Circuit merged = Circuit.builder(1)
                .gate(Gate.unitary(Samples.matrix(word)), 0)
                .t(0)
                .build();
        assertThat(tCount(check(merged, "cx,h,s,t", 1e-13).circuit())).isEqualTo(6);
    }

    @Test
    void rotationsShareTheBudget() {
        Circuit circuit = twoQubits("rz(0.3) a; cx a,b; rx(-0.3) b; h a; rz(0.3) a; cx b,a; u3(0.1,0.2,0.3) a;");
        assertThat(check(circuit, "cx,h,s,t", 1e-6).error()).isGreaterThan(1e-8);
        assertThat(Samples.calls(check(twoQubits("rz(0.3) a; cx a,b; rz(-0.3) a;"), "cx,h,t", 1e-6)
                        .circuit()))
                .containsExactly("cx");
    }

    @Test
    void tooManyApproximationsAreRefusedBeforeAnyIsMade() {
        Circuit.Builder circuit = Circuit.builder(3);
        IntStream.range(0, 40_000).forEach(i -> circuit.rx(1 + 1e-6 * i, 0).cx(0, 1 + i % 2));
        assertThatThrownBy(() -> Translation.of(circuit.build(), GateSetParser.parse("cx,h,s,t"), 1e-10))
                .hasMessageContaining("40000 rotations")
                .hasMessageContaining("limit is 10 million");
    }

    @Test
    void saysWhatASetLacks() {
        assertThatThrownBy(() -> check(twoQubits("rz(theta) a;"), "cx,h,s,t", 1e-3))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("the parameter a");
        assertThatThrownBy(() -> check(twoQubits("cx a,b;"), "sx,rz,id", 1e-3))
                .hasMessageContaining("no two-qubit gate");
        assertThatThrownBy(() -> check(twoQubits("h b;"), "cx,rz", 1e-3)).hasMessageContaining("on qubit 1");
        assertThat(Stream.of("ry,h", "cx,rx,sx", "cx,h,s", "cx,rz,t,x").map(GateSetParser::parse))
                .noneMatch(Translation::supports);
    }

    private static Circuit twoQubits(String body) {
        return CircuitFiles.parse("OPENQASM 3.0; include \"stdgates.inc\"; "
                + (body.contains("theta") ? "input float a; " : "") + "qubit[2] q; "
                + body.replaceAll("\\ba\\b", "q[0]")
                        .replaceAll("\\bb\\b", "q[1]")
                        .replace("theta", "a"));
    }

    private static long tCount(Circuit circuit) {
        return Samples.calls(circuit).stream()
                .filter(name -> name.startsWith("t"))
                .count();
    }

    private static Translation check(Circuit circuit, String set, double epsilon) {
        AllowedGates gates = GateSetParser.parse(set);
        Translation translation = Translation.of(circuit, gates, epsilon);
        assertThat(Samples.calls(translation.circuit())).isSubsetOf(set.split(",", -1));
        assertThat(Translation.isNative(translation.circuit(), gates)).isTrue();
        assertThat(Samples.distance(circuit, translation.circuit())).isLessThan(translation.error() + 2e-14);
        assertThat(translation.error()).isLessThanOrEqualTo(epsilon);
        assertThat(new Translator(gates).twoQubitGates(circuit))
                .isEqualTo(GateCounts.of(translation.circuit()).twoQubitGates());
        return translation;
    }
}
