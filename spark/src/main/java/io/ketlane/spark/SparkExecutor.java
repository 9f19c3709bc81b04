package io.ketlane.spark;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.sweep.PackedStudy;
import io.ketlane.sweep.Rows;
import io.ketlane.sweep.SweepExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Computes a study on Apache Spark, in waves of tasks whose rows come back to the driver in order. Tasks write nothing,
 * so Spark may retry them freely, and a lost executor neither loses nor doubles a row.
 */
public final class SparkExecutor implements SweepExecutor, AutoCloseable {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    private static final String JVM_FLAGS = "--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED";
    /** Long enough to outweigh scheduling, and short enough that little is lost to a kill. */
    private static final long WAVE_NANOS = 5_000_000_000L;
    /** Bounds what the driver holds at once. */
    private static final int MAX_WAVE_POINTS = 100_000;

    private static final int TASKS_PER_CORE = 2;

    private final JavaSparkContext context;

    private SparkExecutor(JavaSparkContext context) {
        this.context = context;
    }

    /** Starts Spark with these settings, and the JVM flags that executors need for the vector backend. */
    public static SparkExecutor start(SparkConf settings) {
        SparkConf conf =
                settings.clone().setIfMissing("spark.app.name", "ketlane").setIfMissing("spark.ui.enabled", "false");
        conf.set(EXECUTOR_OPTIONS, (JVM_FLAGS + " " + conf.get(EXECUTOR_OPTIONS, "")).strip());
        if (conf.get("spark.master", "").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        try {
            return new SparkExecutor(new JavaSparkContext(conf));
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw failure("Spark could not start", e);
        }
    }

    /** Starts Spark at a master's URL, and sends its executors the jar that this class came from. */
    public static SparkExecutor start(String master) {
        SparkConf conf = new SparkConf().setMaster(master);
        return start(
                master.matches("local(\\[.*])?")
                        ? conf
                        : conf.setJars(JavaSparkContext.jarOfClass(SparkExecutor.class)));
    }

    @Override
    public void run(PackedStudy study, long first, long end, Consumer<Rows> sink) {
        Broadcast<PackedStudy> shared = context.broadcast(study);
        long perTask = 1;
        for (long next = first; next < end; ) {
            int tasks = TASKS_PER_CORE * context.defaultParallelism();
            List<long[]> ranges = new ArrayList<>();
            for (; ranges.size() < tasks && next < end; next += ranges.getLast()[1]) {
                ranges.add(new long[] {next, Math.min(perTask, Math.ceilDiv(end - next, tasks - ranges.size()))});
            }
            long start = System.nanoTime();
            wave(shared, ranges).forEach(sink);
            perTask = Math.clamp(
                    perTask * WAVE_NANOS / (System.nanoTime() - start),
                    1,
                    Math.max(1, Math.min(8 * perTask, MAX_WAVE_POINTS / tasks)));
        }
        shared.destroy();
    }

    private List<Rows> wave(Broadcast<PackedStudy> shared, List<long[]> ranges) {
        String key = context.sc().applicationId() + "/" + shared.id();
        try {
            return context.parallelize(ranges, ranges.size())
                    .map(range -> TaskRunners.run(key, shared.value(), range[0], (int) range[1]))
                    .collect();
        } catch (Exception e) {
            throw failure("the Spark job failed, and --resume continues from the rows so far", e);
        }
    }

    private static InvalidInputException failure(String what, Exception e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new InvalidInputException(
                what + ": "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
                e);
    }

    @Override
    public void close() {
        context.close();
        TaskRunners.closeIdle();
    }
}
