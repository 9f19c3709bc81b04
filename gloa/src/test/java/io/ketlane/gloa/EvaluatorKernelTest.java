package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The build runs this at 128, 256 and 512 bits. */
class EvaluatorKernelTest {
    @Property(tries = 20, seed = "1")
    void scoresAreTheEnginesTraceFidelity(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int qubits) {
        ComplexMatrix target = Unitaries.random(qubits, seed);
        Candidates candidates = random(qubits, 70, seed);
        double[] expected = IntStream.range(0, 70)
                .mapToDouble(i -> Unitaries.of(candidates.toCircuit(i)).traceFidelity(target))
                .toArray();
        for (Backend backend : List.of(Backend.VECTOR, Backend.SCALAR)) {
            try (FitnessEvaluator evaluator = FitnessEvaluator.of(target, 3, backend)) {
                double[] found = new double[70];
                evaluator.evaluate(candidates, found);
                assertThat(found).containsExactly(expected, within(1e-13));
            }
        }
    }

    /**
     * Batches of each size lie differently in memory, and a full one has the most rotations that the scratch memory
     * holds.
     */
    @Property(tries = 25, seed = "2")
    void fullStringsInAnyBatchScoreAlike(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 5) int qubits,
            @ForAll @IntRange(min = 1, max = 11) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        List<BasicGate> gates = List.of(BasicGate.X, BasicGate.Y, BasicGate.RX, BasicGate.H, BasicGate.RY, BasicGate.V);
        Candidates candidates = new Candidates(qubits, count, 1 + random.nextInt(200));
        for (int i = 0; i < count * candidates.slots(); i++) {
            int target = random.nextInt(qubits);
            int control = random.nextInt(4) == 0 ? (target + 1) % qubits : Candidates.NO_CONTROL;
            candidates.set(
                    i % count,
                    i / count,
                    gates.get(random.nextInt(6)),
                    target,
                    control,
                    random.nextInt(-9, 9) * Math.PI / 3);
        }
        for (Backend backend : List.of(Backend.VECTOR, Backend.SCALAR)) {
            ComplexMatrix target = Unitaries.of(candidates.toCircuit(count - 1));
            try (FitnessEvaluator evaluator = FitnessEvaluator.of(target, 1, backend)) {
                double[] found = new double[count];
                evaluator.evaluate(candidates, found);
                assertThat(found[count - 1]).isCloseTo(1, within(1e-12));
                assertThat(found[0])
                        .isCloseTo(Unitaries.of(candidates.toCircuit(0)).traceFidelity(target), within(1e-12));
            }
        }
    }

    @Test
    void scoringStopsAtClose() {
        FitnessEvaluator evaluator = FitnessEvaluator.of(Unitaries.named("toffoli"), 2, Backend.VECTOR);
        evaluator.close();
        assertThatThrownBy(() -> evaluator.evaluate(random(3, 64, 1), new double[64]))
                .isInstanceOf(IllegalStateException.class);
    }

    static Candidates random(int qubits, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Candidates candidates = new Candidates(qubits, count, 70);
        for (int i = 0; i < count * 20; i++) {
            int target = random.nextInt(qubits);
            int control = random.nextInt(qubits);
            candidates.set(
                    i / 20,
                    random.nextInt(70),
                    List.of(BasicGate.values()).get(random.nextInt(BasicGate.values().length)),
                    target,
                    control == target ? -1 : control,
                    random.nextDouble(-20, 20));
        }
        return candidates;
    }
}
