package io.ketlane.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * One benchmark's result.
 *
 * @param speeds each fork's speed in operations a second, whatever the mode and unit that it was recorded in
 * @param peaks the same for each fork's fastest iteration
 * @param secondary the scores of the secondary metrics
 */
record Measurement(Key key, double[] speeds, double[] peaks, Map<String, Double> secondary, String jvm) {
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

    /** Bytes an operation, or NaN if the run had no GC profiler. */
    double allocation() {
        return secondary.getOrDefault("gc.alloc.rate.norm", Double.NaN);
    }
}
