package io.ketlane.gloa.internal.shortening;

import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.shortening.networks.PhaseFolding;
import io.ketlane.gloa.internal.shortening.steps.OneQubitRuns;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import java.util.Optional;

/** Shortens a sketch, round after round, until the time or the passes' patience ends. */
final class ShorteningLoop {
    /** Whole-circuit passes open the way for one another, but after a few turns gain next to nothing. */
    private static final int MAX_TIDYINGS = 4;

    private final OptimizerSettings settings;
    private final Deadline deadline;
    int rounds;

    ShorteningLoop(OptimizerSettings settings, Deadline deadline) {
        this.settings = settings;
        this.deadline = deadline;
    }

    /** Merges and cancels across the whole circuit, in time that grows with it. No CX moves to another pair. */
    StepCircuit tidied(StepCircuit start) {
        StepCircuit sketch = start;
        for (int i = 0, before = Integer.MAX_VALUE;
                i < MAX_TIDYINGS && sketch.cxCount() + sketch.rotations() < before;
                i++) {
            before = sketch.cxCount() + sketch.rotations();
            sketch = PhaseFolding.of(sketch, toleranceFor(sketch)).withoutCxPairs();
            // Over a finite set, a long word of T gates is cheaper than the three rotations that it comes to.
            sketch = settings.gates().isFinite() ? sketch : OneQubitRuns.of(sketch, toleranceFor(sketch));
        }
        return sketch;
    }

    /** The cheapest form that any round reached. */
    StepCircuit shortest(StepCircuit start, CouplingGraph graph) {
        PassScheduler schedule = new PassScheduler(settings.patience());
        StepCircuit best = tidied(start);
        CircuitCost lowest = CircuitCost.of(best, settings);
        try (RegionRewriter sweeper = new RegionRewriter(settings, graph, deadline)) {
            StepCircuit sketch = best;
            for (Optional<PassScheduler.History> rotation = schedule.next();
                    rotation.isPresent()
                            && rounds < settings.rounds()
                            && lowest.twoQubitGates() > 1
                            && !deadline.hasPassed();
                    rotation = schedule.next()) {
                PassScheduler.History history = rotation.get();
                sketch = tidied(sweeper.sweep(sketch, history.pass, history.level, history.sweeps, allowance(sketch)));
                rounds++;
                CircuitCost price = CircuitCost.of(sketch, settings);
                schedule.record(history, gain(lowest, price));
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
    private static double gain(CircuitCost before, CircuitCost after) {
        return after.compareTo(before) < 0 ? Math.max(0, 1 - weight(after) / weight(before)) : 0;
    }

    private static double weight(CircuitCost price) {
        return price.tGates() + price.twoQubitGates() + price.rotations() / 16.0;
    }

    /** Each step may spend a quarter of what is left of the half of epsilon that is not kept for the translation. */
    private double allowance(StepCircuit sketch) {
        return Math.max(0, settings.epsilon() / 2 - sketch.error()) / 4;
    }

    private double toleranceFor(StepCircuit sketch) {
        return allowance(sketch) / Math.max(1, sketch.rotations());
    }
}
