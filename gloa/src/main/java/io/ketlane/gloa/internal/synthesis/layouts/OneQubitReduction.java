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

/** Looks for fewer one-qubit gates, among the layouts that are as short as the best. Its tries run side by side. */
final class OneQubitReduction {
    /** A goal below this asks for the target itself. */
    static final double TIGHT = 1e-10;

    /** A fit that is better than this is exact but for rounding, and stays so. */
    private static final double EXACT = 1e-20;

    /** The tries at a patience of 1, and at any. */
    private static final int TRIES = 16;

    private static final int MOST_TRIES = 64;

    /** The tries that use the best layout as it is, and show whether more are worth while. */
    private static final int FIRST_TRIES = 2;

    private record Try(Circuit circuit, int freeAngles) {}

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

    void run(GateLayout champion) {
        int tries = (int) Math.min(MOST_TRIES, TRIES * search.options.patience());
        for (int done = 0; done < tries && search.proceed() && !isBare(champion); ) {
            int first = done;
            Try[] results = new Try[Math.min(done == 0 ? FIRST_TRIES : groups.size(), tries - done)];
            workers.forEach(
                    results.length,
                    (worker, i) -> results[(int) i] = attempt(champion, first + (int) i, fitters[worker]));
            Arrays.stream(results).map(Try::circuit).forEach(search::offer);
            // A target that needs most of the 4^n angles has no structure for other tries to find.
            if (Arrays.stream(results).allMatch(result -> 4 * result.freeAngles >= 3 << (2 * search.qubits))) {
                return;
            }
            done += results.length;
        }
    }

    private boolean isBare(GateLayout champion) {
        return search.hasReachedGoal() && search.result().gates() <= champion.size();
    }

    private Try attempt(GateLayout champion, int number, Fitter fitter) {
        RandomGenerator random = Seeds.stream(search.options.seed(), groups.size() + number);
        GateLayout start = number < FIRST_TRIES
                ? champion
                : groups.get(number % groups.size())
                        .rival(fitter, champion, random)
                        .polished(fitter);
        // Only a layout that is not exact, or a loose goal, may spend fidelity on round angles.
        boolean exact = start.infidelity() <= EXACT && search.goal < TIGHT;
        AngleSnapping snapping =
                new AngleSnapping(start, fitter, exact ? EXACT : Math.max(start.infidelity(), search.goal / 2), random);
        Circuit circuit =
                translator.translate(snapping.run().toCircuit(), 0, random).circuit();
        return new Try(circuit, snapping.freeAngles());
    }
}
