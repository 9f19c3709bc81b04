package io.ketlane.engine.internal.machine;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** How much memory this process can still take without being killed. */
public final class AvailableMemory {
    private AvailableMemory() {}

    public static long bytes() {
        return bytes(Path.of("/"));
    }

    /** Linux is read directly, because the JVM counts the page cache as used although it is given up on demand. */
    static long bytes(Path root) {
        long kibibytes = number(root.resolve("proc/meminfo"), "MemAvailable:", -1);
        if (kibibytes < 0) {
            return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize() / 8 * 7;
        }
        long available = kibibytes * 1024;
        for (String line : lines(root.resolve("proc/self/cgroup"))) {
            String[] fields = line.split(":", 3);
            boolean unified = fields.length == 3 && fields[1].isEmpty();
            if (unified || (fields.length == 3 && fields[1].contains("memory"))) {
                Path mount = root.resolve(unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
                // Any ancestor's limit applies too.
                for (Path group = Path.of(mount + fields[2]);
                        group != null && group.startsWith(mount);
                        group = group.getParent()) {
                    available = Math.min(available, headroom(group, unified));
                }
            }
        }
        return Math.max(0, available);
    }

    private static long headroom(Path group, boolean unified) {
        long limit = number(group.resolve(unified ? "memory.max" : "memory.limit_in_bytes"), "", Long.MAX_VALUE);
        long used = number(group.resolve(unified ? "memory.current" : "memory.usage_in_bytes"), "", 0);
        long cache = number(group.resolve("memory.stat"), unified ? "inactive_file " : "total_inactive_file ", 0);
        return limit - Math.max(0, used - cache);
    }

    private static long number(Path file, String label, long absent) {
        for (String line : lines(file)) {
            if (line.startsWith(label)) {
                String digits = line.substring(label.length()).replace("kB", "").strip();
                return digits.isEmpty() || !Character.isDigit(digits.charAt(0)) ? absent : Long.parseLong(digits);
            }
        }
        return absent;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException absent) {
            return List.of();
        }
    }

    /** A size such as "16 TiB". */
    public static String describe(double bytes) {
        String[] units = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
        int unit = Math.clamp(Math.getExponent(bytes) / 10, 0, units.length - 1);
        double scaled = Math.scalb(bytes, -10 * unit);
        return String.format(Locale.ROOT, scaled == Math.rint(scaled) ? "%.0f %s" : "%.1f %s", scaled, units[unit]);
    }

    /** The size 2^exponent bytes, which may be far beyond a double. */
    public static String describePowerOfTwo(int exponent) {
        return exponent < 70 ? describe(Math.scalb(1.0, exponent)) : "2^" + exponent + " bytes";
    }
}
