package io.ketlane.engine.internal.algebra;

/** Sets of qubits as bit masks. */
public final class Bits {
    private Bits() {}

    public static long of(int... qubits) {
        long mask = 0;
        for (int qubit : qubits) {
            mask |= 1L << qubit;
        }
        return mask;
    }

    /** A mask for each qubit alone, in the order given. */
    public static long[] each(int... qubits) {
        long[] masks = new long[qubits.length];
        for (int i = 0; i < masks.length; i++) {
            masks[i] = 1L << qubits[i];
        }
        return masks;
    }

    /** The qubits below {@code count}. */
    public static long below(int count) {
        return (1L << count) - 1;
    }

    public static boolean has(long mask, int qubit) {
        return (mask >>> qubit & 1) != 0;
    }

    public static int[] list(long mask) {
        int[] qubits = new int[Long.bitCount(mask)];
        for (int i = 0; mask != 0; mask &= mask - 1) {
            qubits[i++] = Long.numberOfTrailingZeros(mask);
        }
        return qubits;
    }

    /** The number whose bit i is bit {@code qubits[i]} of {@code index}. */
    public static int gather(long index, int[] qubits) {
        int value = 0;
        for (int i = 0; i < qubits.length; i++) {
            value |= (int) (index >>> qubits[i] & 1) << i;
        }
        return value;
    }

    /** The index whose bit {@code qubits[i]} is bit i of {@code value}. */
    public static long scatter(int value, int[] qubits) {
        long index = 0;
        for (int i = 0; i < qubits.length; i++) {
            index |= (long) (value >>> i & 1) << qubits[i];
        }
        return index;
    }

    public static boolean odd(long bits) {
        return (Long.bitCount(bits) & 1) != 0;
    }
}
