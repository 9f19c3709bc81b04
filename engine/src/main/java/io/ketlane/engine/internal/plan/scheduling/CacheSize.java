package io.ketlane.engine.internal.plan.scheduling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How large a cache block is on this machine. The property {@code ketlane.blockBits} overrides it. */
final class CacheSize {
    /** The base-2 logarithm of a block's bytes. */
    static final int BLOCK_BITS = Math.clamp(Integer.getInteger("ketlane.blockBits", detect()), 14, 24);

    private CacheSize() {}

    /** Half of a large L2. Beside a small one, L3 feeds the kernels about as fast, and larger blocks save sweeps. */
    private static int detect() {
        try {
            String size = Files.readString(Path.of("/sys/devices/system/cpu/cpu0/cache/index2/size"))
                    .strip();
            int kibibytes = Integer.parseInt(size.replace("K", ""));
            return kibibytes < 1024 ? 21 : Math.min(21, 40 - Integer.numberOfLeadingZeros(kibibytes));
        } catch (IOException | NumberFormatException unknown) {
            return 21;
        }
    }
}
