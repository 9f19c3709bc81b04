package io.ketlane.spark;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.sweep.PackedStudy;
import io.ketlane.sweep.Rows;
import io.ketlane.sweep.SweepExecutor;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Computes a study on Apache Spark, in waves of tasks whose rows come back to the driver in order. Tasks write nothing,
 * so Spark may retry them freely, and a lost executor neither loses nor doubles a row.
 */
public final class SparkExecutor implements SweepExecutor, AutoCloseable {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    /**
     * The driver cannot see the executors' processors. A JVM lowers UseAVX to what it has, or ignores it if not x86.
     */
    private static final String JVM_FLAGS =
            "--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=3";

    private static final String MAX_RESULT_SIZE = "spark.driver.maxResultSize";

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
        Broadcast<byte[]> shared = context.broadcast(Wire.pack(study));
        WaveSize size = new WaveSize(maxResultBytes());
        try {
            for (long next = first; next < end; ) {
                int tasks = TASKS_PER_CORE * context.defaultParallelism();
                int points = (int) Math.min(size.points(tasks), end - next);
                long start = System.nanoTime();
                Optional<List<byte[]>> rows = wave(shared, next, points, Math.min(tasks, points));
                if (rows.isPresent()) {
                    size.record(
                            points,
                            System.nanoTime() - start,
                            rows.get().stream().mapToLong(bytes -> bytes.length).sum());
                    rows.get().forEach(bytes -> sink.accept(Wire.unpack(bytes, Rows.class)));
                    next += points;
                } else if (!size.shrink(points)) {
                    throw new InvalidInputException("the row of point " + (next + 1) + " is longer than "
                            + MAX_RESULT_SIZE + "; raise that, and `IfExists.RESUME` continues from the rows so far");
                }
            }
        } finally {
            if (!context.sc().isStopped()) {
                shared.destroy();
            }
        }
    }

    /** Spark's limit, where 0 means none, and in any case a part of the driver's heap. */
    private long maxResultBytes() {
        long limit = context.getConf().getSizeAsBytes(MAX_RESULT_SIZE, "1g");
        return Math.min(
                limit == 0 ? Long.MAX_VALUE : limit, Runtime.getRuntime().maxMemory() / 4);
    }

    /** Each task's rows, or nothing if together they are more than the driver may be sent. */
    private Optional<List<byte[]>> wave(Broadcast<byte[]> shared, long first, int points, int tasks) {
        String key = context.sc().applicationId() + "/" + shared.id();
        try {
            return Optional.of(context.parallelize(
                            IntStream.range(0, tasks).boxed().toList(), tasks)
                    .map(task -> {
                        long from = (long) points * task / tasks;
                        long to = (long) points * (task + 1) / tasks;
                        return Wire.pack(TaskRunners.run(key, shared, first + from, (int) (to - from)));
                    })
                    .collect());
        } catch (Exception e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the sweep was cancelled");
            } else if (String.valueOf(e.getMessage()).contains(MAX_RESULT_SIZE)) {
                return Optional.empty();
            }
            throw failure("the Spark job failed, and `IfExists.RESUME` continues from the rows so far", e);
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
