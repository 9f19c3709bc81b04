package io.ketlane.gloa.internal.layouts;

import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.fitting.Fitter;
import io.ketlane.gloa.internal.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The memetic method for universal gate sets. It grows random layouts until one fits, then lets groups look for a layout
 * one gate shorter than the best. Groups work side by side, and meet in a fixed order between generations, so the
 * number of threads changes nothing.
 */
public final class LayoutSearch {
    private static final int GROUPS = 8;
    /** By qubits: the generations without a shorter circuit after which the search ends. */
    private static final int[] PATIENCE = {0, 1, 12, 300, 2_000, 2_000};

    private final Search search;
    private final Workers workers;
    private final Fitter[] fitters;
    private final List<LayoutGroup> groups = new ArrayList<>();
    /** The largest layout that the limit on gates has room for. */
    private final int largest;

    private @Nullable Layout best;
    private double closest = 1;

    private LayoutSearch(Search search, Workers workers) {
        this.search = search;
        this.workers = workers;
        fitters = new Fitter[workers.threads()];
        for (int i = 0; i < fitters.length; i++) {
            fitters[i] = search.newFitter();
        }
        for (int i = 0; i < GROUPS; i++) {
            groups.add(new LayoutGroup(search, Seeds.stream(search.options.seed(), i)));
        }
        int perGate = search.options.gates().general() ? 1 : 3;
        int room = (search.options.maxGates() - perGate * search.qubits) / (1 + 2 * perGate);
        largest = search.graph.edges().isEmpty() ? 0 : Math.clamp(room, 0, 2 * genericSize(search.qubits));
    }

    public static void run(Search search) {
        try (Workers workers = new Workers(Math.min(GROUPS, search.options.threads()))) {
            LayoutSearch layouts = new LayoutSearch(search, workers);
            layouts.grow();
            layouts.shrink();
        }
    }

    /** Each CZ brings four angles, and a generic unitary needs 4^n − 1 in all. */
    static int genericSize(int qubits) {
        return Math.ceilDiv((1 << (2 * qubits)) - 3 * qubits - 1, 4);
    }

    private void grow() {
        int ample = genericSize(search.qubits) * 9 / 8;
        for (int size = 0; best == null && search.proceed(); ) {
            int trying = size;
            // A large fit takes seconds, and at this stage one success is enough.
            generation(size > 40 ? 2 : GROUPS, (group, fitter) -> group.restart(fitter, trying));
            if (size == largest) {
                return;
            }
            int next = size + 1 + size / 3;
            size = Math.min(largest, size < ample && (next > ample || next > 90) ? ample : next);
        }
    }

    private void shrink() {
        double patience = PATIENCE[search.qubits] * search.options.patience();
        for (int stalled = 0; stalled < patience && search.proceed(); stalled++) {
            Layout champion = best;
            int size = champion == null ? largest : champion.size() - 1;
            if (size < 0) {
                return;
            }
            List<Layout> leaders =
                    groups.stream().flatMap(group -> group.leader().stream()).toList();
            if (generation(GROUPS, (group, fitter) -> group.step(fitter, size, champion, leaders))) {
                stalled = -1;
            }
        }
    }

    private interface Move {
        Layout make(LayoutGroup group, Fitter fitter);
    }

    /** Lets some groups make one move each, and tells whether that gave a shorter circuit. */
    private boolean generation(int count, Move move) {
        Layout[] results = new Layout[count];
        workers.forEach(count, (worker, i) -> results[(int) i] = move.make(groups.get((int) i), fitters[worker]));
        for (Fitter fitter : fitters) {
            search.evaluations.add(fitter.evaluations);
            fitter.evaluations = 0;
        }
        boolean shorter = false;
        for (Layout layout : results) {
            if (layout.infidelity() <= search.goal && (best == null || layout.size() < best.size())) {
                Layout polished = groups.getFirst().polish(fitters[0], layout);
                if (search.offer(LayoutWriter.write(polished, search.options.gates()))) {
                    best = polished;
                    shorter = true;
                }
            } else if (best == null && layout.infidelity() < closest && layout.size() <= largest) {
                closest = layout.infidelity();
                search.offer(LayoutWriter.write(layout, search.options.gates()));
            }
        }
        return shorter;
    }
}
