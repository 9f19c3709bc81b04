package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One sweep over memory. */
public sealed interface Stage {
    /**
     * Many passes on one cache-sized block after another.
     *
     * @param qubits the qubits that a block spans
     * @param visited the outside qubits that may be 1; every other block is all zeros, and is skipped
     * @param inPlace whether the passes work on the state itself, or on a packed copy of the block
     * @param inState the block's cells in the state
     * @param packed the same cells in scratch memory
     * @param result where the passes leave those cells, unless they are already where they belong
     * @param reach an offset that no pass exceeds
     */
    record Blocked(
            long qubits,
            long visited,
            boolean inPlace,
            List<Pass> passes,
            Walk inState,
            Walk packed,
            @Nullable Route result,
            long reach,
            long tableBytes)
            implements Stage {}

    /** One primitive that fits in no block. */
    record Wide(Primitive primitive) implements Stage {}
}
