package io.ketlane.gloa.internal.synthesis.layouts;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.devices.translation.Translator;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Looks for a circuit with fewer one-qubit gates, among the layouts that are as short as the best. Each try snaps a
 * layout's angles and translates it. The tries run side by side.
 */
final class OneQubitReduction {
    /** A goal below this infidelity asks for the target itself, and not for an approximation. */
    static final double EXACT_GOAL = 1e-10;

    /** A layout with a lower infidelity is exact but for rounding, and must stay so while its angles are snapped. */
    private static final double EXACT = 1e-20;

    /** The tries at a patience of 1. */
    private static final int TRIES = 16;

    private static final int MAX_TRIES = 64;

    /** The first tries use the best layout as it is. They show whether more tries are worth while. */
    private static final int FIRST_TRIES = 2;

    private record Attempt(Circuit circuit, int freeAngles) {}

    private final Search search;
    private final Translator translator;
    private final List<LayoutGroup> groups;
    private final Workers workers;
    private final Fitter[] fitters;

    OneQubitReduction(
            Search search, Translator translator, List<LayoutGroup> groups, Workers workers, Fitter[] fitters) {
        this.search = search;
        this.translator = translator;
        this.groups = groups;
        this.workers = workers;
        this.fitters = fitters;
    }

    void run(GateLayout best) {
        int tries = (int) Math.min(MAX_TRIES, TRIES * search.options.patience());
        for (int done = 0; done < tries && search.reportAndContinue() && !hasNoOneQubitGates(best); ) {
            int first = done;
            Attempt[] results = new Attempt[Math.min(done == 0 ? FIRST_TRIES : groups.size(), tries - done)];
            workers.forEach(
                    results.length, (worker, i) -> results[(int) i] = attempt(best, first + (int) i, fitters[worker]));
            Arrays.stream(results).map(Attempt::circuit).forEach(search::offer);
            // A target that needs most of the 4^n angles has no structure for other tries to find.
            if (Arrays.stream(results).allMatch(result -> 4 * result.freeAngles >= 3 << (2 * search.qubits))) {
                return;
            }
            done += results.length;
        }
    }

    private boolean hasNoOneQubitGates(GateLayout best) {
        return search.hasReachedGoal() && search.result().gates() <= best.size();
    }

    private Attempt attempt(GateLayout best, int number, Fitter fitter) {
        RandomGenerator random = Seeds.stream(search.options.seed(), groups.size() + number);
        GateLayout start = number < FIRST_TRIES
                ? best
                : groups.get(number % groups.size())
                        .alternative(fitter, best, random)
                        .polished(fitter);
        // Only a layout that is not exact, or a loose goal, may spend fidelity on round angles.
        boolean exact = start.infidelity() <= EXACT && search.goal < EXACT_GOAL;
        AngleSnapping snapping =
                new AngleSnapping(start, fitter, exact ? EXACT : Math.max(start.infidelity(), search.goal / 2), random);
        Circuit circuit =
                translator.translate(snapping.run().toCircuit(), 0, random).circuit();
        return new Attempt(circuit, snapping.freeAngles());
    }
}
