package io.ketlane.engine.internal.machine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What the system tells of the processor. */
public final class Processor {
    /** glibc's {@code _SC_LEVEL2_CACHE_SIZE}. Other C libraries on Linux give 0 or -1 for it. */
    private static final int SECOND_CACHE = 191;

    private Processor() {}

    /** The size of a core's L2 cache, or 0 if it is unknown. Virtual machines often leave it out of /sys. */
    public static long secondCacheBytes() {
        if (!System.getProperty("os.name").equals("Linux")) {
            return 0;
        }
        long bytes = CLibrary.call(CLibrary.find("sysconf").orElseThrow(), SECOND_CACHE, 0, 0);
        if (bytes > 0) {
            return bytes;
        }
        try {
            String size = Files.readString(Path.of("/sys/devices/system/cpu/cpu0/cache/index2/size"));
            return 1024 * Long.parseLong(size.strip().replace("K", ""));
        } catch (IOException | NumberFormatException unknown) {
            return 0;
        }
    }

    /**
     * The JVM flag for the widest vectors, where one is needed: on the first Xeons with AVX-512, it keeps to 256 bits.
     */
    public static Optional<String> fullWidthFlag() {
        return hasAvx512() ? Optional.of("-XX:UseAVX=3") : Optional.empty();
    }

    /** Whether Linux says that it has AVX-512. */
    public static boolean hasAvx512() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("flags")).limit(1).anyMatch(line -> line.contains(" avx512f "));
        } catch (IOException | UncheckedIOException unknown) {
            return false;
        }
    }
}
