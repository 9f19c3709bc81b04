package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.engine.internal.query.QuerySequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The planned queries against the same gates, one at a time, by their matrices. */
class QueryKernelTest {
    @Property(tries = 120, seed = "1")
    void queriesMatchTheNaiveSimulator(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int index, @ForAll @IntRange(max = 2) int select) {
        SplittableRandom random = new SplittableRandom(seed);
        // Half the time, the later indices are padding, which no term moves and the input may leave empty.
        int used = random.nextBoolean() ? 1 << index : 1 + random.nextInt(1 << index);
        Oracle oracle = oracle(index, index == 5 ? Math.min(select, 1) : select, used, random);
        double[] phases = random.doubles(1 + random.nextInt(4), -4, 4).toArray();
        double[] input = Arrays.copyOf(
                random.doubles(2 + 2L * random.nextInt(1 << index), -1, 1).toArray(), 2 << index);
        double[] expected = Arrays.copyOf(
                Reference.run(circuit(oracle, phases), Arrays.copyOf(input, 4 << oracle.qubits())), input.length);
        for (Backend backend : List.of(Backend.SCALAR, Backend.VECTOR)) {
            try (QuerySequence sequence = new QuerySequence(oracle, backend, 1 + random.nextInt(2))) {
                for (int repeat = 0; repeat < 2; repeat++) {
                    sequence.start(input);
                    sequence.run(phases, 0, repeat);
                    sequence.run(phases, repeat, phases.length);
                    assertThat(sequence.amplitudes()).containsExactly(expected, within(1e-13));
                }
            }
        }
    }

    @Test
    void aPermutationThatLeavesItsSelectValueCannotReachOtherMemory() {
        Oracle oracle = new Oracle(1, 1, List.of(Operation.of(Gate.H, 1)), null, null, Gate.permutation(2, 1, 0, 3));
        assertThatThrownBy(() -> new QuerySequence(oracle, Backend.SCALAR, 1))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void anInterruptEndsTheQueriesAndTheyCanStartAgain() {
        SplittableRandom random = new SplittableRandom(1);
        Oracle oracle = oracle(3, 1, 8, random);
        double[] phases = random.doubles(3).toArray();
        double[] input = random.doubles(16).toArray();
        try (QuerySequence sequence = new QuerySequence(oracle, Backend.SCALAR, 2)) {
            sequence.start(input);
            sequence.run(phases, 0, 3);
            double[] expected = sequence.amplitudes();
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(() -> sequence.run(phases, 0, 3)).isInstanceOf(CancellationException.class);
                assertThatThrownBy(() -> new QuerySequence(oracle, Backend.SCALAR, 1))
                        .isInstanceOf(CancellationException.class);
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
            sequence.start(input);
            sequence.run(phases, 0, 3);
            assertThat(sequence.amplitudes()).containsExactly(expected);
        }
    }

    private static Oracle oracle(int index, int select, int used, SplittableRandom random) {
        int size = 1 << index;
        int[] images = new int[size << select];
        double[] phases = new double[images.length];
        for (int first = 0; first < images.length; first += size) {
            int shift = used < size ? 0 : random.nextInt(size);
            List<Integer> order = new ArrayList<>(IntStream.range(0, size)
                    .map(i -> (i + shift) % size)
                    .boxed()
                    .toList());
            if (used < size || random.nextInt(3) == 0) {
                Collections.shuffle(order.subList(0, used), random);
            }
            boolean complex = random.nextBoolean();
            for (int i = 0; i < size; i++) {
                images[first + i] = first + order.get(i);
                phases[first + i] = complex ? random.nextDouble(7) : 0;
            }
        }
        List<Operation.Unitary> prepare = new ArrayList<>();
        for (int qubit = index; qubit < index + select; qubit++) {
            Operation.Unitary turn = Operation.of(Gate.ry(random.nextDouble(7)), qubit);
            prepare.add(qubit > index ? turn.controlledBy(index) : turn);
        }
        return new Oracle(
                index,
                select,
                prepare,
                random.nextInt(4) == 0
                        ? null
                        : Gate.multiplexedRy(random.doubles(images.length, 0, 7).toArray()),
                random.nextInt(4) == 0 ? null : Gate.diagonal(phases),
                random.nextInt(6) == 0 ? null : Gate.permutation(images));
    }

    private static Circuit circuit(Oracle oracle, double[] phases) {
        int signal = oracle.qubits();
        Circuit.Builder once = Circuit.builder(signal + 1);
        oracle.gates().forEach(once::add);
        Circuit.Builder circuit = Circuit.builder(signal + 1).h(signal);
        int[] ancillas = IntStream.rangeClosed(oracle.indexQubits(), signal).toArray();
        int half = 1 << (ancillas.length - 1);
        for (int i = 0; i < phases.length; i++) {
            double phase = phases[i];
            double[] diagonal = new double[2 * half];
            Arrays.setAll(diagonal, at -> phase * (at < half ? 1 : -1) * (at % half == 0 ? 1 : -1));
            circuit.append(i % 2 == 0 ? once.build() : once.build().inverse()).gate(Gate.diagonal(diagonal), ancillas);
        }
        return circuit.h(signal).build();
    }
}
