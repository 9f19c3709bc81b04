package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.plan.lowering.Primitive.Dense;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Replaces a run of primitives on a few qubits by one dense matrix, where the cost model says that is cheaper. */
final class BlockFusion {
    private final int width;
    private final double planningCost;
    private final @Nullable Block[] open = new Block[Long.SIZE];
    private final List<Primitive> out = new ArrayList<>();

    private static final class Block {
        final List<Primitive> members = new ArrayList<>();
        long qubits;
        double cost;
    }

    private BlockFusion(int width, int stateQubits) {
        this.width = width;
        // Folding a primitive into the matrix is scalar work on 4^width entries, which a small state never repays.
        planningCost = Math.scalb(30.0, 2 * width - stateQubits);
    }

    static List<Primitive> fuse(List<Primitive> primitives, int width, int stateQubits) {
        BlockFusion fusion = new BlockFusion(width, stateQubits);
        primitives.forEach(fusion::add);
        fusion.closeAll(-1L);
        return fusion.out;
    }

    private void add(Primitive primitive) {
        long qubits = primitive.targets() | primitive.reads();
        if (qubits == 0 || Long.bitCount(qubits) > width || !SmallMatrix.accepts(primitive)) {
            closeAll(qubits);
            out.add(primitive);
            return;
        }
        Block merged = null;
        long span = qubits;
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            Block block = open[Long.numberOfTrailingZeros(rest)];
            if (block == null || block == merged) {
                continue;
            }
            if (Long.bitCount(span | block.qubits) > width) {
                close(block);
            } else {
                span |= block.qubits;
                merged = merged == null ? block : absorb(merged, block);
            }
        }
        Block block = merged == null ? new Block() : merged;
        block.members.add(primitive);
        block.cost += primitive.cost();
        block.qubits = span;
        assign(span, block);
    }

    private Block absorb(Block into, Block other) {
        into.members.addAll(other.members);
        into.cost += other.cost;
        assign(other.qubits, into);
        return into;
    }

    private void assign(long qubits, @Nullable Block block) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            open[Long.numberOfTrailingZeros(rest)] = block;
        }
    }

    private void closeAll(long qubits) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            Block block = open[Long.numberOfTrailingZeros(rest)];
            if (block != null) {
                close(block);
            }
        }
    }

    private void close(Block block) {
        assign(block.qubits, null);
        int size = Long.bitCount(block.qubits);
        // The margin is for the sweep that waiting phases may need first, since a dense gate has no table for them.
        if (size < 2 || block.cost <= Dense.cost(size) + 0.5 + planningCost * block.members.size()) {
            out.addAll(block.members);
            return;
        }
        SmallMatrix product = new SmallMatrix(Bits.list(block.qubits));
        block.members.forEach(product::apply);
        out.add(product.toDense());
    }
}
