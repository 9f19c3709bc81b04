package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.circuit.FourierTransform;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Writes a permutation exactly, as rotations and diagonals, with no ancilla. */
final class Permutations {
    /** On fewer qubits, the Fourier transforms cost more than they save. */
    private static final int LEAST_ADDER_QUBITS = 3;

    private final Unitary operation;
    private final Consumer<Unitary> out;
    private final int[] images;
    /** The gate's qubits from this one up keep their values, and only select. */
    private final int moved;

    private Permutations(Unitary operation, Consumer<Unitary> out) {
        this.operation = operation;
        this.out = out;
        images = new int[1 << operation.gate().qubits()];
        Arrays.setAll(images, operation.gate()::image);
        int changed = IntStream.range(0, images.length).reduce(0, (bits, i) -> bits | (i ^ images[i]));
        moved = 32 - Integer.numberOfLeadingZeros(changed);
    }

    static void expand(Unitary operation, Consumer<Unitary> out) {
        Permutations writer = new Permutations(operation, out);
        if (writer.moved >= LEAST_ADDER_QUBITS && writer.isAddition()) {
            writer.add();
        } else if (writer.moved > 0) {
            writer.route();
        }
    }

    private boolean isAddition() {
        int low = (1 << moved) - 1;
        return IntStream.range(0, images.length).allMatch(i -> ((images[i] - i - images[i & ~low]) & low) == 0);
    }

    /** Draper's adder: between Fourier transforms, adding a number is a phase on each qubit. */
    private void add() {
        List<Integer> targets = operation.targets();
        List<Unitary> transform = FourierTransform.withoutSwaps(targets.subList(0, moved));
        transform.forEach(out);
        for (int bit = 0; bit < moved; bit++) {
            double[] phases = new double[2 * (images.length >> moved)];
            for (int select = 0; select < phases.length / 2; select++) {
                phases[2 * select + 1] = Math.scalb(Math.PI, -bit) * (images[select << moved] & ((2 << bit) - 1));
            }
            List<Integer> qubits = new ArrayList<>(targets.subList(moved, targets.size()));
            qubits.addFirst(targets.get(bit));
            out.accept(new Unitary(Gate.diagonal(phases), qubits, operation.controls()));
        }
        transform.reversed().forEach(gate -> out.accept(gate.inverse()));
    }

    /**
     * Any permutation, as a Beneš network: each qubit is flipped where the others select, from the lowest to the
     * highest and back.
     */
    private void route() {
        List<BitSet> layers = new ArrayList<>();
        int[] inner = images;
        for (int bit = 0; bit < moved; bit++) {
            BitSet before = new BitSet();
            BitSet after = new BitSet();
            inner = peel(inner, 1 << bit, before, after);
            layers.addAll(bit, List.of(before, after));
        }
        // A flip is RX(π), which is −iX. This counts the factors of −i that each basis state has met.
        int[] flips = new int[images.length];
        for (int layer = 0; layer < layers.size(); layer++) {
            flip(Math.min(layer, layers.size() - 1 - layer), layers.get(layer), flips);
        }
        double[] phases =
                Arrays.stream(flips).mapToDouble(count -> count * Math.PI / 2).toArray();
        out.accept(new Unitary(Gate.diagonal(phases), operation.targets(), operation.controls()));
    }

    /** Finds flips of a bit before and after, so that what remains between them leaves that bit alone. */
    private static int[] peel(int[] images, int bit, BitSet before, BitSet after) {
        int[] origins = new int[images.length];
        for (int i = 0; i < images.length; i++) {
            origins[images[i]] = i;
        }
        int[] inner = new int[images.length];
        BitSet done = new BitSet();
        for (int start = 0; start < images.length; start++) {
            // State i gets the bit 0 between the flips. So its partner gets 1, and the state whose image is the partner
            // of the partner's image gets 0 again. This follows that cycle.
            for (int i = start; !done.get(i & ~bit); i = origins[images[i ^ bit] ^ bit]) {
                done.set(i & ~bit);
                before.set(i & ~bit, (i & bit) != 0);
                after.set(images[i] & ~bit, (images[i] & bit) != 0);
                inner[i & ~bit] = images[i] & ~bit;
                inner[i | bit] = images[i ^ bit] | bit;
            }
        }
        return inner;
    }

    private void flip(int position, BitSet pairs, int[] flips) {
        if (pairs.isEmpty()) {
            return;
        }
        Interrupts.check();
        int bit = 1 << position;
        double[] angles = new double[images.length / 2];
        pairs.stream().forEach(low -> {
            angles[Integer.compress(low, ~bit)] = Math.PI;
            int count = flips[low];
            flips[low] = flips[low | bit] + 1;
            flips[low | bit] = count + 1;
        });
        List<Integer> qubits = new ArrayList<>(operation.targets());
        Collections.rotate(qubits.subList(0, position + 1), 1);
        out.accept(new Unitary(Gate.multiplexedRx(angles), qubits, operation.controls()));
    }
}
