package io.ketlane.gloa.internal.shortening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses each round's pass and level. A pass that gains little tries harder the next time. The turn goes to the one that
 * will have spent the least in vain, so cheap passes run first, and fruitless ones ever more rarely.
 */
final class Schedule {
    /** One pass's record. */
    static final class Standing {
        final Pass pass;
        int level;
        int sweeps;
        private int stalls;
        private double spent;

        private Standing(Pass pass) {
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

    private final List<Standing> standings =
            Arrays.stream(Pass.values()).map(Standing::new).toList();
    private final double patience;

    Schedule(double patience) {
        this.patience = patience;
    }

    /** Nothing, once every pass is at rest. */
    Optional<Standing> next() {
        return standings.stream()
                .filter(standing -> standing.stalls < Math.max(1, standing.pass.patience * patience))
                .min(Comparator.comparingDouble(standing -> (standing.spent + standing.nextPrice())
                        / (standing.pass == Pass.NETWORKS ? NETWORKS_SHARE : 1)));
    }

    /** Takes note of a round, and of the share of the circuit that it saved. */
    void record(Standing standing, double gain) {
        standing.sweeps++;
        standing.spent = (standing.spent + standing.nextPrice()) * Math.max(0, 1 - gain / WORTHWHILE);
        if (gain > 0) {
            standings.forEach(each -> each.stalls = 0);
        }
        if (gain < WORTHWHILE && standing.level < standing.pass.topLevel && patience > 0) {
            standing.level++;
        } else if (gain <= 0) {
            standing.stalls++;
        }
    }
}
