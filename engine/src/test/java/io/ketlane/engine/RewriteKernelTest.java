package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.exact.Peephole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each rewrite of the planner to the naive reference, global phase included, on its patterns and near misses. */
class RewriteKernelTest {
    /** The smallest is far beyond f64's rounding, so a rewrite that took it for 0 would fail. */
    private static final double[] ERRORS = {0, 0, 0, 0, 1e-10, 1e-4, 0.3};

    private static final int MOST_QUBITS = GateKernelTest.EMULATED ? 8 : 11;

    @Property(tries = 60, seed = "1")
    void toffolisInAnySpellingAmongOtherGates(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomCircuits gates = new RandomCircuits(seed);
        int qubits = random.nextInt(3, MOST_QUBITS);
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < 10; i++) {
            int[] places = places(gates, qubits, 3);
            circuit.x(places[0]).append(Spellings.toffoli(random.nextInt(Spellings.TOFFOLIS), error(random)), places);
            circuit.append(gates.circuit(qubits, random.nextInt(4) / 2));
        }
        check(interleaved(circuit.build(), random), gates);
    }

    @Property(tries = 80, seed = "2")
    void pauliLaddersWithSharedFlipsAndParameters(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomCircuits gates = new RandomCircuits(seed);
        int qubits = random.nextInt(2, MOST_QUBITS);
        Circuit.Builder circuit = Circuit.builder(qubits);
        circuit.parameter("a");
        for (int group = 0; group < 5; group++) {
            int flips = random.nextInt(1, 1 << qubits);
            for (int term = random.nextInt(6); term >= 0; term--) {
                StringBuilder paulis = new StringBuilder();
                for (int qubit = 0; qubit < qubits; qubit++) {
                    paulis.append(((flips >> qubit & 1) == 1 ? "XY" : "IZ").charAt(random.nextInt(2)));
                }
                Angle angle = random.nextInt(4) == 0 ? Angle.parameter("a") : Angle.of(gates.radians(1)[0]);
                Spellings.ladder(circuit, paulis.toString(), angle, error(random));
            }
            circuit.append(gates.circuit(qubits, random.nextInt(4) / 2));
        }
        check(interleaved(circuit.build(), random), gates);
    }

    @Property(tries = 80, seed = "3")
    void cliffordAndTCircuits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomCircuits gates = new RandomCircuits(seed);
        int qubits = random.nextInt(2, 7);
        List<Gate> singles =
                List.of(Gate.H, Gate.H, Gate.SX, Gate.S, Gate.T, Gate.X, Gate.ry(Math.PI / 2), Gate.ry(0.3));
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < 80; i++) {
            int[] pair = places(gates, qubits, 2);
            switch (random.nextInt(5)) {
                case 0 -> circuit.cx(pair[0], pair[1]);
                case 1 -> circuit.cz(pair[0], pair[1]);
                default -> circuit.gate(singles.get(random.nextInt(singles.size())), pair[0]);
            }
        }
        check(circuit.build(), gates);
    }

    @Property(tries = 30, seed = "4")
    void uniformlyControlledRotationsInElementaryForm(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int selects) {
        RandomCircuits gates = new RandomCircuits(seed);
        double[] angles = gates.radians(1 << selects);
        Circuit whole = Circuit.builder(7)
                .gate(
                        seed % 2 == 0 ? Gate.multiplexedRy(angles) : Gate.multiplexedRx(angles),
                        places(gates, 7, selects + 1))
                .build();
        check(Peephole.optimise(whole), gates);
    }

    /**
     * The state has room beside the gates, so the multiplexer is cut into pieces and the permutations leave the lanes.
     * It is no property, since jqwik fails one whose every try is skipped.
     */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void wideGatesInsideStages(long seed) {
        assumeTrue(!GateKernelTest.EMULATED, "emulated vectors are too slow for a state of this size");
        RandomCircuits gates = new RandomCircuits(seed);
        int qubits = 16;
        double[] angles = gates.radians(512);
        int[] selects = places(gates, qubits, 10);
        int[] moved = places(gates, qubits, 11);
        int[] images = gates.shuffled(1 << 10).stream().mapToInt(i -> i).toArray();
        Circuit circuit = Circuit.builder(qubits)
                .gate(Gate.multiplexedRy(angles), selects)
                .add(Operation.of(Gate.permutation(images), Arrays.copyOf(moved, 10))
                        .controlledBy(moved[10], false))
                .build();
        double[] start = gates.state(qubits);
        double[] expected = new double[start.length];
        long permuted = Bits.of(Arrays.copyOf(moved, 10));
        for (int i = 0; i < 1 << qubits; i++) {
            double half = angles[Bits.gather(i, selects) >> 1] / 2;
            double sin = Bits.has(i, selects[0]) ? Math.sin(half) : -Math.sin(half);
            int to = Bits.has(i, moved[10])
                    ? i
                    : (int) ((i & ~permuted) | Bits.scatter(images[Bits.gather(i, moved)], moved));
            for (int part = 0; part < 2; part++) {
                expected[2 * to + part] =
                        Math.cos(half) * start[2 * i + part] + sin * start[2 * (i ^ 1 << selects[0]) + part];
            }
        }
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector state = simulator.newState(qubits)) {
                state.setAmplitudes(0, start);
                state.apply(circuit);
                assertThat(Reference.distance(expected, state)).isLessThan(GateKernelTest.tolerance(simulator) / 50);
            }
        }
    }

    @Property(tries = 40, seed = "6")
    void aRunFromZeroLeavesNothingOfTheOldState(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int used) {
        RandomCircuits gates = new RandomCircuits(seed);
        Circuit circuit = Circuit.builder(MOST_QUBITS)
                .append(gates.circuit(used, 15), places(gates, MOST_QUBITS, used))
                .build();
        double[] expected = Reference.run(circuit);
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector state = simulator.newState(MOST_QUBITS)) {
                state.setAmplitudes(0, gates.state(MOST_QUBITS));
                simulator.compile(circuit).runInto(state);
                assertThat(Reference.distance(expected, state)).isLessThan(GateKernelTest.tolerance(simulator));
            }
        }
    }

    private static double error(SplittableRandom random) {
        return ERRORS[random.nextInt(ERRORS.length)];
    }

    private static int[] places(RandomCircuits gates, int qubits, int count) {
        return gates.shuffled(qubits).stream().limit(count).mapToInt(i -> i).toArray();
    }

    /** Exchanges neighbours on different qubits, as writing a circuit layer by layer does. */
    private static Circuit interleaved(Circuit circuit, SplittableRandom random) {
        List<Operation> operations = new ArrayList<>(circuit.operations());
        for (int i = 0; i < 20 * operations.size(); i++) {
            int at = random.nextInt(1, operations.size());
            if (Collections.disjoint(
                    operations.get(at - 1).qubits(), operations.get(at).qubits())) {
                Collections.swap(operations, at - 1, at);
            }
        }
        Circuit.Builder mixed = Circuit.builder(circuit.qubits());
        circuit.parameters().forEach(mixed::parameter);
        operations.forEach(mixed::add);
        return mixed.build();
    }

    private static void check(Circuit circuit, RandomCircuits gates) {
        double[] values = circuit.parameters().isEmpty() ? new double[0] : new double[] {0.7};
        Circuit bound = values.length == 0 ? circuit : circuit.bind(Map.of("a", values[0]));
        double[] start = gates.state(circuit.qubits());
        double[] fromZero = Reference.run(bound);
        double[] fromStart = Reference.run(bound, start);
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build()) {
                CompiledCircuit compiled = simulator.compile(circuit);
                StateVector state = compiled.run(values);
                assertThat(Reference.distance(fromZero, state)).isLessThan(GateKernelTest.tolerance(simulator));
                state.setAmplitudes(0, start);
                compiled.applyTo(state, values);
                assertThat(Reference.distance(fromStart, state)).isLessThan(GateKernelTest.tolerance(simulator));
            }
        }
    }
}
