package io.ketlane.spark;

import io.ketlane.sweep.PackedStudy;
import io.ketlane.sweep.PointRunner;
import io.ketlane.sweep.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;

/** Keeps an executor's runners from task to task, so that a circuit is read and planned once for each core. */
final class TaskRunners {
    private record Kept(String study, PointRunner runner) {}

    private static final Queue<Kept> IDLE = new ConcurrentLinkedQueue<>();

    private TaskRunners() {}

    static Rows run(String key, Broadcast<byte[]> packed, long first, int count) throws IOException {
        Kept kept = IDLE.poll();
        while (kept != null && !kept.study.equals(key)) {
            kept.runner.close();
            kept = IDLE.poll();
        }
        if (kept == null) {
            PackedStudy study = Wire.unpack(packed.value(), PackedStudy.class);
            // Spark removes its own folder when the application ends.
            kept = new Kept(
                    key, study.unpack(Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "ketlane")));
        }
        try {
            return kept.runner.run(first, count);
        } finally {
            IDLE.add(kept);
        }
    }

    static void closeIdle() {
        for (Kept kept = IDLE.poll(); kept != null; kept = IDLE.poll()) {
            kept.runner.close();
        }
    }
}
