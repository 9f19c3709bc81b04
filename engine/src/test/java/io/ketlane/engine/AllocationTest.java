package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.engine.internal.query.QuerySequence;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A kernel that boxes its vectors is still right, but many times slower, so only a count of bytes shows it.
 * The build runs this at each width.
 */
class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @BeforeAll
    static void theProcessorHasThisWidth() {
        assumeTrue(!GateKernelTest.EMULATED, "a width that the processor lacks is emulated, and emulation allocates");
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void compiledKernelsAllocateNothing(Precision precision) {
        RandomCircuits random = new RandomCircuits(1);
        Circuit circuit = Circuit.builder(11)
                .h(5)
                .h(6)
                .cz(5, 8)
                .h(5)
                .ccx(0, 7, 8)
                .rx(1, 1)
                .cx(2, 9)
                .t(9)
                .gate(Gate.unitary(random.unitary(4)), 4, 7)
                .gate(Gate.unitary(random.unitary(8)), 0, 6, 9)
                .gate(Gate.multiplexedRy(1, 2), 10, 4)
                .build();
        try (Simulator simulator =
                        Simulator.builder().threads(1).precision(precision).build();
                StateVector state = simulator.newState(11)) {
            CompiledCircuit compiled = simulator.compile(circuit);
            double[] none = {};
            assertThat(leastBytes(() -> compiled.applyTo(state, none), 0)).isZero();
        }
    }

    @Test
    void aPointsAllocationDoesNotGrowWithTheState() {
        long small = bytesForAPoint(10, 2_000);
        assertThat(bytesForAPoint(14, small + 200)).isLessThanOrEqualTo(small + 200);
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void aGradientAndItsSumsBoxNoVector(Precision precision) {
        Angle a = Angle.parameter("a");
        Circuit.Builder circuit = Circuit.builder(13);
        IntStream.range(0, 13).forEach(qubit -> circuit.ry(a, qubit));
        circuit.rzz(a, 4, 5).rx(a, 5).ry(a, 5).rzz(a, 5, 9);
        Observable sum = Observable.parse("X0 Z4 + Y5 + Z3 Z4 + Z5 Z6 + Z7 Z8 + Z9 + Z10");
        try (Simulator simulator =
                Simulator.builder().threads(1).precision(precision).build()) {
            CompiledCircuit compiled = simulator.compile(circuit.build());
            Runnable both = () -> {
                compiled.gradient(sum, 0.3);
                compiled.expectation(sum, 0.3);
            };
            // One boxed vector in each visit of one pass would be more.
            assertThat(leastBytes(both, 10_000)).isLessThanOrEqualTo(10_000);
        }
    }

    @Test
    void queriesAllocateNothingByTheAmplitude() {
        SplittableRandom random = new SplittableRandom(1);
        Oracle oracle = new Oracle(
                8,
                0,
                List.of(),
                Gate.multiplexedRy(random.doubles(256).toArray()),
                Gate.diagonal(random.doubles(256).toArray()),
                Gate.permutation(IntStream.range(0, 256).map(i -> (i + 3) % 256).toArray()));
        try (Simulator simulator = Simulator.builder().threads(1).build();
                QuerySequence sequence = new QuerySequence(oracle, simulator.backend(), 1)) {
            sequence.start(random.doubles(512).toArray());
            double[] phases = random.doubles(10).toArray();
            assertThat(leastBytes(() -> sequence.run(phases, 0, 10), 32)).isLessThanOrEqualTo(32);
        }
    }

    private static long bytesForAPoint(int qubits, long enough) {
        Circuit.Builder circuit =
                Circuit.builder(qubits).rx(Angle.parameter("a"), 4).ry(Angle.parameter("a"), 5);
        IntStream.range(0, qubits).forEach(circuit::h);
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            CompiledCircuit compiled = simulator.compile(circuit.build());
            Observable observable = Observable.parse("X0 Z4 + Y5");
            return leastBytes(() -> compiled.expectation(observable, 0.3), enough);
        }
    }

    /** Repeats until the compiler has brought a call down to {@code enough}, or clearly never will. */
    private static long leastBytes(Runnable call, long enough) {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 200_000 && least > enough; i++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            call.run();
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
