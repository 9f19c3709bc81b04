package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Span;
import java.util.Arrays;

/**
 * Where each basis state of a block lies. The lane qubits pick a lane; the cell's offset is {@code origin} XOR the
 * columns of the other qubits that are 1. X, CX and SWAP only change this map, and the stage's last copy undoes it.
 *
 * <p>Take cells of 16 bytes and no lanes. Qubits 0 and 1 start with the columns 16 and 32, so |q1 q0⟩ = |01⟩ lies at 16
 * and |11⟩ at 48. CX from qubit 0 to qubit 1 should exchange those two. Instead column 0 becomes 16 ^ 32 = 48: now |01⟩
 * is looked for at 48, and |11⟩ at 48 ^ 32 = 16. An X on qubit 1 would likewise XOR its column into the origin.
 */
final class Frame {
    private final long block;
    private final int[] outside;
    private final int[] lanes;
    private final long[] columns;
    private final long[] homes;
    private long laneMask;
    private long origin;

    /** In place, the block lies where it does in the state; otherwise it is packed into scratch memory. */
    Frame(Geometry geometry, long block, boolean inPlace) {
        this.block = block;
        outside = Bits.list(Bits.below(geometry.qubits()) & ~block);
        laneMask = Bits.below(geometry.laneQubits());
        lanes = Bits.list(laneMask);
        columns = new long[geometry.qubits()];
        for (int qubit : Bits.list(block & ~laneMask)) {
            columns[qubit] = geometry.offset(1L << (inPlace ? qubit : Long.bitCount(block & Bits.below(qubit))));
        }
        homes = columns.clone();
    }

    long laneMask() {
        return laneMask;
    }

    /** The qubits of the block that are in no lane. */
    long cellQubits() {
        return block & ~laneMask;
    }

    int laneCount() {
        return lanes.length;
    }

    int qubitInLane(int lane) {
        return lanes[lane];
    }

    int laneOf(int qubit) {
        int lane = 0;
        while (lanes[lane] != qubit) {
            lane++;
        }
        return lane;
    }

    void flip(Primitive.Flip flip) {
        if (flip.control() == 0) {
            origin ^= columns[flip.target()];
        } else {
            columns[Long.numberOfTrailingZeros(flip.control())] ^= columns[flip.target()];
        }
    }

    /** Records that a qubit has changed places with the one in a lane. */
    void swapLane(int lane, int qubit) {
        int leaving = lanes[lane];
        columns[leaving] = columns[qubit];
        columns[qubit] = 0;
        lanes[lane] = qubit;
        laneMask ^= Bits.of(leaving, qubit);
    }

    /** Records that two qubits outside the lanes have changed places. */
    void swapCells(int first, int second) {
        long column = columns[first];
        columns[first] = columns[second];
        columns[second] = column;
    }

    /** The qubit that lies where this one belongs, in a frame that only swaps have changed. */
    int qubitAtHomeOf(int qubit) {
        int other = 0;
        while (columns[other] != homes[qubit]) {
            other++;
        }
        return other;
    }

    boolean isHome() {
        return origin == 0 && Arrays.equals(columns, homes);
    }

    /** The offset of each value of some directions: 0, the first one's, the second's, their XOR, and so on. */
    long[] rows(long... directions) {
        long[] rows = new long[1 << directions.length];
        for (int i = 0; i < directions.length; i++) {
            long offset = 0;
            for (long rest = directions[i]; rest != 0; rest &= rest - 1) {
                offset ^= columns[Long.numberOfTrailingZeros(rest)];
            }
            for (int row = 0; row < 1 << i; row++) {
                rows[row + (1 << i)] = rows[row] ^ offset;
            }
        }
        return rows;
    }

    /** The qubits behind a table's index: the lanes, then the targets, then the span's pivots. */
    int[] indexQubits(Span span, int... targets) {
        int[] qubits = Arrays.copyOf(lanes, lanes.length + targets.length + span.rank());
        System.arraycopy(targets, 0, qubits, lanes.length, targets.length);
        for (int row = 0; row < span.rank(); row++) {
            qubits[lanes.length + targets.length + row] = span.pivot(row);
        }
        return qubits;
    }

    /**
     * Visits the cells where the {@code free} qubits take every value, the controls hold, and all others are 0. No
     * control may be in a lane. Table entries are 2^entryBits bytes.
     */
    Route route(long free, Controls controls, Span span, int entryBits) {
        long[] moves = new long[columns.length];
        int count = 0;
        for (long rest = free & cellQubits() & ~controls.mask(); rest != 0; rest &= rest - 1) {
            moves[count++] = move(Long.numberOfTrailingZeros(rest), span, entryBits);
        }
        long start = Walk.cursor(origin, 0);
        for (long rest = controls.values() & block; rest != 0; rest &= rest - 1) {
            start ^= move(Long.numberOfTrailingZeros(rest), span, entryBits);
        }
        return new Route(Walk.over(moves, count), start, outsideMoves(span, entryBits), controls.within(~block));
    }

    /** Visits the cells where these qubits take every value, in the order of their basis states. */
    Route inOrder(long qubits) {
        long[] moves = new long[Long.bitCount(qubits)];
        int count = 0;
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            moves[count++] = Walk.cursor(columns[Long.numberOfTrailingZeros(rest)], 0);
        }
        return new Route(
                Walk.inOrder(moves, count), Walk.cursor(origin, 0), outsideMoves(Span.EMPTY, 0), Controls.NONE);
    }

    private long[] outsideMoves(Span span, int entryBits) {
        long[] moves = new long[outside.length];
        for (int i = 0; i < moves.length; i++) {
            moves[i] = move(outside[i], span, entryBits);
        }
        return moves;
    }

    private long move(int qubit, Span span, int entryBits) {
        return Walk.cursor(columns[qubit], span.indexBits(qubit) << entryBits);
    }
}
