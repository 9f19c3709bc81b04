package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.plan.lowering.Lowerer;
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
    /** Runs of 1 KiB gather about a tenth slower than those of 4 KiB, and leave a stage two more qubits to choose. */
    private static final int RUN_BITS = 10;
    /** A small block gives up run length rather than fall below this many qubits of free choice. */
    private static final int LEAST_FREE_QUBITS = 8;
    /** Up to this size, a state is one block: a second thread would cost more than it gives. */
    private static final int SINGLE_BLOCK_QUBITS = 14;

    /** Beyond this size, a state is cut into 64 blocks or more for threads to share, but none below the least. */
    private static final int FEW_BLOCKS_QUBITS = 16;

    private static final int SHARED_BITS = 6;
    private static final int LEAST_BLOCK_QUBITS = 12;

    /** The qubits that a state is stored in: three beyond the lanes at least, so that every kernel has room. */
    public static int padded(int qubits, Kernels kernels) {
        return Math.max(qubits, kernels.laneBits() + 3);
    }

    public static Geometry of(int stateQubits, Kernels kernels, int blasQubits) {
        int qubits = padded(stateQubits, kernels);
        int amplitudeBits = kernels.numberBits() + 1;
        int shared = qubits <= FEW_BLOCKS_QUBITS
                ? Math.min(qubits, SINGLE_BLOCK_QUBITS)
                : Math.max(qubits - SHARED_BITS, LEAST_BLOCK_QUBITS);
        int block = Math.min(shared, CacheSize.BLOCK_BITS - amplitudeBits);
        int low = Math.max(kernels.laneBits(), Math.min(RUN_BITS - amplitudeBits, block - LEAST_FREE_QUBITS));
        return new Geometry(qubits, kernels.laneBits(), kernels.cellBits(), block, low, blasQubits);
    }

    /**
     * The same with blocks only {@code spare} qubits wider than a vector, which makes small states take every path.
     */
    public Geometry withTinyBlocks(int spare) {
        int block = Math.min(qubits, laneQubits + spare);
        return new Geometry(qubits, laneQubits, cellBits, block, laneQubits, blasQubits);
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

    int lanes() {
        return 1 << laneQubits;
    }

    boolean isSingle() {
        return bytesOf(1) == Float.BYTES;
    }

    /** What lowering needs to know of this. */
    public Lowerer.Limits limits() {
        return new Lowerer.Limits(laneQubits, blockQubits - lowQubits, phaseRank() - 1, isSingle());
    }

    /** Whether a primitive needs a sweep of its own rather than a place in a cache block. */
    boolean isWide(Primitive primitive) {
        if (primitive instanceof Primitive.Multiplexer gate) {
            return gate.selects().length > limits().selects();
        } else if (primitive instanceof Primitive.DenseGate gate) {
            return gate.qubits().length >= blasQubits || overflowsBlock(gate);
        }
        return primitive instanceof Primitive.Permutation && overflowsBlock(primitive);
    }

    private boolean overflowsBlock(Primitive gate) {
        return Long.bitCount(gate.targets() | Bits.below(lowQubits)) > blockQubits
                || Long.bitCount(gate.qubitMask()) + laneQubits > blockQubits;
    }
}
