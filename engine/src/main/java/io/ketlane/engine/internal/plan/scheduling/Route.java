package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Primitive;

/**
 * A walk through a block, and how its start depends on which block that is.
 *
 * @param outsideMoves the move of each qubit outside the block, lowest first
 * @param outsideControls what those qubits must be for the walk to happen at all
 */
public record Route(Walk walk, long origin, long[] outsideMoves, Primitive.Controls outsideControls) {
    /** The first cursor in the block whose outside qubits spell {@code number}. */
    public long start(long number) {
        long cursor = origin;
        for (long rest = number; rest != 0; rest &= rest - 1) {
            cursor ^= outsideMoves[Long.numberOfTrailingZeros(rest)];
        }
        return cursor;
    }

    /** The OR of every cursor. */
    long reach() {
        long reach = origin | walk.reach();
        for (long move : outsideMoves) {
            reach |= move;
        }
        return reach;
    }
}
