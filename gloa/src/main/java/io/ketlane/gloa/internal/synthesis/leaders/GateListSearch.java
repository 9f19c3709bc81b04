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
    private static final int[] LENGTHS = {4, 6, 8, 12, 16, 20, 28, 40};
    private static final int STALLED_ITERATIONS = 150;
    private static final int RESTARTS = 32;
    private static final int RESTARTS_WITHOUT_SUCCESS = 400;
    private static final GloaParameters OPTIONS = GloaParameters.PUBLISHED.choosing();
    private static final Fitter.StopRule EFFORT = new Fitter.StopRule(100, 0.05);

    private GateListSearch() {}

    public static void run(Search search) {

        Fitter fitter = search.newFitter();
        try (ParallelScorer evaluator = new ParallelScorer(search.target, search.options.threads(), search.backend)) {
            int fewest = Integer.MAX_VALUE;
            double end = RESTARTS_WITHOUT_SUCCESS * Math.max(1, search.options.patience());
            for (int restart = 0; restart < end && search.proceed(); restart++) {
                int gates = Math.min(search.options.maxGates(), LENGTHS[restart % LENGTHS.length]);
                GroupLeaders population = new GroupLeaders(
                        search, OPTIONS, gates, evaluator, Seeds.stream(search.options.seed(), restart));
                FittedCircuit found =
                        pruned(FittedCircuit.of(evolve(population, search), fitter, EFFORT), fitter, search.goal);
                if (search.offer(found.circuit()) && found.circuit().twoQubitGates() < fewest) {
                    fewest = found.circuit().twoQubitGates();
                    end = restart + RESTARTS * search.options.patience();
                }
            }
        }
    }

    private static Circuit evolve(GroupLeaders population, Search search) {
        double reached = 0;
        for (int stalled = 0;
                stalled < STALLED_ITERATIONS && 1 - reached > Math.max(search.goal, 1e-14) && search.proceed();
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

    /** Drops single gates and pairs, since two may cancel each other, for as long as the goal is still met. */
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
                FittedCircuit fit = FittedCircuit.of(shorter.build(), fitter, EFFORT);
                if (fit.infidelity() <= goal) {
                    return pruned(fit, fitter, goal);
                }
            }
        }
        return start;
    }
}
