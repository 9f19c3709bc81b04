package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;

/**
 * The sizes that a plan is made for. The thread count is not among them, so that it cannot change a result.
 *
 * @param qubits the state's qubits, padding included
 * @param laneQubits how many qubits pick a vector's lane
 * @param cellBits the base-2 logarithm of a cell's bytes
 * @param blockQubits how many qubits a cache block spans
 * @param lowQubits how many of the lowest qubits are in every block, so that memory is read in runs
 * @param blasQubits the width from which a dense gate goes to BLAS
 */
public record Geometry(int qubits, int laneQubits, int cellBits, int blockQubits, int lowQubits, int blasQubits) {
    /** Runs of 4 KiB keep a gather near the speed of a plain copy; at 1 KiB it takes nearly twice as long. */
    private static final int RUN_BITS = 12;
    /** A small block gives up run length rather than fall below this many qubits of free choice. */
    private static final int LEAST_FREE_QUBITS = 8;
    /** Up to this size, a state is one block: a second thread would cost more than it gives. */
    private static final int SINGLE_BLOCK_QUBITS = 14;

    /** The qubits that a state is stored in: three beyond the lanes at least, so that every kernel has room. */
    public static int padded(int qubits, Kernels kernels) {
        return Math.max(qubits, kernels.laneBits() + 3);
    }

    public static Geometry of(int stateQubits, Kernels kernels, int blasQubits) {
        int qubits = padded(stateQubits, kernels);
        int amplitudeBits = kernels.numberBits() + 1;
        // A mid-sized state is cut into eight blocks, for threads to share.
        int block = Math.min(
                Math.max(qubits - 3, Math.min(qubits, SINGLE_BLOCK_QUBITS)), CacheSize.BLOCK_BITS - amplitudeBits);
        int low = Math.max(kernels.laneBits(), Math.min(RUN_BITS - amplitudeBits, block - LEAST_FREE_QUBITS));
        return new Geometry(qubits, kernels.laneBits(), kernels.cellBits(), block, low, blasQubits);
    }

    /** The same with blocks only {@code spare} qubits wider than a vector, which makes small states take every path. */
    public Geometry withTinyBlocks(int spare) {
        return new Geometry(qubits, laneQubits, cellBits, Math.min(qubits, laneQubits + spare), laneQubits, blasQubits);
    }

    /** The byte offset of a basis state that is 0 on the lane qubits. */
    public long offset(long index) {
        return index << (cellBits - laneQubits);
    }

    /** The size of this many real numbers. */
    long bytesOf(int numbers) {
        return (long) numbers << (cellBits - laneQubits - 1);
    }

    /** How many further bits may index a rotation's table: it must stay in L1, and cost less to fill than to use. */
    int tableRank() {
        return Math.clamp(qubits - laneQubits - 7, 2, 6);
    }

    /** The same for a table of phases alone, whose entries are a quarter of the size. */
    int phaseRank() {
        return Math.clamp(qubits - laneQubits - 4, 4, 9);
    }

    /** Whether a primitive needs a sweep of its own rather than a place in a cache block. */
    boolean isWide(Primitive primitive) {
        return switch (primitive) {
            case Primitive.Permutation _ -> true;
            case Primitive.Multiplexer gate -> gate.selects().length > phaseRank() - 1;
            case Primitive.Dense gate ->
                gate.qubits().length >= blasQubits
                        || Long.bitCount(gate.targets() | Bits.below(lowQubits)) > blockQubits
                        || gate.qubits().length + gate.controls().count() + laneQubits > blockQubits;
            default -> false;
        };
    }
}
