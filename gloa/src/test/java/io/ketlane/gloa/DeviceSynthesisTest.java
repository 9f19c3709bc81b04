package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.format.CircuitFiles;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthesis in the gates of devices, as the exported text shows it. */
class DeviceSynthesisTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cx,sx,rz|2|3",
                "cz,sx,rz,x|2|3",
                "rxx,r|2|3",
                "iswap,rx,h|2|3",
                "u1,u2,u3|1|0",
                "ry,sx|1|0",
                "ecr,sx,rz,x,id|3|15",
                "iswap,u|3|15",
                "sqrt_iswap,r,rz|3|12",
                "rzz,rx,rz|3|12"
            })
    void writesAGenericTarget(String gates, int qubits, int most) {
        assertThat(check(search(gates).patience(0.03), gates, Unitaries.random(qubits, 3))
                        .twoQubitGates())
                .isLessThanOrEqualTo(most);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cx|cx,sx,rz|1|1", "swap|cx,sx,rz|3|3", "cz|rzz,sx,rz|1|3", "toffoli|cx,sx,rz|6|19"})
    void spendsFewOneQubitGates(String name, String gates, int entanglers, int most) {
        Synthesis result = check(search(gates).patience(0.25).maxGates(most), gates, Unitaries.named(name));
        assertThat(result.twoQubitGates()).isEqualTo(entanglers);
    }

    @Test
    void rzzIsOpenQasmsInADevicesList() {
        for (String gates : List.of("rzz,sx,rz", "rzz,rx,rz", "rzz,rz,h", "cx,rzz,rz,ry", "rzz,u")) {
            assertThat(CircuitFiles.toQasm(
                            check(search(gates), gates, Gate.rzz(0.5).matrix()).circuit()))
                    .matches("(?s).*qreg q\\[2];\\nrzz\\(0\\.50*\\) q\\[0],q\\[1];\\n");
        }
        for (String gates : List.of("paper", "rx,ry,rz,rzz", "rzz,v,rz")) {
            assertThat(search(gates)
                            .build()
                            .synthesize(Gate.rzz(0.5).matrix())
                            .circuit()
                            .operations())
                    .anyMatch(gate -> !((Operation.Unitary) gate).controls().isEmpty())
                    .noneMatch(gate -> ((Operation.Unitary) gate).gate().kind() == Gate.Kind.RZZ);
        }
    }

    @Test
    void aTargetThatIsNearlyCheapIsWrittenCheaplyWhereTheGoalAllows() {
        ComplexMatrix target = Unitaries.of(
                Circuit.builder(2).h(0).cx(0, 1).ryy(1e-7, 0, 1).rxx(2e-7, 0, 1).build());
        assertThat(check(search("cz,r"), "cz,r", target).twoQubitGates()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"ecr,sx,rz,x", "rzz,r", "iswap,u", "cx,sx,rz", "rzz,rz"})
    void thePublishedMethodWritesOnlyTheChosenGates(String gates) {
        Synthesis result = search(gates)
                .method(Synthesizer.Method.GLOA)
                .gloa(GloaOptions.builder().iterations(30).build())
                .build()
                .synthesize(Unitaries.random(2, 1));
        assertThat(calls(result)).isNotEmpty().isSubsetOf(gates.split(",", -1));
        assertThat(Unitaries.fidelity(result.circuit(), Unitaries.random(2, 1)))
                .isCloseTo(result.fidelity(), within(1e-12));
    }

    @Test
    void aFiniteSetMayHaveAnyCliffordEntangler() {
        assertThat(check(search("cz,h,s,t"), "cz,h,s,t", Unitaries.named("qft2"))
                        .tCount())
                .isEqualTo(3);
    }

    @Test
    void aSetWithoutAnEntanglerSaysSo() {
        assertThatThrownBy(() -> search("sx,rz,id").build().synthesize(Unitaries.named("cx")))
                .hasMessageContaining("no two-qubit gate");
        check(
                search("sx,rz"),
                "sx,rz",
                Unitaries.of(Circuit.builder(2).h(0).ry(1, 1).build()));
        assertThatThrownBy(() -> GateSet.parse("cx,cu"))
                .hasMessageContaining("unknown gate")
                .hasMessageContaining("sqrt_iswap");
    }

    @Test
    void aListWithNoTwoQubitGateLetsEachTakeAControl() {
        for (String gates : List.of("sx,rz", "u")) {
            Synthesis result = search(gates).build().synthesize(Unitaries.named("cz"));
            assertThat(result.twoQubitGates()).isEqualTo(1);
            assertThat(Unitaries.fidelity(result.circuit(), Unitaries.named("cz")))
                    .isGreaterThan(1 - 1e-12);
        }
    }

    private static Synthesizer.Builder search(String gates) {
        return Synthesizer.builder().gates(GateSet.parse(gates)).patience(0.3).timeLimit(Duration.ofHours(1));
    }

    private static List<String> calls(Synthesis result) {
        return CircuitFiles.toQasm(result.circuit())
                .lines()
                .dropWhile(line -> !line.startsWith("qreg"))
                .skip(1)
                .map(line -> line.split("[ (]", -1)[0])
                .toList();
    }

    private static Synthesis check(Synthesizer.Builder search, String gates, ComplexMatrix target) {
        Synthesis result = search.build().synthesize(target);
        assertThat(result.reachedGoal()).isTrue();
        assertThat(Unitaries.fidelity(result.circuit(), target)).isCloseTo(1, within(1e-12));
        assertThat(calls(result)).hasSize(result.gates()).isSubsetOf(gates.split(",", -1));
        return result;
    }
}
