package io.ketlane.engine.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AvailableMemoryTest {
    @TempDir
    Path root;

    @Test
    void theTightestAncestorsLimitCountsAndItsCacheDoesNot() throws IOException {
        write("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:    8000 kB\n");
        assertThat(AvailableMemory.bytes(root, 0)).isEqualTo(8000 * 1024);
        write("proc/self/cgroup", "0::/pod/app\n");
        write("sys/fs/cgroup/pod/app/memory.max", "max\n");
        write("sys/fs/cgroup/pod/memory.max", "5000\n");
        write("sys/fs/cgroup/pod/memory.current", "3000\n");
        write("sys/fs/cgroup/pod/memory.stat", "anon 1500\ninactive_file 1000\nactive_file 500\n");
        assertThat(AvailableMemory.bytes(root, 0)).isEqualTo(3500);
    }

    @Test
    void theOlderCgroupsAreReadToo() throws IOException {
        write("proc/meminfo", "MemAvailable: 8000 kB\n");
        write("proc/self/cgroup", "5:cpu:/x\n4:memory:/docker/abc\n");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n");
        write("sys/fs/cgroup/memory/memory.usage_in_bytes", "500\n");
        assertThat(AvailableMemory.bytes(root, 0)).isEqualTo(6500);
        write("sys/fs/cgroup/memory/memory.stat", "active_file 1\ntotal_inactive_file 100\ntotal_active_file 200\n");
        assertThat(AvailableMemory.bytes(root, 0)).isEqualTo(6800);
    }

    @Test
    void outsideLinuxWhatIsInUseIsTakenOff() {
        assertThat(AvailableMemory.bytes(root, 0) - AvailableMemory.bytes(root, 12_345))
                .isEqualTo(12_345);
        assertThat(AvailableMemory.bytes(root, Long.MAX_VALUE)).isZero();
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
    }
}
