package io.ketlane.engine.internal.machine;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;

/**
 * The kernels' view of memory: one constant segment, indexed by address.
 *
 * <p>A kernel's offsets are XORs of a few masks, which C2 cannot prove to be in range, so a buffer's own segment costs
 * a check at every access. Here C2 drops the checks. In their place, each stage checks the OR of its
 * masks once, which no XOR of them can exceed.
 */
@SuppressWarnings("restricted")
public final class Memory {
    public static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
    public static final ByteOrder ORDER = ByteOrder.nativeOrder();

    /** Changes no real address, but tells C2 that sums of addresses stay inside {@link #ALL}. */
    public static final long ADDRESS = (1L << 58) - 1;

    private Memory() {}
}
