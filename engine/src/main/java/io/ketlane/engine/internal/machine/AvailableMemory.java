package io.ketlane.engine.internal.machine;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How much memory this process can still take without being killed. */
final class AvailableMemory {
    private AvailableMemory() {}

    /** {@code inUse} is the native memory that this process has written to. */
    static long bytes(long inUse) {
        return bytes(Path.of("/"), inUse);
    }

    /** Linux is read directly, because the JVM counts the page cache as used although it is given up on demand. */
    static long bytes(Path root, long inUse) {
        long kibibytes = number(lines(root.resolve("proc/meminfo")), "MemAvailable:", -1);
        if (kibibytes < 0) {
            // Elsewhere only the total is known.
            long total = ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
            return Math.max(0, total / 8 * 7 - inUse);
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
        long limit = number(lines(group.resolve(unified ? "memory.max" : "memory.limit_in_bytes")), "", Long.MAX_VALUE);
        long used = number(lines(group.resolve(unified ? "memory.current" : "memory.usage_in_bytes")), "", 0);
        // The kernel gives up a group's file pages, active or not, before it kills anything.
        String prefix = unified ? "" : "total_";
        List<String> statistics = lines(group.resolve("memory.stat"));
        long cache = number(statistics, prefix + "inactive_file ", 0) + number(statistics, prefix + "active_file ", 0);
        return limit - Math.max(0, used - cache);
    }

    private static long number(List<String> lines, String label, long absent) {
        for (String line : lines) {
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
}
