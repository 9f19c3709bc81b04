package io.ketlane.engine.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.circuit.FourierTransform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactCircuitsTest {
    private static final ExactCircuits EXACT = new ExactCircuits(Decompositions.JAVA);
    private static final int[] GENERIC = {0, 0, 3, 19, 95, 423, 1783};

    private final Random random = new Random(1);

    @Test
    void randomUnitariesTakeThePublishedCounts() {
        for (int qubits = 1; qubits <= 5; qubits++) {
            assertThat(cost(Samples.unitary(qubits, random))).isEqualTo(GENERIC[qubits]);
            assertThat(cost(Samples.random(1 << qubits, 1 << qubits, true, random)))
                    .isLessThanOrEqualTo(GENERIC[qubits]);
        }
        assertThat(Samples.cx(gates(Samples.unitary(6, random))))
                .isEqualTo(1783)
                .isEqualTo(ExactCircuits.genericCxCount(6));
    }

    /** Few gates of few kinds give zero blocks and repeated eigenvalues, exactly or nearly. */
    @Test
    void degenerateUnitariesAndTheirColumnsAreExactWithinTheCount() {
        for (int trial = 0; trial < 120; trial++) {
            int qubits = 1 + trial % 4 + (trial % 50 == 3 ? 1 : 0);
            List<Unitary> source = new ArrayList<>();
            int kinds = 1 + random.nextInt(6);
            for (int i = random.nextInt(12); i > 0; i--) {
                Gate gate = List.of(
                                Gate.X,
                                Gate.T,
                                Gate.H,
                                Gate.ry(Math.pow(10, -random.nextInt(4, 16))),
                                Gate.ry(1),
                                Gate.SX)
                        .get(random.nextInt(kinds));
                List<Integer> order = range(qubits);
                Collections.shuffle(order, random);
                Unitary placed = Operation.of(gate, order.getFirst());
                for (int control : order.subList(1, 1 + random.nextInt(qubits))) {
                    placed = placed.controlledBy(control, random.nextBoolean());
                }
                source.add(placed);
            }
            assertThat(cost(Samples.matrix(qubits, source)))
                    .as("trial " + trial)
                    .isLessThanOrEqualTo(GENERIC[qubits]);
            cost(Samples.columns(qubits, 1 << random.nextInt(qubits), source));
        }
    }

    @Test
    void structureIsCheaper() {
        Gate pair = Gate.unitary(Samples.unitary(2, random));
        Unitary flip = Operation.of(Gate.X, 2).controlledBy(0);
        assertThat(cost(ComplexMatrix.identity(32))).isZero();
        assertThat(cost(Operation.of(pair, 3, 0), Operation.of(pair, 1, 4))).isEqualTo(6);
        assertThat(cost(flip.controlledBy(4))).isEqualTo(6);
        assertThat(cost(flip.controlledBy(4).controlledBy(1, false).controlledBy(3)))
                .isEqualTo(30);
        assertThat(cost(flip, Operation.of(Gate.SWAP, 1, 2), flip.mapQubits(q -> q + 1)))
                .isLessThanOrEqualTo(6);
        assertThat(cost(Operation.of(pair, 1, 2).controlledBy(0))).isEqualTo(9);
        assertThat(cost(Operation.of(Gate.diagonal(random.doubles(32).toArray()), 0, 1, 2, 3, 4)))
                .isEqualTo(30);
        assertThat(cost(Operation.of(Gate.multiplexedRy(random.doubles(16).toArray()), 2, 1, 0, 3, 4)))
                .isEqualTo(16);
        assertThat(cost(IntStream.range(0, 4)
                        .mapToObj(q -> Operation.of(Gate.rzz(2.5), q, q + 1))
                        .toArray(Unitary[]::new)))
                .isLessThanOrEqualTo(12);
        assertThat(cost(FourierTransform.withoutSwaps(range(5)).toArray(Unitary[]::new)))
                .isLessThanOrEqualTo(423);
    }

    @Test
    void randomStatesTakeFewerCxThanTheyHaveAmplitudes() {
        int[] counts = {0, 0, 1, 3, 7, 18, 42, 93, 199};
        for (int qubits = 1; qubits < counts.length; qubits++) {
            assertThat(cost(Samples.random(1 << qubits, 1, qubits % 3 == 0, random)))
                    .isLessThanOrEqualTo(counts[qubits]);
        }
    }

    @Test
    void sparseAndProductStatesAreCheap() {
        assertThat(cost(state(i -> Complex.of(i == 77 ? -1 : 0)))).isZero();
        assertThat(cost(state(i -> Complex.phase(i).times(Math.pow(0.7, Integer.bitCount(i))))))
                .isZero();
        assertThat(cost(state(i -> i == 0 ? Complex.ONE : i == 511 ? Complex.I : Complex.ZERO)))
                .isEqualTo(8);
        assertThat(cost(state(i -> Complex.of(Integer.bitCount(i) == 1 ? 1 : 0))))
                .isLessThanOrEqualTo(15);
        assertThat(cost(state(i -> Complex.of(1 - 2 * (Integer.bitCount(i & i >> 1) % 2)))))
                .isEqualTo(8);
        assertThat(cost(state(i -> i % 101 == 7 ? Complex.phase(i) : Complex.ZERO)))
                .isLessThan(30);
    }

    @Test
    void anIsometryCostsAboutAsManyCxAsItHasEntries() {
        for (int qubits = 2; qubits <= 6; qubits++) {
            for (int inputs = 1; inputs < Math.min(qubits, 4); inputs++) {
                assertThat(cost(Samples.random(1 << qubits, 1 << inputs, false, random)))
                        .isLessThan(1L << (qubits + inputs));
            }
        }
        assertThat(cost(ComplexMatrix.of(8, 2, (r, c) -> Complex.of(r == 7 * c ? 1 : 0))))
                .isEqualTo(2);
    }

    @Test
    void threadsChangeNothingAndAHopelessBudgetEndsTheWork() {
        Dense wide = Decompositions.orthonormal(
                Dense.ofInterleaved(128, 128, random.doubles(1 << 15, -1, 1).toArray()), 128);
        assertThat(new ExactCircuits(Decompositions.JAVA, ExactCircuits.STRICT_TOLERANCE, 3)
                        .gates(wide, range(7))
                        .toString())
                .isEqualTo(EXACT.gates(wide, range(7)).toString());
        assertThat(EXACT.within(10, Dense.of(Samples.unitary(5, random)), range(5)))
                .isEmpty();
    }

    private static ComplexMatrix state(IntFunction<Complex> amplitude) {
        double length = Math.sqrt(IntStream.range(0, 512)
                .mapToDouble(i -> amplitude.apply(i).absSquared())
                .sum());
        return ComplexMatrix.of(512, 1, (r, _) -> amplitude.apply(r).times(1 / length));
    }

    private static long cost(Unitary... source) {
        return cost(Samples.matrix(5, List.of(source)));
    }

    private static long cost(ComplexMatrix target) {
        List<Unitary> gates = gates(target);
        assertThat(Samples.error(target, gates)).isLessThan(1e-12);
        return Samples.cx(gates);
    }

    private static List<Unitary> gates(ComplexMatrix target) {
        return EXACT.gates(Dense.of(target), range(Integer.numberOfTrailingZeros(target.rows())));
    }

    private static List<Integer> range(int count) {
        return new ArrayList<>(IntStream.range(0, count).boxed().toList());
    }
}
