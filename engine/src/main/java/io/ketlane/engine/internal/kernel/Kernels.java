package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * The loops that change a state, in one precision on one backend.
 *
 * <p>Memory is a row of <em>cells</em>. A cell is a vector of real parts followed by a vector of imaginary parts, so
 * the qubits that pick a lane can be controls and carry phases, but are costly targets. Addresses are absolute and
 * unchecked; {@code first}, {@code second} and {@code target} are offsets that XOR leads to a cell's partner.
 */
public interface Kernels {
    /** The base-2 logarithm of the number of lanes. */
    int laneBits();

    /** The base-2 logarithm of the size of one real number. */
    int numberBits();

    /** The base-2 logarithm of a cell's size. */
    default int cellBits() {
        return laneBits() + numberBits() + 1;
    }

    /** Multiplies each cell by its table entry, which is one cell. */
    void phase(long data, long table, Walk walk, long start);

    /**
     * Multiplies four cells by their table entry, which is four cells, then applies [[1, -t], [t, 1]] on two qubits.
     * The two values of t are at {@code tangents}; the cosines that make these rotations are part of the table.
     */
    void rotatePair(long data, long table, Walk walk, long start, long first, long second, long tangents);

    /** Multiplies two cells by their table entry, which is a 2×2 matrix of cells. */
    void matrix2(long data, long table, Walk walk, long start, long target);

    /** Does what {@link #matrix2} does for a walk that stays on one table entry, which can then live in registers. */
    default void uniformMatrix2(long data, long table, Walk walk, long start, long target) {
        matrix2(data, table, walk, start, target);
    }

    /** Sets each cell to {@code A·cell + B·partner}, with lanes partnered across a lane bit and entries (A, B). */
    void matrixInLanes(long data, long table, Walk walk, long start, int laneBit);

    /** Multiplies four cells by one 4×4 matrix of interleaved complex numbers, stored by columns. */
    void matrix4(long data, long matrix, Walk walk, long start, long first, long second);

    /**
     * Multiplies the {@code depth} cells at {@code column} by a matrix, and stores row r of the product at {@code out +
     * (offset ^ rows[r])}. The rows are a multiple of four, and the matrix is stored as bands of four rows, by columns.
     */
    void multiply(long matrix, long column, int depth, long out, long offset, long[] rows);

    /** Copies the cell at {@code data + (offset ^ rows[r])} to cell r of {@code column}. */
    void gather(long data, long offset, long[] rows, long column);

    /** Exchanges the qubit at a lane bit with the qubit at {@code target}. */
    void swapLane(long data, Walk walk, long start, long target, int laneBit);

    /** Copies the cells of one walk to those of another of the same length. */
    void copy(long from, Walk fromWalk, long fromStart, long to, Walk toWalk);

    /** Reads the real number at an address. */
    default double get(long address) {
        return numberBits() == 3 ? ALL.get(JAVA_DOUBLE_UNALIGNED, address) : ALL.get(JAVA_FLOAT_UNALIGNED, address);
    }

    /** Fills an array with numbers. */
    default void get(long address, double[] values) {
        if (numberBits() == 3) {
            MemorySegment.copy(ALL, JAVA_DOUBLE_UNALIGNED, address, values, 0, values.length);
        } else {
            for (int i = 0; i < values.length; i++) {
                values[i] = ALL.get(JAVA_FLOAT_UNALIGNED, address + 4L * i);
            }
        }
    }

    /** Writes a real number. */
    default void set(long address, double value) {
        if (numberBits() == 3) {
            ALL.set(JAVA_DOUBLE_UNALIGNED, address, value);
        } else {
            ALL.set(JAVA_FLOAT_UNALIGNED, address, (float) value);
        }
    }

    /** Writes the first {@code count} numbers of an array. */
    default void set(long address, double[] values, int count) {
        if (numberBits() == 3) {
            MemorySegment.copy(values, 0, ALL, JAVA_DOUBLE_UNALIGNED, address, count);
        } else {
            for (int i = 0; i < count; i++) {
                ALL.set(JAVA_FLOAT_UNALIGNED, address + 4L * i, (float) values[i]);
            }
        }
    }

    /** The offset of an amplitude's real part. */
    default long offsetOf(long index) {
        return (index >>> laneBits() << cellBits()) + ((index & (1 << laneBits()) - 1) << numberBits());
    }

    /** The distance from an amplitude's real part to its imaginary part. */
    default int imaginaryOffset() {
        return 1 << (cellBits() - 1);
    }
}
