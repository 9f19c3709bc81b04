package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.format.CircuitFiles;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No search here is ended by the clock, so each result is fixed by its seed. */
class SynthesizerTest {
    @ParameterizedTest
    @CsvSource({
        "toffoli,all,6",
        "toffoli,line,8",
        "fredkin,all,7",
        "fredkin,line,8",
        "peres,all,5",
        "peres,line,7",
        "qft3,all,6",
        "qft3,line,7",
        "swap,all,3",
        "cz,all,1"
    })
    void reachesTheBestPublishedCounts(String name, String coupling, int count) {
        Synthesis result = check(search().coupling(Coupling.parse(coupling)), Unitaries.named(name));
        assertThat(result.twoQubitGates()).isEqualTo(count);
        assertThat(result.circuit().operations())
                .allMatch(gate -> coupling.equals("all") || !gate.qubits().containsAll(List.of(0, 2)));
    }

    @ParameterizedTest
    @CsvSource({"1,0", "2,3", "3,14"})
    void reachesTheLowerBoundForGenericUnitaries(int qubits, int count) {
        assertThat(check(search().patience(0.1), Unitaries.random(qubits, 1)).twoQubitGates())
                .isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cz+u|z u", "cx,rz,ry|x rz ry", "cx,rx,ry|x rx ry", "cz,p,rx|z p rx", "paper|rz ry", "cp,u|p u"})
    void writesOnlyTheChosenGates(String gates, String names) {
        Synthesis result = check(search().gates(GateSet.parse(gates)), Unitaries.random(2, 2));
        assertThat(result.twoQubitGates()).isEqualTo(3);
        assertThat(result.circuit().operations())
                .map(gate -> ((Operation.Unitary) gate).gate().name())
                .isSubsetOf(names.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"toffoli,all,7", "fredkin,line,7", "qft2,all,3", "swap,all,0"})
    void findsTheFewestTGates(String name, String coupling, int count) {
        Synthesis result = check(
                search().patience(1).gates(GateSet.CLIFFORD_T).coupling(Coupling.parse(coupling)),
                Unitaries.named(name));
        assertThat(result.tCount()).isEqualTo(count);
    }

    @Property(tries = 25, seed = "1")
    void cliffordTCircuitsComeBackNoDearer(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int qubits) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < 40; i++) {
            int qubit = random.nextInt(qubits);
            if (i % 8 > 4 && qubits > 1) {
                circuit.cx(qubit, (qubit + 1) % qubits);
            } else {
                circuit.gate(i % 8 == 0 ? Gate.T : random.nextBoolean() ? Gate.H : Gate.S, qubit);
            }
        }
        assertThat(check(search().patience(1).gates(GateSet.parse("cx,h,s,t")), Unitaries.of(circuit.build()))
                        .tCount())
                .isLessThanOrEqualTo(5);
    }

    @Test
    void theTimeLimitEndsASearchWithinAnIterationOfLongStrings() {
        GloaOptions endless = GloaOptions.builder()
                .groups(2)
                .members(2)
                .maxTransfers(1_000_000)
                .build();
        Synthesizer search = Synthesizer.builder()
                .method(Synthesizer.Method.GLOA)
                .gloa(endless)
                .maxGates(50_000)
                .fidelity(1)
                .timeLimit(Duration.ofSeconds(1))
                .build();
        assertThat(search.synthesize(Unitaries.random(2, 1)).evaluations()).isLessThan(100_000);
    }

    @Test
    void aLooseFidelityBuysAShorterCircuit() {
        Synthesis loose = search().patience(0.1).fidelity(0.95).build().synthesize(Unitaries.random(3, 1));
        assertThat(loose.fidelity()).isGreaterThanOrEqualTo(0.95);
        assertThat(loose.twoQubitGates()).isLessThan(12);
        Synthesis rounded = search().gates(GateSet.CLIFFORD_T)
                .fidelity(0.999)
                .build()
                .synthesize(Gate.rz(0.3).matrix());
        assertThat(Unitaries.fidelity(rounded.circuit(), Gate.rz(0.3).matrix())).isGreaterThanOrEqualTo(0.999);
    }

    @Test
    void thePublishedMethodFindsToffoliForManySeeds() {
        Synthesizer.Builder gloa = search().method(Synthesizer.Method.GLOA)
                .gates(GateSet.parse("v,z,s,vdg"))
                .gloa(GloaOptions.builder().iterations(3_000).build());
        // About four seeds in five do, but which ones depends on the rounding.
        List<Synthesis> results = IntStream.range(0, 8)
                .mapToObj(seed -> gloa.seed(seed).build().synthesize(Unitaries.named("toffoli")))
                .toList();
        assertThat(results).filteredOn(Synthesis::reachedGoal).hasSizeGreaterThan(2);
        assertThat(results)
                .allSatisfy(result -> assertThat(result.fidelity())
                        .isCloseTo(Unitaries.fidelity(result.circuit(), Unitaries.named("toffoli")), within(1e-13)));
    }

    @Test
    void theMemeticMethodPrunesADiscreteSet() {
        assertThat(check(search().gates(GateSet.parse("v,z,s,vdg")), Unitaries.named("toffoli"))
                        .gates())
                .isLessThanOrEqualTo(9);
    }

    @Test
    void threadsAndBackendsAgree() {
        ComplexMatrix target = Unitaries.named("peres");
        String alone = CircuitFiles.toQasm(
                check(search().patience(0.1).threads(1), target).circuit());
        assertThat(CircuitFiles.toQasm(
                        check(search().patience(0.1).threads(3), target).circuit()))
                .isEqualTo(alone);
        assertThat(check(search().patience(0.2).backend(Backend.SCALAR), target).twoQubitGates())
                .isEqualTo(5);
    }

    @Test
    void anInterruptOrALimitGivesTheBestSoFar() {
        Synthesis stopped = search().progress(_ -> Thread.currentThread().interrupt())
                .build()
                .synthesize(Unitaries.random(4, 1));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped.reachedGoal()).isTrue();
        assertThat(stopped.twoQubitGates()).isEqualTo(95);
        Synthesis small = search().patience(0.05).maxGates(9).build().synthesize(Unitaries.named("toffoli"));
        assertThat(small.reachedGoal()).isFalse();
        assertThat(small.gates()).isLessThanOrEqualTo(9);
        assertThat(small.fidelity()).isGreaterThanOrEqualTo(0.75);
    }

    @Test
    void badTargetsAreRefused() {
        assertThatThrownBy(() -> search().build().synthesize(ComplexMatrix.ofReal(new double[][] {{1, 0}, {0, 1.1}})))
                .hasMessageContaining("by up to 0.210");
        assertThatThrownBy(() -> search().build().synthesize(ComplexMatrix.identity(3)))
                .hasMessageContaining("not a 3x3");
        assertThatThrownBy(
                        () -> search().coupling(Coupling.parse("0-5")).build().synthesize(Unitaries.named("cx")))
                .hasMessageContaining("0-5");
    }

    @Property(tries = 20, seed = "2")
    void refittingRecoversDisturbedAngles(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] angles = random.doubles(10, 0.3, 2.8).toArray();
        double[] disturbed = Arrays.stream(angles)
                .map(angle -> angle + random.nextDouble(-0.1, 0.1))
                .toArray();
        ComplexMatrix target = Unitaries.of(ansatz(angles));
        AngleFit fit = AngleFit.of(ansatz(disturbed), target);
        assertThat(fit.circuit().operations())
                .map(Operation::qubits)
                .isEqualTo(ansatz(angles).operations().stream()
                        .map(Operation::qubits)
                        .toList());
        assertThat(Unitaries.of(fit.circuit()).traceFidelity(target)).isCloseTo(1, within(1e-13));
        assertThat(fit.fidelity()).isEqualTo(1);
    }

    private static Circuit ansatz(double[] a) {
        return Circuit.builder(3)
                .gate(Gate.u(a[0], a[1], a[2]), 0)
                .add(Operation.of(Gate.rx(a[3]), 1).controlledBy(0))
                .swap(1, 2)
                .ry(a[4], 1)
                .cp(a[5], 1, 2)
                .gate(Gate.ryy(a[6]), 0, 2)
                .add(Operation.of(Gate.rz(a[7]), 0).controlledBy(1, false))
                .h(1)
                .rz(a[8], 1)
                .gate(Gate.rzz(a[9]), 0, 1)
                .build();
    }

    private static Synthesizer.Builder search() {
        return Synthesizer.builder().patience(0.3).timeLimit(Duration.ofHours(1));
    }

    private static Synthesis check(Synthesizer.Builder search, ComplexMatrix target) {
        Synthesis result = search.build().synthesize(target);
        assertThat(result.reachedGoal()).isTrue();
        assertThat(Unitaries.fidelity(result.circuit(), target)).isCloseTo(1, within(1e-12));
        return result;
    }
}
