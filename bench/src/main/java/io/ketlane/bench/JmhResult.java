package io.ketlane.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * One benchmark's result.
 *
 * @param speeds each fork's speed in calls a second, whatever the mode, unit and batch size that it was recorded in
 * @param peaks the same for each fork's fastest iteration
 * @param slowest the speed of the slowest iteration of all
 * @param batchSize how many calls JMH counted as one operation
 * @param secondary the scores of the secondary metrics
 */
record JmhResult(
        Key key,
        double[] speeds,
        double[] peaks,
        double slowest,
        int batchSize,
        Map<String, Double> secondary,
        String jvm) {
    /** What makes two results the same benchmark. */
    record Key(String benchmark, SortedMap<String, String> params, String mode, int threads) {
        /** The class and method, and whatever else is not as usual. */
        String label() {
            String name = benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1);
            // A name that is not a Java one is left whole.
            return (benchmark.matches("[\\w.$]+") ? name : benchmark)
                    + params.entrySet().stream().map(entry -> " " + entry).collect(Collectors.joining())
                    + (mode.equals("thrpt") ? "" : " (" + mode + ")")
                    + (threads == 1 ? "" : " on " + threads + " threads");
        }
    }

    double[] logSpeeds() {
        return Arrays.stream(speeds).map(Math::log).toArray();
    }

    /** Bytes a call, or NaN if the run had no GC profiler. */
    double allocation() {
        return secondary.getOrDefault("gc.alloc.rate.norm", Double.NaN) / batchSize;
    }

    /** With the forks of another entry for the same benchmark. */
    JmhResult plus(JmhResult more) {
        return new JmhResult(
                key,
                join(speeds, more.speeds),
                join(peaks, more.peaks),
                Math.min(slowest, more.slowest),
                batchSize,
                secondary,
                jvm);
    }

    private static double[] join(double[] first, double[] second) {
        return DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(second))
                .toArray();
    }
}
