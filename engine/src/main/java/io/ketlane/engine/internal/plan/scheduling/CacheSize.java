package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.machine.Processor;
import io.ketlane.engine.internal.machine.Tuning;

/** How large a cache block is on this machine. The property {@code ketlane.blockBits} overrides it. */
final class CacheSize {
    /** The base-2 logarithm of a block's bytes. */
    static final int BLOCK_BITS = Math.clamp(Tuning.BLOCK_BITS.value().orElse(detect()), 14, 21);

    private CacheSize() {}

    /** Half of a large L2. Beside a small one, L3 feeds the kernels about as fast, and larger blocks save sweeps. */
    private static int detect() {
        long bytes = Processor.secondCacheBytes();
        return bytes < 1 << 20 ? 21 : Math.min(21, Long.SIZE - 2 - Long.numberOfLeadingZeros(bytes));
    }
}
