package io.ketlane.gloa.internal.synthesis.scoring;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.gloa.internal.synthesis.kernel.ScoreKernels;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;

/**
 * What every thread reads for one target: the matrix and the phases to start from, and each band's tables.
 * {@link ScratchLayout} gives their layout.
 */
final class ScoreTables implements AutoCloseable {
    /** A narrower target gets idle qubits, which change no fidelity, so that a row fills the widest vector. */
    private static final int MIN_QUBITS = 3;

    /** The bytes of a group's first phases, at the widest vector. */
    private static final int ONES = 2 * ScratchLayout.GROUP * 64;

    final int qubits;
    final int size;
    final int matrixBytes;

    private final int lanes;
    private final int pairLanes;
    private final int vector;
    private final Buffer memory;
    private final long start;

    ScoreTables(ComplexMatrix target, ScoreKernels kernels) {
        lanes = kernels.lanes();
        pairLanes = kernels.pairLanes();
        vector = 8 * lanes;
        qubits = Math.max(MIN_QUBITS, Integer.numberOfTrailingZeros(target.rows()));
        size = 1 << qubits;
        matrixBytes = 16 * size * size;
        memory = Buffer.forWork(matrixBytes + ONES + 8L * size * ScratchLayout.TABLES);
        memory.segment().fill((byte) 0);
        start = memory.address(memory.bytes());
        writeStart(target);
        for (int i = 0; i < 4 * qubits * qubits; i++) {
            write(i / 4 / qubits, i / 4 % qubits, i % 4);
        }
    }

    /** The address of the target's adjoint. The starting phases, all 1, lie just after it. */
    long start() {
        return start;
    }

    /** The address of a band's tables. */
    long of(int band) {
        return start + matrixBytes + ONES + (long) band * ScratchLayout.TABLES * vector;
    }

    @Override
    public void close() {
        memory.close();
    }

    private void writeStart(ComplexMatrix target) {
        int given = target.rows();
        for (int row = 0; row < size; row++) {
            for (int column = row - row % given; column < row - row % given + given; column++) {
                Complex entry = target.get(column % given, row % given);
                long at = start + 16L * (size * row + column) - 8L * (column % lanes);
                ALL.set(JAVA_DOUBLE, at, entry.re());
                ALL.set(JAVA_DOUBLE, at + vector, -entry.im());
            }
        }
        for (int i = 0; i < ScratchLayout.GROUP * lanes; i++) {
            ALL.set(JAVA_DOUBLE, start + matrixBytes + 16L * i - 8L * (i % lanes), 1);
        }
    }

    /** Writes the tables of one placement, in one flip state. */
    private void write(int targetQubit, int controlQubit, int flipState) {
        int placement = GateCodes.placement(targetQubit, controlQubit);
        int target = 1 << targetQubit;
        int control = 1 << controlQubit & ~target;
        int flips = (flipState & 1) * target | (flipState >> 1) * control;
        int entry = ScratchLayout.PAIR_LISTS + 2 * (flipState * ScratchLayout.PLACEMENTS + placement);
        int pairs = 0;
        for (int row = 0; row < size; row++) {
            int state = row ^ flips;
            for (int pattern = 0; pattern < ScratchLayout.PATTERN_COUNT && (state & control) == control; pattern++) {
                long at = address(
                        row,
                        ScratchLayout.PATTERNS
                                + (flipState * ScratchLayout.PATTERN_COUNT + pattern) * ScratchLayout.PLACEMENTS
                                + placement);
                ALL.set(JAVA_DOUBLE, at, GateCodes.PATTERNS[pattern][state >> targetQubit & 1]);
            }
            if ((state & (target | control)) == control) {
                // The pairs are shared among the bands in reverse, so that the first band lists the last pairs.
                long word = 16L * size * (row | (row ^ target) << 16) | (long) rowOffset(row) << 32;
                ALL.set(JAVA_LONG, address(size - lanes * (1 + pairs / pairLanes) + pairs % pairLanes, entry), word);
                pairs++;
                ALL.set(JAVA_INT, address(row & -lanes, entry + 1), rowOffset(row ^ target) - rowOffset(row));
            }
        }
        for (int row = 0; row < size; row += lanes) {
            ALL.set(JAVA_INT, address(row, entry + 1) + 4, 8 * pairs);
        }
    }

    private long address(int row, int entry) {
        return of(row / lanes) + (long) entry * vector + 8L * (row % lanes);
    }

    /** The bytes, in scratch memory, from the first row's phases to this row's. */
    private int rowOffset(int row) {
        return row / lanes * ScratchLayout.BAND * vector + 8 * (row % lanes);
    }
}
