package io.ketlane.gloa.internal.synthesis.scoring;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.BitUtil;

/**
 * Candidates as the kernels read them. They lie in groups, and a group has all its candidates' first gates, then all
 * their second gates, and so on. So a vector's lanes hold different candidates, and no gate waits for the one before
 * it.
 */
public final class CandidateBatch {
    /** Room for a vector that starts at the last slot. */
    private static final int PADDING = 8;

    final int[] codes;
    final double[] angles;
    /** A bit for each slot that holds a rotation, for each whose σ is imaginary, and for each H. */
    final long[] rotations;

    final long[] imaginary;
    final long[] hadamards;

    private final int qubits;
    final int count;
    final int slots;

    /** The candidates in a group, which is a power of two. */
    final int group;

    public CandidateBatch(int qubits, int count, int slots) {
        this.qubits = qubits;
        this.count = count;
        this.slots = slots;
        group = Math.min(Integer.highestOneBit(count), largestGroup(qubits));
        codes = new int[BitUtil.align(count, group) * slots + PADDING];
        angles = new double[codes.length];
        rotations = new long[codes.length / Long.SIZE + 2];
        imaginary = new long[rotations.length];
        hadamards = new long[rotations.length];
        Arrays.fill(codes, GateCodes.EMPTY);
    }

    /**
     * Puts a gate, as {@link GateCodes} encodes it, in a slot. It has no branch on the gate, since a search sets every
     * slot of every string that it scores.
     */
    public void set(int candidate, int slot, int code, double kernelAngle) {
        int at = index(candidate, slot);
        codes[at] = code;
        angles[at] = kernelAngle - Math.TAU * Math.rint(kernelAngle * (1 / Math.TAU));
        setBit(rotations, at, GateCodes.rotates(code, letsFlipsWait()));
        setBit(imaginary, at, GateCodes.isImaginary(code));
        setBit(hadamards, at, GateCodes.isHadamard(code));
    }

    /** A candidate as a circuit, without any gate that is only a global phase. */
    public Circuit toCircuit(int candidate) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int slot = 0; slot < slots; slot++) {
            int at = index(candidate, slot);
            GateCodes.operation(codes[at], angles[at])
                    .filter(gate -> !gate.targets().isEmpty())
                    .ifPresent(circuit::add);
        }
        return circuit.build();
    }

    /** The most candidates in a group. More matrices would not fit in the first-level cache. */
    static int largestGroup(int qubits) {
        return qubits <= 4 ? ScratchLayout.GROUP : 2;
    }

    boolean letsFlipsWait() {
        return group == ScratchLayout.GROUP;
    }

    /** The bits of up to 64 slots, from the one at this index. */
    static long bitsFrom(long[] words, int at, int gates) {
        long bits = words[at / Long.SIZE] >>> at | words[at / Long.SIZE + 1] << 1 << ~at;
        return bits & -1L >>> -gates;
    }

    private static void setBit(long[] words, int at, long value) {
        words[at >> 6] = (words[at >> 6] & ~(1L << at)) | value << at;
    }

    private int index(int candidate, int slot) {
        int member = Objects.checkIndex(candidate, count) & (group - 1);
        return (candidate - member) * slots + Objects.checkIndex(slot, slots) * group + member;
    }
}
