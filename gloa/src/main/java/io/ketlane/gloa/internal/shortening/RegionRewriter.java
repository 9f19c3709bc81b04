package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.shortening.blocks.BlockRewriter;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a circuit for one pass, and rewrites its regions on all threads. Equal regions are rewritten once, and a cache keeps
 * the outcome for later sweeps. Each task has its own random stream, so the number of threads changes nothing.
 */
final class RegionRewriter implements AutoCloseable {
    /** The cache is emptied when its keys hold more steps than this. */
    private static final int MAX_CACHED_STEPS = 2_000_000;

    /** No block can be checked more finely than this. */
    private static final double LEAST_TOLERANCE = 1e-13;

    /** From this level on, annealing may leave more one-qubit gates than it found, since a new form may lead on. */
    private static final int WANDERING = 6;

    private record Key(RewritePass pass, StepCircuit region, List<CouplingGraph.Edge> edges) {}

    /** The best that a level of effort made of a region, which may be the region itself. */
    private record Outcome(int level, StepCircuit sketch) {}

    private record Offer(StepCircuit sketch, CircuitCost price) {}

    private final Map<Key, Outcome> cache = new HashMap<>();
    private final OptimizerSettings settings;
    private final CouplingGraph graph;
    private final Deadline deadline;
    private final Workers workers;
    private final SplittableRandom random;
    private long cachedSteps;

    RegionRewriter(OptimizerSettings settings, CouplingGraph graph, Deadline deadline) {
        this.settings = settings;
        this.graph = graph;
        this.deadline = deadline;
        workers = new Workers(settings.threads());
        random = new SplittableRandom(Seeds.derive(settings.seed(), 0));
    }

    /** The circuit after one sweep, which spends at most {@code allowance} of error beyond rounding. */
    StepCircuit sweep(StepCircuit sketch, RewritePass pass, int level, int number, double allowance) {
        List<Region> regions = cut(sketch, pass, number);
        List<Optional<Key>> keys =
                regions.stream().map(region -> keyOf(pass, region)).toList();
        List<Key> suited = keys.stream().flatMap(Optional::stream).toList();
        double tolerance = Math.max(LEAST_TOLERANCE, allowance / Math.max(1, suited.size()));
        Map<Key, StepCircuit> rewritten = rewrite(suited.stream().distinct().toList(), pass, level, tolerance);
        List<RewriteStep> steps = new ArrayList<>(sketch.steps().size());
        double error = 0;
        for (int i = 0; i < regions.size(); i++) {
            StepCircuit result =
                    keys.get(i).map(rewritten::get).orElse(regions.get(i).sketch());
            regions.get(i).place(result.steps(), steps::add);
            error += result.error();
        }
        return sketch.replacedBy(steps, error);
    }

    /** Half the sweeps cut from the end, which gives other regions. */
    private List<Region> cut(StepCircuit sketch, RewritePass pass, int number) {
        boolean backward = random.nextBoolean();
        List<Region> regions = new ArrayList<>();
        for (Partition partition = new Partition(backward ? sketch.reversed() : sketch); partition.hasNext(); ) {
            Region region = partition.next(pass.limits(regions.isEmpty(), number, random));
            regions.add(backward ? region.reversed() : region);
        }
        return backward ? new ArrayList<>(regions.reversed()) : regions;
    }

    private Optional<Key> keyOf(RewritePass pass, Region region) {
        if (!pass.suits(region.sketch())) {
            return Optional.empty();
        }
        return Optional.of(new Key(
                pass,
                region.sketch(),
                graph.isComplete() ? List.of() : graph.among(region.places()).edges()));
    }

    private Map<Key, StepCircuit> rewrite(List<Key> keys, RewritePass pass, int level, double tolerance) {
        Map<Key, StepCircuit> results = new HashMap<>();
        List<Key> open = new ArrayList<>();
        for (Key key : keys) {
            Outcome known = cache.get(key);
            if (known != null && known.level >= level && known.sketch.error() <= tolerance) {
                results.put(key, known.sketch);
            } else {
                open.add(key);
            }
        }
        int copies = pass.copies(Math.max(1, open.size()));
        @Nullable Offer[] offers = new Offer[open.size() * copies];
        long seed = random.nextLong();
        workers.forEach(
                offers.length,
                (_, i) ->
                        offers[(int) i] = attempt(open.get((int) i / copies), level, tolerance, Seeds.derive(seed, i)));
        for (int i = 0; i < open.size(); i++) {
            StepCircuit best = Arrays.stream(offers, i * copies, (i + 1) * copies)
                    .filter(Objects::nonNull)
                    .min(Comparator.comparing(Offer::price))
                    .map(Offer::sketch)
                    .orElse(open.get(i).region);
            results.put(open.get(i), best);
            remember(open.get(i), new Outcome(level, best));
        }
        return results;
    }

    /** A rewriting that is worth having, or null. */
    private @Nullable Offer attempt(Key key, int level, double tolerance, long seed) {
        if (deadline.hasPassed()) {
            return null;
        }
        int qubits = key.region.qubits();
        CouplingGraph local = graph.isComplete() ? CouplingGraph.complete(qubits) : CouplingGraph.of(qubits, key.edges);
        BlockRewriter.Context context =
                new BlockRewriter.Context(local, settings.backend(), tolerance, new SplittableRandom(seed), deadline);
        StepCircuit result =
                key.pass.rewrite(key.region, level, settings.gloa(), context).orElse(null);
        if (result == null) {
            return null;
        }
        CircuitCost before = CircuitCost.of(key.region, settings);
        CircuitCost after = CircuitCost.of(result, settings);
        boolean wanders = key.pass == RewritePass.NETWORKS && level >= WANDERING;
        return after.isWithin(before) && (wanders || after.compareTo(before) <= 0) ? new Offer(result, after) : null;
    }

    private void remember(Key key, Outcome outcome) {
        if (key.pass.isCached()) {
            cachedSteps += key.region.steps().size();
            if (cachedSteps > MAX_CACHED_STEPS) {
                cache.clear();
                cachedSteps = 0;
            }
            cache.put(key, outcome);
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
