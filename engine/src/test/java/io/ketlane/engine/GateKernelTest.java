package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.exact.Peephole;
import io.ketlane.engine.internal.plan.lowering.Lowerer;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds the kernels and the planner to the naive reference. The build runs it at 128, 256 and 512 bits. */
class GateKernelTest {
    /** Vectors wider than the processor's are emulated, far more slowly, so those runs use smaller circuits. */
    static final boolean EMULATED = Integer.getInteger("ketlane.vectorBits", 0)
            > jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED.vectorBitSize();

    @Test
    void theVectorBackendIsActiveAtTheWidthAskedFor() {
        try (Simulator simulator = Simulator.builder().build()) {
            assertThat(simulator.backend()).isEqualTo(Backend.VECTOR);
            assertThat(simulator.vectorBits())
                    .isEqualTo(Integer.getInteger("ketlane.vectorBits", simulator.vectorBits()))
                    .isGreaterThanOrEqualTo(128);
            assertThat(simulator.blas()).isPresent();
        }
    }

    @Test
    void everyTargetAndControlPositionMatchesTheReference() {
        RandomCircuits random = new RandomCircuits(1);
        for (Simulator.Builder options : configurations()) {
            try (Simulator simulator = options.build()) {
                for (int qubits = 1; qubits <= 8; qubits++) {
                    for (int target = 0; target < qubits; target++) {
                        for (int other = 0; other < qubits; other++) {
                            for (Operation operation : gatesAt(target, other, random)) {
                                check(
                                        simulator,
                                        Circuit.builder(qubits).add(operation).build(),
                                        random.state(qubits));
                            }
                        }
                    }
                }
            }
        }
    }

    private static List<Operation> gatesAt(int target, int other, RandomCircuits random) {
        Operation.Unitary general = Operation.of(Gate.unitary(random.unitary(2)), target);
        if (target == other) {
            return List.of(general, Operation.of(Gate.X, target), Operation.of(Gate.rz(0.4), target));
        }
        return List.of(
                general.controlledBy(other),
                general.controlledBy(other, false),
                Operation.of(Gate.X, target).controlledBy(other),
                Operation.of(Gate.diagonal(random.radians(4)), target, other),
                Operation.of(Gate.permutation(2, 0, 3, 1), target, other),
                Operation.of(Gate.multiplexedRy(random.radians(2)), target, other),
                Operation.of(Gate.unitary(random.unitary(4)), target, other));
    }

    @Property(tries = 250, seed = "2")
    void plannedRunsEqualUnplannedOnes(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 12) int qubits,
            @ForAll @IntRange(min = 1, max = 150) int gates) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.circuit(EMULATED ? Math.min(qubits, 9) : qubits, gates);
        double[] start = random.state(circuit.qubits());
        double[] fromZero = Reference.run(circuit);
        double[] fromStart = Reference.run(circuit, start);
        for (Simulator.Builder options : configurations()) {
            try (Simulator simulator = options.build();
                    StateVector state = simulator.run(circuit)) {
                assertThat(Reference.distance(fromZero, state)).isLessThan(tolerance(simulator));
                state.setAmplitudes(0, start);
                state.apply(circuit);
                assertThat(Reference.distance(fromStart, state)).isLessThan(tolerance(simulator));
            }
        }
    }

    @Property(tries = 150, seed = "5")
    void controlledGatesInElementaryFormMatchTheReference(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 7) int qubits) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit.Builder whole = Circuit.builder(qubits);
        for (int i = 0; i < 12; i++) {
            List<Integer> order = random.shuffled(qubits);
            Operation.Unitary gate = Operation.of(
                    List.of(Gate.X, Gate.X, Gate.H, Gate.Z, Gate.ry(0.9))
                            .get(random.shuffled(5).getFirst()),
                    order.getFirst());
            for (int control : order.subList(
                    1, 1 + List.of(0, 1, 2, 2, 2, 3).get(random.shuffled(6).getFirst()))) {
                gate = gate.controlledBy(control, (i + control) % 4 > 0);
            }
            whole.add(gate);
        }
        Circuit elementary = Peephole.optimise(whole.build());
        for (Simulator.Builder options : configurations().subList(0, 2)) {
            try (Simulator simulator = options.build()) {
                check(simulator, elementary, random.state(qubits));
                assertThat(Reference.distance(Reference.run(elementary), simulator.run(elementary)))
                        .isLessThan(1e-12);
            }
        }
    }

    /** Only a state far larger than the block repays fusing it. */
    @Property(tries = 8, seed = "6")
    void fusedBlocksMatchTheReference(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int wanted) {
        int width = EMULATED ? 2 : wanted;
        int qubits = 2 * width + 8;
        RandomCircuits random = new RandomCircuits(seed);
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int block = 0; block < 2; block++) {
            int[] places = random.shuffled(qubits).stream()
                    .limit(width)
                    .mapToInt(i -> i)
                    .toArray();
            for (int i = 0; i < 12; i++) {
                circuit.gate(Gate.unitary(random.unitary(1 << width)), places).append(random.circuit(width, 2), places);
            }
        }
        List<Operation.Unitary> gates =
                CircuitExtras.finalMeasurements(circuit.build()).gates();
        assertThat(Lowerer.lower(gates, qubits, new Lowerer.Limits(0, width, 8, false), Purpose.APPLY))
                .filteredOn(Primitive.DenseGate.class::isInstance)
                .hasSizeLessThan(12);
        for (Simulator.Builder options :
                List.of(configurations().get(0), configurations().get(3))) {
            try (Simulator simulator = options.build()) {
                check(simulator, circuit.build(), random.state(qubits));
            }
        }
    }

    @Property(tries = 6, seed = "3")
    void wideGatesMatchTheReference(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        int qubits = 10;
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (Gate gate : List.of(
                Gate.unitary(random.unitary(64)),
                Gate.multiplexedRy(random.radians(128)),
                Gate.diagonal(random.radians(256)),
                Gate.permutation(
                        IntStream.range(0, 128).map(i -> (5 * i + 3) % 128).toArray()))) {
            List<Integer> order = random.shuffled(qubits);
            circuit.add(new Operation.Unitary(gate, order.subList(0, gate.qubits()), List.of())
                    .controlledBy(order.getLast(), seed % 2 == 0));
        }
        for (Simulator.Builder options : configurations()) {
            try (Simulator simulator = options.build()) {
                check(simulator, circuit.build(), random.state(qubits));
            }
        }
    }

    @Property(tries = 30, seed = "4")
    void productsMatchTheDefinition(
            @ForAll @IntRange(min = 1, max = 20) int rows,
            @ForAll @IntRange(min = 1, max = 20) int depth,
            @ForAll @IntRange(min = 1, max = 150) int columns) {
        ComplexMatrix a = ComplexMatrix.of(rows, depth, (r, c) -> Complex.phase(r * r + 3.0 * c));
        ComplexMatrix b = ComplexMatrix.of(depth, columns, (r, c) -> Complex.phase(r * c + 0.5 * c));
        ComplexMatrix expected = ComplexMatrix.of(
                rows,
                columns,
                (r, c) -> IntStream.range(0, depth)
                        .mapToObj(k -> a.get(r, k).times(b.get(k, c)))
                        .reduce(Complex.ZERO, Complex::plus));
        for (Simulator.Builder options : configurations()) {
            try (Simulator simulator = options.build()) {
                assertThat(Reference.distance(
                                expected.toInterleaved(),
                                simulator.multiply(a, b).toInterleaved()))
                        .isLessThan(1e-12);
            }
        }
    }

    static List<Simulator.Builder> configurations() {
        List<Simulator.Builder> all = new ArrayList<>();
        all.add(Simulator.builder().threads(1).withoutBlas());
        all.add(Simulator.builder().threads(3).withoutBlas().tinyBlocks(3));
        all.add(Simulator.builder().threads(2).alwaysBlas().tinyBlocks(5));
        all.add(Simulator.builder()
                .threads(2)
                .precision(Precision.F32)
                .withoutBlas()
                .tinyBlocks(4));
        all.add(Simulator.builder().threads(1).precision(Precision.F32).alwaysBlas());
        if (Integer.getInteger("ketlane.vectorBits") == null) {
            all.add(Simulator.builder().backend(Backend.SCALAR).withoutBlas().tinyBlocks(4));
            all.add(Simulator.builder().backend(Backend.SCALAR).precision(Precision.F32));
        }
        return all;
    }

    static double tolerance(Simulator simulator) {
        return simulator.precision() == Precision.F64 ? 1e-12 : 5e-6;
    }

    private static void check(Simulator simulator, Circuit circuit, double[] start) {
        try (StateVector state = simulator.newState(circuit.qubits())) {
            state.setAmplitudes(0, start);
            state.apply(circuit);
            assertThat(Reference.distance(Reference.run(circuit, start), state))
                    .as("%s", circuit.operations())
                    .isLessThan(tolerance(simulator));
        }
    }
}
