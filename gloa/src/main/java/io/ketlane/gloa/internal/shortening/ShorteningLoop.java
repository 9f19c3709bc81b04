package io.ketlane.gloa.internal.shortening;

import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.shortening.networks.PhaseFolding;
import io.ketlane.gloa.internal.shortening.steps.OneQubitRuns;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.synthesis.search.Deadline;

/** Shortens a circuit round after round, until the time, the rounds or the passes' patience run out. */
final class ShorteningLoop {
    /** Each whole-circuit pass opens the way for the others, but after a few repetitions they gain next to nothing. */
    private static final int MAX_TIDYING_PASSES = 4;

    private final OptimizerSettings settings;
    private final Deadline deadline;
    int rounds;

    ShorteningLoop(OptimizerSettings settings, Deadline deadline) {
        this.settings = settings;
        this.deadline = deadline;
    }

    /** Merges rotations and cancels CX gates across the whole circuit, in linear time. No CX moves to another pair. */
    StepCircuit tidied(StepCircuit start) {
        StepCircuit circuit = start;
        for (int i = 0; i < MAX_TIDYING_PASSES; i++) {
            int before = circuit.cxCount() + circuit.rotations();
            circuit = PhaseFolding.of(circuit, toleranceFor(circuit)).withoutCxPairs();
            // Over a finite set, a long word of T gates is cheaper than the three rotations that it comes to.
            if (!settings.gates().isFinite()) {
                circuit = OneQubitRuns.of(circuit, toleranceFor(circuit));
            }
            if (circuit.cxCount() + circuit.rotations() >= before) {
                break;
            }
        }
        return circuit;
    }

    /** The cheapest form that any round reached. */
    StepCircuit shortest(StepCircuit start, CouplingGraph graph) {
        PassScheduler schedule = new PassScheduler(settings.patience());
        StepCircuit best = tidied(start);
        CircuitCost lowest = CircuitCost.of(best, settings);
        try (RegionRewriter rewriter = new RegionRewriter(settings, graph, deadline)) {
            StepCircuit circuit = best;
            while (rounds < settings.rounds() && lowest.twoQubitGates() > 1 && !deadline.hasPassed()) {
                PassScheduler.History history = schedule.next().orElse(null);
                if (history == null) {
                    break;
                }
                circuit = tidied(
                        rewriter.runRound(circuit, history.pass, history.level, history.rounds, allowance(circuit)));
                rounds++;
                CircuitCost cost = CircuitCost.of(circuit, settings);
                schedule.record(history, gain(lowest, cost));
                if (cost.compareTo(lowest) < 0) {
                    best = circuit;
                    lowest = cost;
                }
                settings.progress().accept(lowest.twoQubitGates());
            }
        }
        return best;
    }

    /**
     * The share of the cost that was saved. A rotation counts as a sixteenth of a two-qubit gate, so that removing
     * rotations keeps the rounds going but does not pass for a large gain.
     */
    private static double gain(CircuitCost before, CircuitCost after) {
        return after.compareTo(before) < 0 ? Math.max(0, 1 - weight(after) / weight(before)) : 0;
    }

    private static double weight(CircuitCost cost) {
        return cost.tGates() + cost.twoQubitGates() + cost.rotations() / 16.0;
    }

    /**
     * The error that the next pass may add. Half of epsilon is kept for the translation, and each pass may spend a
     * quarter of what is left of the other half, so that the sum stays within it however many passes run.
     */
    private double allowance(StepCircuit circuit) {
        return Math.max(0, settings.epsilon() / 2 - circuit.error()) / 4;
    }

    private double toleranceFor(StepCircuit circuit) {
        return allowance(circuit) / Math.max(1, circuit.rotations());
    }
}
