package io.ketlane.gloa.internal.synthesis.layouts;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.GateSetParser;
import io.ketlane.gloa.internal.devices.translation.Translator;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The memetic method, for gate sets that can make every one-qubit gate. A layout's <em>size</em> is its number of
 * two-qubit gates.
 *
 * <p>It fits random layouts of growing size until one meets the goal. Then groups look for a layout one gate shorter
 * than the best, until their patience ends. Last, {@link OneQubitReduction} removes one-qubit gates. Two qubits start
 * from their Cartan decomposition.
 *
 * <p>Groups work side by side, and their results are taken in a fixed order between generations, so the number of
 * threads changes nothing.
 */
public final class LayoutSearch {
    private static final int GROUPS = 8;
    /** By qubits: the generations without a shorter circuit after which the search ends. */
    private static final int[] PATIENCE = {0, 1, 12, 300, 2_000, 2_000};

    /**
     * The best layout's one-qubit gates are reduced once it has stood for this many generations, and not only at the
     * end, in case the time limit ends the search.
     */
    private static final int SETTLED = 40;

    private final Search search;

    private final Translator translator;
    private final List<LayoutEntangler> kinds;
    private final Workers workers;
    private final Fitter[] fitters;
    private final List<LayoutGroup> groups = new ArrayList<>();
    /** The largest layout to try. */
    private final int maxSize;

    /** The smallest size that has enough angles for a generic target. */
    private final int lowerBound;

    private @Nullable GateLayout best;
    private double leastInfidelity = 1;
    private boolean reduced;

    private LayoutSearch(Search search, Workers workers, int sizeLimit) {
        this.search = search;
        AllowedGates gates = search.options.gates().narrowed();
        translator = new Translator(gates);
        kinds = LayoutEntangler.of(gates);
        lowerBound = sizeFor(
                search.qubits,
                kinds.contains(LayoutEntangler.PHASE) || kinds.contains(LayoutEntangler.SQRT_ISWAP) ? 5 : 4);
        this.workers = workers;
        fitters = new Fitter[workers.threads()];
        for (int i = 0; i < fitters.length; i++) {
            fitters[i] = search.newFitter();
        }
        for (int i = 0; i < GROUPS; i++) {
            groups.add(new LayoutGroup(search, kinds, Seeds.stream(search.options.seed(), i)));
        }
        maxSize = search.graph.edges().isEmpty() || !gates.entangles()
                ? 0
                : Math.clamp(sizeLimit, 0, 2 * genericSize(search.qubits));
    }

    /** Whether it can search with these gates: their one-qubit gates must make every other. */
    public static boolean suits(AllowedGates gates) {
        return gates.isContinuous();
    }

    public static void run(Search search) {
        int most = search.options.maxGates();
        int perGate = search.options.gates().general() ? 1 : 3;
        int sizeLimit = (most - perGate * search.qubits) / (1 + 2 * perGate);
        try (Workers workers = new Workers(Math.min(GROUPS, search.options.threads()))) {
            // The limit on size assumes a full set of one-qubit gates. A target with structure needs few, so on up to
            // three qubits a search without that limit goes first.
            if (sizeLimit < 2 * genericSize(search.qubits) && search.qubits <= 3) {
                new LayoutSearch(search, workers, most).run();
            }
            if (!search.hasReachedGoal()) {
                new LayoutSearch(search, workers, sizeLimit).run();
            }
        }
        if (!search.hasReachedGoal()
                && !search.isStopped()
                && !search.options.gates().entangles()
                && most >= 5 * search.qubits) {
            throw new InvalidInputException(
                    "the target entangles its qubits, but the gate set has no two-qubit gate; add one, such as cx");
        }
    }

    private void run() {
        if (search.qubits == 1 || (search.qubits == 2 && maxSize >= 3)) {
            decompose();
        }
        grow();
        if (search.qubits > 2 || best == null) {
            shrink();
        }
        reduceOneQubitGates();
    }

    private void decompose() {
        Circuit whole = Circuit.builder(search.qubits)
                .gate(
                        Gate.unitary(search.target),
                        IntStream.range(0, search.qubits).toArray())
                .build();
        search.evaluations.increment();
        search.offer(translator.translate(whole, 0).circuit());
        String names = kinds.stream().map(kind -> kind.entangler.label()).collect(Collectors.joining(",", "u,", ""));
        best = GateLayout.of(new Translator(GateSetParser.parse(names))
                        .translate(whole, 0)
                        .circuit())
                .polished(fitters[0]);
    }

    /**
     * The smallest size in CZ gates for a generic unitary. That has 4^n − 1 angles, and each CZ adds four to the 3n of
     * the last gates.
     */
    static int genericSize(int qubits) {
        return sizeFor(qubits, 4);
    }

    private static int sizeFor(int qubits, int anglesEach) {
        return Math.ceilDiv((1 << (2 * qubits)) - 3 * qubits - 1, anglesEach);
    }

    /**
     * Tries sizes that grow by a third each time, until one fits or is as long as the best. It jumps to just above the
     * generic size, where a fit nearly always succeeds, as soon as fits get slow.
     */
    private void grow() {
        int ample = genericSize(search.qubits) * 9 / 8;
        for (int size = 0; (best == null || size < best.size()) && search.reportAndContinue(); ) {
            int trying = size;
            // A large fit takes seconds, and at this stage one success is enough.
            generation(size > 40 ? 2 : GROUPS, (group, fitter) -> group.restart(fitter, trying));
            if (size == maxSize) {
                return;
            }
            int next = size + 1 + size / 3;
            size = Math.min(maxSize, size < ample && (next > ample || next > 90) ? ample : next);
        }
    }

    /** Looks for a layout one gate shorter than the best, until too many generations in a row have found none. */
    private void shrink() {
        for (int stalled = 0; stalled < patience() && search.reportAndContinue(); stalled++) {
            GateLayout current = best;
            int size = current == null ? maxSize : current.size() - 1;
            if (size < 0) {
                return;
            } else if (stalled == SETTLED) {
                reduceOneQubitGates();
            }
            List<GateLayout> leaders =
                    groups.stream().flatMap(group -> group.leader().stream()).toList();
            if (generation(GROUPS, (group, fitter) -> group.step(fitter, size, current, leaders))) {
                stalled = -1;
            }
        }
    }

    /**
     * The generations to wait for a shorter layout. At the lower bound it is a fifth as many: a generic target cannot
     * go below that, and a special one has nearly always done so by then.
     */
    private double patience() {
        boolean atBound = best != null && best.size() == lowerBound && search.goal < OneQubitReduction.EXACT_GOAL;
        return PATIENCE[search.qubits] * search.options.patience() / (atBound ? 5 : 1);
    }

    private void reduceOneQubitGates() {
        if (best != null && !reduced) {
            reduced = true;
            new OneQubitReduction(search, translator, groups, workers, fitters).run(best);
            countEvaluations();
        }
    }

    private interface Move {
        GateLayout make(LayoutGroup group, Fitter fitter);
    }

    /** Lets some groups make one move each, and tells whether that gave a shorter circuit. */
    private boolean generation(int count, Move move) {
        GateLayout[] results = new GateLayout[count];
        workers.forEach(count, (worker, i) -> results[(int) i] = move.make(groups.get((int) i), fitters[worker]));
        countEvaluations();
        boolean shorter = false;
        for (GateLayout layout : results) {
            if (layout.infidelity() <= search.goal && (best == null || layout.size() < best.size())) {
                GateLayout polished = layout.polished(fitters[0]);
                Circuit circuit = write(polished);
                if (search.offer(circuit) || circuit.operations().size() > search.options.maxGates()) {
                    best = polished;
                    reduced = false;
                    shorter = true;
                }
            } else if (best == null && layout.infidelity() < leastInfidelity && layout.size() <= maxSize) {
                leastInfidelity = layout.infidelity();
                search.offer(write(layout));
            }
        }
        return shorter;
    }

    private Circuit write(GateLayout layout) {
        return translator.translate(layout.toCircuit(), 0).circuit();
    }

    private void countEvaluations() {
        for (Fitter fitter : fitters) {
            search.evaluations.add(fitter.evaluations);
            fitter.evaluations = 0;
        }
    }
}
