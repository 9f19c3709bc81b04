package io.ketlane.gloa.internal.shortening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses each round's pass, and its level of effort. A pass that gains little doubles its effort the next time. The
 * next round goes to the pass that will then have wasted the least time, so cheap passes run first, and passes that
 * gain nothing run ever more rarely.
 */
final class PassScheduler {
    /** What one pass has done so far. */
    static final class History {
        final RewritePass pass;
        int level;
        /** Its rounds. */
        int rounds;

        /** Its rounds at the top level since any pass last gained. */
        private int stalls;

        /** The estimated time of its rounds, less what their gains have made up for. */
        private double wasted;

        private History(RewritePass pass) {
            this.pass = pass;
        }

        private double nextCost() {
            return pass.microsPerCx * (1 << level);
        }
    }

    /** Annealing gains the most on most circuits, so it may spend this many times what another pass does. */
    private static final double NETWORKS_SHARE = 4;

    /**
     * A round that saves this share of the circuit clears its pass's wasted time, and a smaller gain clears part of it.
     */
    private static final double WORTHWHILE = 0.01;

    private final List<History> histories =
            Arrays.stream(RewritePass.values()).map(History::new).toList();
    private final double patience;

    PassScheduler(double patience) {
        this.patience = patience;
    }

    /** The pass for the next round, or nothing once every pass has run out of patience. */
    Optional<History> next() {
        return histories.stream()
                .filter(history -> history.stalls < Math.max(1, history.pass.patience * patience))
                .min(Comparator.comparingDouble(history -> (history.wasted + history.nextCost())
                        / (history.pass == RewritePass.NETWORKS ? NETWORKS_SHARE : 1)));
    }

    /** Records a round, and the share of the circuit that it saved. */
    void record(History history, double gain) {
        history.rounds++;
        history.wasted = (history.wasted + history.nextCost()) * Math.max(0, 1 - gain / WORTHWHILE);
        if (gain > 0) {
            histories.forEach(each -> each.stalls = 0);
        }
        if (gain < WORTHWHILE && history.level < history.pass.topLevel && patience > 0) {
            history.level++;
        } else if (gain <= 0) {
            history.stalls++;
        }
    }
}
