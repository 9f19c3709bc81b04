package io.ketlane.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * Finds lasting steps in a benchmark's history, by binary segmentation. Whole runs are the samples, because a machine
 * drifts between runs far more than between one run's forks.
 */
final class ChangePoints {
    /** A step must last this many runs, so that one slow day is not a change. */
    private static final int LEAST_RUNS = 2;

    private static final double ALPHA = 0.02;
    private static final double MIN_EFFECT = 0.05;

    /** The speed changed by {@code ratio} from run {@code index} on. */
    record Step(int index, double ratio) {}

    private ChangePoints() {}

    /** Takes the logarithm of each run's speed. */
    static List<Step> of(double[] measured) {
        // The median of three removes a lone outlier, and leaves a step where it is.
        double[] runs = measured.clone();
        for (int i = 1; i < runs.length - 1; i++) {
            runs[i] = median(measured, i - 1, i + 2);
        }
        List<Integer> cuts = new ArrayList<>(List.of(0));
        split(runs, 0, runs.length, noise(measured), cuts);
        cuts.add(runs.length);
        List<Step> steps = new ArrayList<>();
        for (int i = 1; i < cuts.size() - 1; i++) {
            steps.add(new Step(
                    cuts.get(i),
                    Math.exp(median(measured, cuts.get(i), cuts.get(i + 1))
                            - median(measured, cuts.get(i - 1), cuts.get(i)))));
        }
        return steps;
    }

    /** The standard deviation of a run, from the median change between neighbours, which a few steps do not move. */
    private static double noise(double[] runs) {
        double[] changes = new double[Math.max(1, runs.length - 1)];
        Arrays.setAll(changes, i -> Math.abs(runs[Math.min(i + 1, runs.length - 1)] - runs[i]));
        return StatUtils.percentile(changes, 50) / 0.954;
    }

    private static void split(double[] runs, int from, int to, double noise, List<Integer> cuts) {
        int best = -1;
        double strongest = 0;
        for (int cut = from + LEAST_RUNS; cut <= to - LEAST_RUNS; cut++) {
            double strength = Math.abs(mean(runs, cut, to) - mean(runs, from, cut))
                    / Math.sqrt(1.0 / (cut - from) + 1.0 / (to - cut));
            if (strength > strongest) {
                best = cut;
                strongest = strength;
            }
        }
        if (best < 0 || !lasts(runs, from, best, to)) {
            return;
        }
        // A median has about half a mean's degrees of freedom. Bonferroni's factor allows for all the cuts tried.
        if (new Difference(strongest, noise, runs.length / 2.0).p() * (to - from - 2 * LEAST_RUNS + 1) <= ALPHA) {
            split(runs, from, best, noise, cuts);
            cuts.add(best);
            split(runs, best, to, noise, cuts);
        }
    }

    /** Whether the runs on either side of a cut are each clear of the other side's median. */
    private static boolean lasts(double[] runs, int from, int cut, int to) {
        double before = median(runs, from, cut);
        double after = median(runs, cut, to);
        double least = Math.log1p(MIN_EFFECT);
        double sign = Math.signum(after - before);
        return Arrays.stream(runs, cut, cut + LEAST_RUNS).allMatch(run -> sign * (run - before) >= least)
                && Arrays.stream(runs, cut - LEAST_RUNS, cut).allMatch(run -> sign * (after - run) >= least);
    }

    private static double median(double[] runs, int from, int to) {
        return StatUtils.percentile(runs, from, to - from, 50);
    }

    private static double mean(double[] runs, int from, int to) {
        return StatUtils.mean(runs, from, to - from);
    }
}
