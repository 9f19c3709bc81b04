package io.ketlane.gloa.internal.scoring;

import io.ketlane.engine.Operation;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.kernel.Desk;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.agrona.BitUtil;

/**
 * Candidates as the kernels read them: in groups, each of which has all its first gates, then all its second, and so on. So
 * a vector's lanes hold different candidates, and no gate waits for the result of the one before.
 */
public final class Strings {
    /** Room for a vector that starts at the last slot. */
    private static final int PADDING = 8;

    final int[] codes;
    final double[] turns;
    /** A bit for each slot that holds a rotation, for each whose σ is imaginary, and for each H. */
    final long[] rotations;

    final long[] imaginary;
    final long[] hadamards;

    private final int count;
    final int slots;

    /** A power of two. */
    final int group;

    public Strings(int qubits, int count, int slots) {
        this.count = count;
        this.slots = slots;
        group = Math.min(Integer.highestOneBit(count), largestGroup(qubits));
        codes = new int[BitUtil.align(count, group) * slots + PADDING];
        turns = new double[codes.length];
        rotations = new long[codes.length / Long.SIZE + 2];
        imaginary = new long[rotations.length];
        hadamards = new long[rotations.length];
        Arrays.fill(codes, GateCodes.EMPTY);
    }

    public void set(int candidate, int slot, BasicGate gate, int target, int control, double angle) {
        int at = index(candidate, slot);
        put(at, GateCodes.of(gate, target, control));
        turns[at] = GateCodes.turn(gate, angle);
    }

    public void clear(int candidate, int slot) {
        put(index(candidate, slot), GateCodes.EMPTY);
    }

    public Optional<Operation.Unitary> get(int candidate, int slot) {
        return GateCodes.operation(codes[index(candidate, slot)], turns[index(candidate, slot)]);
    }

    /** More matrices than these no longer fit the first cache. */
    static int largestGroup(int qubits) {
        return qubits <= 4 ? Desk.GROUP : 2;
    }

    boolean letsFlipsWait() {
        return group == Desk.GROUP;
    }

    /** The bits of up to 64 slots, from the one at this index. */
    static long bitsFrom(long[] words, int at, int gates) {
        long bits = words[at / Long.SIZE] >>> at | words[at / Long.SIZE + 1] << 1 << ~at;
        return bits & -1L >>> -gates;
    }

    private void put(int at, int code) {
        codes[at] = code;
        setBit(rotations, at, GateCodes.rotates(code) && !(letsFlipsWait() && GateCodes.flips(code)));
        setBit(hadamards, at, GateCodes.isHadamard(code));
        setBit(imaginary, at, GateCodes.isImaginary(code));
    }

    private static void setBit(long[] words, int at, boolean value) {
        words[at / Long.SIZE] = (words[at / Long.SIZE] & ~(1L << at)) | (value ? 1L : 0) << at;
    }

    private int index(int candidate, int slot) {
        int member = Objects.checkIndex(candidate, count) & (group - 1);
        return (candidate - member) * slots + Objects.checkIndex(slot, slots) * group + member;
    }
}
