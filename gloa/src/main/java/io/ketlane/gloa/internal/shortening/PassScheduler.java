package io.ketlane.gloa.internal.shortening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses each round's pass and level. A pass that gains little tries harder the next time. The turn goes to the one that
 * will have spent the least in vain, so cheap passes run first, and fruitless ones ever more rarely.
 */
final class PassScheduler {
    /** One pass's record. */
    static final class History {
        final RewritePass pass;
        int level;
        int sweeps;
        private int stalls;
        private double spent;

        private History(RewritePass pass) {
            this.pass = pass;
        }

        private double nextPrice() {
            return pass.price * (1 << level);
        }
    }

    /** Annealing gains the most on most circuits, so it may spend this many times what another pass does. */
    private static final double NETWORKS_SHARE = 4;

    /** A round that saves this share of the circuit makes up for all that its pass has spent. */
    private static final double WORTHWHILE = 0.01;

    private final List<History> histories =
            Arrays.stream(RewritePass.values()).map(History::new).toList();
    private final double patience;

    PassScheduler(double patience) {
        this.patience = patience;
    }

    /** Nothing, once every pass is at rest. */
    Optional<History> next() {
        return histories.stream()
                .filter(history -> history.stalls < Math.max(1, history.pass.patience * patience))
                .min(Comparator.comparingDouble(history -> (history.spent + history.nextPrice())
                        / (history.pass == RewritePass.NETWORKS ? NETWORKS_SHARE : 1)));
    }

    /** Takes note of a round, and of the share of the circuit that it saved. */
    void record(History history, double gain) {
        history.sweeps++;
        history.spent = (history.spent + history.nextPrice()) * Math.max(0, 1 - gain / WORTHWHILE);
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
