package io.ketlane.bench;

import io.ketlane.internal.report.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.hipparchus.stat.StatUtils;

/**
 * Verdicts on two sets of results. A change must be large, and either significant, allowing for how many were tested,
 * or far beyond any scatter.
 */
record Comparison(List<Result> results, List<String> warnings) {
    /** With fewer, the spread of the forks says too little. */
    static final int MIN_FORKS = 3;

    /** Forks of the same code can differ by a factor of 2, on a machine that shares its cores. */
    static final double BEYOND_SCATTER = 2.5;
    /** JMH itself allocates a little, so fewer bytes a call than the smallest object takes count as none. */
    private static final double LEAST_BYTES = 12;
    /** So do fewer MB a second than this, since a slow benchmark divides JMH's share among few calls. */
    private static final double LEAST_RATE = 0.5;

    enum Verdict {
        FASTER,
        SLOWER,
        SAME,
        INCONCLUSIVE;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * {@code ratio} is the new speed over the old, between {@code low} and {@code high}; {@code p} is Holm-adjusted.
     */
    record Result(JmhResult old, JmhResult now, double ratio, double low, double high, double p, Verdict verdict) {
        boolean allocatesMore() {
            return now.allocation() > 1.5 * old.allocation() + LEAST_BYTES
                    && now.secondary().getOrDefault("gc.alloc.rate", LEAST_RATE) >= LEAST_RATE;
        }
    }

    /** {@code alpha} bounds the chance of any false alarm at all, and {@code minEffect} is a share of the speed. */
    record Rule(double alpha, double minEffect) {}

    static Comparison independent(Map<JmhResult.Key, JmhResult> old, Map<JmhResult.Key, JmhResult> now, Rule rule) {
        return of(old, now, rule, (a, b) -> Difference.between(a.logSpeeds(), b.logSpeeds()));
    }

    static Comparison of(
            Map<JmhResult.Key, JmhResult> old,
            Map<JmhResult.Key, JmhResult> now,
            Rule rule,
            BiFunction<JmhResult, JmhResult, Evidence> test) {
        record Pair(JmhResult old, JmhResult now, Evidence difference) {}
        List<Pair> pairs = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        old.forEach((key, before) -> {
            JmhResult after = now.get(key);
            if (after == null) {
                warnings.add("missing from the new results: " + key.label());
            } else {
                pairs.add(new Pair(before, after, test.apply(before, after)));
            }
        });
        now.keySet().stream()
                .filter(key -> !old.containsKey(key))
                .forEach(key -> warnings.add("missing from the old results: " + key.label()));
        List<Pair> tested = pairs.stream()
                .filter(pair -> Math.min(pair.old.speeds().length, pair.now.speeds().length) >= MIN_FORKS)
                .sorted(Comparator.comparingDouble(pair -> pair.difference.p()))
                .toList();
        Map<JmhResult.Key, Double> adjusted = new HashMap<>();
        double running = 0;
        for (int rank = 0; rank < tested.size(); rank++) {
            running = Math.clamp(
                    (tested.size() - rank) * tested.get(rank).difference.p(), running, 1);
            adjusted.put(tested.get(rank).old.key(), running);
        }
        List<Result> results = pairs.stream()
                .map(pair -> judge(
                        pair.old, pair.now, pair.difference, adjusted.getOrDefault(pair.old.key(), Double.NaN), rule))
                .toList();
        results.stream()
                .filter(Result::allocatesMore)
                .forEach(result -> warnings.add(Figures.format(
                        "new allocation in %s: %.0f bytes an operation, from %.0f",
                        result.now.key().label(), result.now.allocation(), result.old.allocation())));
        results.stream()
                .filter(result -> result.old.batchSize() != result.now.batchSize())
                .forEach(result -> warnings.add(
                        "different batch sizes in " + result.old.key().label() + ": " + result.old.batchSize() + " and "
                                + result.now.batchSize() + "; speeds are compared for one call"));
        results.stream()
                .filter(result -> !result.old.jvm().equals(result.now.jvm()))
                .findFirst()
                .ifPresent(result -> warnings.add("different JVMs: " + result.old.jvm() + " and " + result.now.jvm()));
        return new Comparison(results, warnings);
    }

    private static Result judge(JmhResult old, JmhResult now, Evidence difference, double p, Rule rule) {
        double value = difference.value();
        double margin = Double.isNaN(p) ? Double.NaN : difference.margin();
        Verdict verdict;
        if ((p <= rule.alpha || isBeyondScatter(old, now, value)) && Math.abs(value) >= Math.log1p(rule.minEffect)) {
            verdict = value > 0 ? Verdict.FASTER : Verdict.SLOWER;
        } else {
            verdict = Double.isNaN(p) || !difference.settles(Math.log1p(rule.minEffect))
                    ? Verdict.INCONCLUSIVE
                    : Verdict.SAME;
        }
        return new Result(old, now, Math.exp(value), Math.exp(value - margin), Math.exp(value + margin), p, verdict);
    }

    /**
     * Whether the change is huge, twice as wide as either side's forks lie apart, and such that no iterations overlap.
     */
    private static boolean isBeyondScatter(JmhResult old, JmhResult now, double change) {
        JmhResult slow = change > 0 ? old : now;
        JmhResult fast = change > 0 ? now : old;
        return Math.abs(change) >= Math.log(BEYOND_SCATTER)
                && Math.abs(change) >= 2 * Math.max(spread(old), spread(now))
                && StatUtils.max(slow.peaks()) < fast.slowest();
    }

    private static double spread(JmhResult forks) {
        return Math.log(StatUtils.max(forks.speeds()) / StatUtils.min(forks.speeds()));
    }

    /** The benchmarks that are inconclusive at any of their parameters. */
    List<String> undecided() {
        return results.stream()
                .filter(result -> result.verdict == Verdict.INCONCLUSIVE)
                .map(result -> result.now.key().benchmark())
                .distinct()
                .toList();
    }

    long count(Verdict verdict) {
        return results.stream().filter(result -> result.verdict == verdict).count();
    }
}
