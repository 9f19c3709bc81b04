package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Transfer;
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
     * @param packing how a block goes to scratch memory and back, unless the passes work on the state itself
     * @param reach an offset that no pass exceeds
     */
    record Blocked(
            long qubits,
            long visited,
            List<Pass> passes,
            @Nullable Packing packing,
            long reach,
            long tableBytes) implements Stage {
        public boolean inPlace() {
            return packing == null;
        }

        /** The kernels check no bounds. This covers the state, and each pass has been checked against its table. */
        public boolean staysWithin(Geometry geometry) {
            long inState = reach;
            long packed = 0;
            if (packing != null) {
                inState = packing.load.fromReach() | packing.store.toReach() | packing.unload.toReach();
                packed = reach
                        | packing.load.toReach()
                        | packing.store.fromReach()
                        | packing.unload.fromReach()
                        | packing.result.reach() >>> Walk.SHIFT;
            }
            return (inState & ~geometry.offset(qubits)) == 0
                    && packed < geometry.offset(1L << geometry.blockQubits())
                    && (qubits | visited) >>> geometry.qubits() == 0
                    && Long.bitCount(qubits) == geometry.blockQubits();
        }
    }

    /**
     * A block's way through scratch memory. Either transfer may change lanes, which saves a pass.
     *
     * @param clears whether the load covers only the cells that may hold something, so that zeros must go first
     * @param result where the passes leave the cells, which is where the store starts
     * @param unload what undoes the load in a gradient. It covers every cell, so that no stale amplitude stays in the state
     */
    record Packing(boolean clears, Transfer load, Route result, Transfer store, Transfer unload) {}

    /** One primitive that fits in no block. */
    record Wide(Primitive primitive) implements Stage {}

    /** Zeros for what a run from |0…0⟩ has not yet written: every basis state with a 1 outside these qubits. */
    record Zeros(long written) implements Stage {}
}
