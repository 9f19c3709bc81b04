package io.ketlane.gloa.internal.shortening;

import io.ketlane.gloa.internal.networks.Folding;
import io.ketlane.gloa.internal.search.Deadline;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.steps.Cancellation;
import io.ketlane.gloa.internal.steps.Runs;
import io.ketlane.gloa.internal.steps.Sketch;
import java.util.Optional;

/** Shortens a sketch, round after round, until the time or the passes' patience ends. */
final class Shortening {
    /** Whole-circuit passes open the way for one another, but after a few turns gain next to nothing. */
    private static final int MAX_TIDYINGS = 4;

    private final Settings settings;
    private final Deadline deadline;
    int rounds;

    Shortening(Settings settings, Deadline deadline) {
        this.settings = settings;
        this.deadline = deadline;
    }

    /** Merges and cancels across the whole circuit, in time that grows with it. No CX moves to another pair. */
    Sketch tidied(Sketch start) {
        Sketch sketch = start;
        for (int i = 0, before = Integer.MAX_VALUE;
                i < MAX_TIDYINGS && sketch.cxCount() + sketch.turns() < before;
                i++) {
            before = sketch.cxCount() + sketch.turns();
            sketch = Cancellation.of(Folding.of(sketch, toleranceFor(sketch)));
            // Over a finite set, a long word of T gates is cheaper than the three rotations that it comes to.
            sketch = settings.gates().isFinite() ? sketch : Runs.of(sketch, toleranceFor(sketch));
        }
        return sketch;
    }

    /** The cheapest form that any round reached. */
    Sketch shortest(Sketch start, Graph graph) {
        Schedule schedule = new Schedule(settings.patience());
        Sketch best = tidied(start);
        Price lowest = Price.of(best, settings);
        try (Sweeper sweeper = new Sweeper(settings, graph, deadline)) {
            Sketch sketch = best;
            for (Optional<Schedule.Standing> turn = schedule.next();
                    turn.isPresent()
                            && rounds < settings.rounds()
                            && lowest.twoQubitGates() > 1
                            && !deadline.hasPassed();
                    turn = schedule.next()) {
                Schedule.Standing standing = turn.get();
                sketch = tidied(
                        sweeper.sweep(sketch, standing.pass, standing.level, standing.sweeps, allowance(sketch)));
                rounds++;
                Price price = Price.of(sketch, settings);
                schedule.record(standing, gain(lowest, price));
                if (price.compareTo(lowest) < 0) {
                    best = sketch;
                    lowest = price;
                }
                settings.progress().accept(lowest.twoQubitGates());
            }
        }
        return best;
    }

    /** The share saved, with a rotation counted as a small part of a two-qubit gate. */
    private static double gain(Price before, Price after) {
        return after.compareTo(before) < 0 ? Math.max(0, 1 - weight(after) / weight(before)) : 0;
    }

    private static double weight(Price price) {
        return price.tGates() + price.twoQubitGates() + price.turns() / 16.0;
    }

    /** Each step may spend a quarter of what is left of the half of epsilon that is not kept for the translation. */
    private double allowance(Sketch sketch) {
        return Math.max(0, settings.epsilon() / 2 - sketch.error()) / 4;
    }

    private double toleranceFor(Sketch sketch) {
        return allowance(sketch) / Math.max(1, sketch.turns());
    }
}
