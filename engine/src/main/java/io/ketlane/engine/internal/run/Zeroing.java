package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Writes zeros with the copying kernel, which is several times as fast as the JDK's fill. */
final class Zeroing {
    private static final int COPY = Kernel.COPY.bit();

    private static final long SLICE = 2 << 20;
    private static final MemorySegment ZERO_CELL = Arena.global().allocate(Buffer.ALIGNMENT, Buffer.ALIGNMENT);

    private final Engine engine;

    /** By the base-2 logarithm of the size. Threads may race to make one, since a transfer never changes. */
    private final @Nullable Transfer[] transfers = new Transfer[Long.SIZE];

    Zeroing(Engine engine) {
        this.engine = engine;
    }

    /** Clears a power of two of bytes, on the calling thread. It does not wait for the kernel to be compiled. */
    void clear(long address, long bytes) {
        if (!engine.kernels.warmUp.isDone(COPY)) {
            Memory.ALL.asSlice(address, bytes).fill((byte) 0);
        } else {
            copyZeros(address, bytes);
        }
    }

    /** Clears a whole state. */
    void clear(Amplitudes state) {
        long address = state.address();
        long bytes = state.buffer().bytes();
        if (bytes <= SLICE) {
            clear(address, bytes);
        } else {
            engine.workers.sweep(bytes / SLICE, (_, i) -> clear(address + i * SLICE, SLICE));
        }
    }

    /** Clears every basis state that has a 1 outside these qubits, which include the lanes. */
    void clearOutside(Amplitudes state, long qubits) {
        long address = state.address();
        long slice = Math.min(SLICE, state.buffer().bytes());
        long unwritten = ~qubits << engine.amplitudeBits();
        long run = Math.min(slice, Long.lowestOneBit(unwritten));
        engine.workers.sweep(state.buffer().bytes() / slice, (_, i) -> {
            long step = (i * slice & unwritten) == 0 ? run : slice;
            for (long offset = i * slice; offset < (i + 1) * slice; offset += step) {
                if ((offset & unwritten) != 0) {
                    copyZeros(address + offset, step);
                }
            }
        });
    }

    /** The same as {@link #clear(long, long)}, for a caller that needs the kernel anyway. It allocates nothing. */
    void copyZeros(long address, long bytes) {
        int bits = Long.numberOfTrailingZeros(bytes);
        Transfer transfer = transfers[bits];
        if (transfer == null) {
            long[] moves = new long[bits - engine.kernels.cellBits()];
            Walk standing = Walk.inOrder(moves, moves.length);
            for (int i = 0; i < moves.length; i++) {
                moves[i] = Walk.cursor(1L << (engine.kernels.cellBits() + i), 0);
            }
            transfer = Transfer.plain(standing, Walk.inOrder(moves, moves.length));
            transfers[bits] = transfer;
        }
        engine.kernels.moves.copy(ZERO_CELL.address(), 0, address, 0, transfer);
    }
}
