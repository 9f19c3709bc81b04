package io.ketlane.gloa.internal.synthesis.leaders;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.synthesis.fitting.FittedCircuit;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.scoring.ParallelScorer;
import io.ketlane.gloa.internal.synthesis.search.GloaParameters;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.List;

/**
 * The memetic method for gates that cannot make every one-qubit gate: short GLOA runs on strings of varied length, each
 * followed by a fit of any angles and by gate removal.
 */
public final class GateListSearch {
    /** The lengths of string that the runs cycle through, since the right one is not known. */
    private static final int[] LENGTHS = {4, 6, 8, 12, 16, 20, 28, 40};
    /** A run ends after this many iterations that have not cut its infidelity by 1%. */
    private static final int STALLED_ITERATIONS = 150;
    /** The runs after the last shorter circuit, at a patience of 1. That is four at each length. */
    private static final int RESTARTS = 32;
    /** The runs after which it gives up, if none has met the goal. */
    private static final int RESTARTS_WITHOUT_SUCCESS = 400;

    private static final GloaParameters OPTIONS = GloaParameters.PUBLISHED.choosing();
    private static final Fitter.StopRule FIT = new Fitter.StopRule(100, 0.05);

    private GateListSearch() {}

    public static void run(Search search) {

        Fitter fitter = search.newFitter();
        try (ParallelScorer evaluator = new ParallelScorer(search.target, search.options.threads(), search.backend)) {
            int fewest = Integer.MAX_VALUE;
            double maxRestarts = RESTARTS_WITHOUT_SUCCESS * Math.max(1, search.options.patience());
            for (int restart = 0; restart < maxRestarts && search.reportAndContinue(); restart++) {
                int gates = Math.min(search.options.maxGates(), LENGTHS[restart % LENGTHS.length]);
                GroupLeaders population = new GroupLeaders(
                        search, OPTIONS, gates, evaluator, Seeds.stream(search.options.seed(), restart));
                FittedCircuit found =
                        pruned(FittedCircuit.of(evolve(population, search), fitter, FIT), fitter, search.goal);
                if (search.offer(found.circuit()) && found.circuit().twoQubitGates() < fewest) {
                    fewest = found.circuit().twoQubitGates();
                    maxRestarts = restart + RESTARTS * search.options.patience();
                }
            }
        }
    }

    private static Circuit evolve(GroupLeaders population, Search search) {
        double reached = 0;
        for (int stalled = 0;
                stalled < STALLED_ITERATIONS
                        && 1 - reached > Math.max(search.goal, Search.SIMULATION_INFIDELITY)
                        && search.reportAndContinue();
                stalled++) {
            population.iterate();
            double now = population.fidelity(population.best());
            if (1 - now < 0.99 * (1 - reached)) {
                reached = now;
                stalled = 0;
            }
        }
        return population.circuit(population.best());
    }

    /**
     * Removes one gate or two at a time, for as long as a refit still meets the goal. Two may cancel where neither can
     * go alone.
     */
    private static FittedCircuit pruned(FittedCircuit start, Fitter fitter, double goal) {
        List<Operation> gates = start.circuit().operations();
        for (int first = 0; first < gates.size() && start.infidelity() <= goal; first++) {
            for (int second = first; second < gates.size(); second++) {
                List<Operation> rest = new ArrayList<>(gates);
                rest.remove(second);
                if (first < second) {
                    rest.remove(first);
                }
                Circuit.Builder shorter = Circuit.builder(start.circuit().qubits());
                rest.forEach(shorter::add);
                FittedCircuit fit = FittedCircuit.of(shorter.build(), fitter, FIT);
                if (fit.infidelity() <= goal) {
                    return pruned(fit, fitter, goal);
                }
            }
        }
        return start;
    }
}
