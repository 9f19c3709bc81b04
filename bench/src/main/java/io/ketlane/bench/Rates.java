package io.ketlane.bench;

import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;

/** A run's work rates, and their shares of the FMA and memory limits that the same run measured on one thread. */
record Rates(Collection<JmhResult> measurements) {
    TextTable table() {
        TextTable table =
                new TextTable("benchmark", "ops/s", "work/s", "GFLOP/s", "of FMA", "GB/s", "of memory", "bytes/op");
        for (JmhResult m : measurements) {
            table.add(
                    m.key().label(),
                    Figures.number(StatUtils.mean(m.speeds()), 3),
                    Figures.number(rate(m, "work"), 3),
                    cell("%.1f", rate(m, "flops") / 1e9),
                    cell("%.0f%%", 100 * shareOfFma(m)),
                    cell("%.1f", rate(m, "bytes") / 1e9),
                    cell("%.0f%%", 100 * shareOfMemory(m)),
                    Figures.format("%.1f", m.allocation()));
        }
        return table;
    }

    List<Map<String, Object>> json() {
        return measurements.stream()
                .map(m -> Json.object(
                        "benchmark",
                        m.key().benchmark(),
                        "params",
                        m.key().params(),
                        "operations_per_second",
                        StatUtils.mean(m.speeds()),
                        "work_per_second",
                        rate(m, "work"),
                        "share_of_fma",
                        shareOfFma(m),
                        "share_of_memory",
                        shareOfMemory(m),
                        "bytes_per_operation",
                        m.allocation()))
                .toList();
    }

    private double shareOfFma(JmhResult m) {
        return share(m, "flops", ".fma", m.key().params().getOrDefault("precision", "f64"));
    }

    private double shareOfMemory(JmhResult m) {
        return share(m, "bytes", ".memory", "");
    }

    private double share(JmhResult m, String counter, String limit, String precision) {
        double peak = measurements.stream()
                .filter(other -> other.key().benchmark().endsWith(limit)
                        && (precision.isEmpty()
                                || precision.equals(other.key().params().get("precision"))))
                .mapToDouble(other -> rate(other, counter))
                .max()
                .orElse(Double.NaN);
        return rate(m, counter) / peak / Integer.parseInt(m.key().params().getOrDefault("threads", "1"));
    }

    private static double rate(JmhResult m, String counter) {
        return m.secondary().getOrDefault(counter, 0.0);
    }

    private static String cell(String format, double value) {
        return value > 0 ? Figures.format(format, value) : "";
    }
}
