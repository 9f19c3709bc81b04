package io.ketlane.engine.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PermutationsTest {
    @Property(tries = 100, seed = "1")
    void elementaryGatesAreTheSameUnitary(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int width, @ForAll @IntRange(max = 3) int kind) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 1 << (1 + random.nextInt(width));
        int[] amounts = random.ints(1 << width, 0, size).toArray();
        List<Integer> images = new ArrayList<>();
        for (int i = 0; i < 1 << width; i++) {
            images.add(kind == 0 ? i ^ amounts[i / size] : i / size * size + (i + amounts[i / size]) % size);
        }
        if (kind == 2) {
            Collections.shuffle(images, random);
        } else if (kind == 3) {
            // All but an addition.
            Collections.swap(images, images.size() - 1, images.size() - 2);
        }
        List<Integer> qubits =
                new ArrayList<>(IntStream.rangeClosed(0, width).boxed().toList());
        Collections.shuffle(qubits, random);
        Operation.Unitary gate = new Operation.Unitary(
                Gate.permutation(images.stream().mapToInt(i -> i).toArray()), qubits.subList(0, width), List.of());
        Circuit circuit = Circuit.builder(width + 1)
                .add(random.nextBoolean() ? gate : gate.controlledBy(qubits.get(width), random.nextBoolean()))
                .build();
        double[] start = random.doubles(4 << width, -1, 1).toArray();
        assertThat(Reference.run(Peephole.optimise(circuit), start))
                .containsExactly(Reference.run(circuit, start), within(1e-12));
    }

    @Test
    void additionsAndFlipsCostFarLessThanTheirTables() {
        assertThat(cost(i -> (i + 37) % 1024)).isLessThanOrEqualTo(180);
        assertThat(cost(i -> i ^ (i < 512 ? 5 : 300))).isLessThanOrEqualTo(10);
    }

    private static int cost(IntUnaryOperator image) {
        Gate gate = Gate.permutation(IntStream.range(0, 1024).map(image).toArray());
        return Peephole.optimise(Circuit.builder(10)
                        .gate(gate, IntStream.range(0, 10).toArray())
                        .build())
                .twoQubitGates();
    }
}
