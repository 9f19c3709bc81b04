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
 * Runs one round: cuts a circuit for a pass, and rewrites the regions on all threads. Equal regions are rewritten once,
 * and a cache keeps each result for later rounds. Each task has its own random stream, so the number of threads changes
 * nothing.
 */
final class RegionRewriter implements AutoCloseable {
    /** The cache is emptied when its keys hold more steps than this. */
    private static final int MAX_CACHED_STEPS = 2_000_000;

    /** Rounding errors in a block's matrix come near this, so no replacement could pass a finer check. */
    private static final double LEAST_TOLERANCE = 1e-13;

    /**
     * From this level on, an annealed region is taken even if it has more one-qubit gates than before. The circuit is
     * then stuck, and a new form may lead to a gain.
     */
    private static final int FREE_ANNEALING_LEVEL = 6;

    private record Key(RewritePass pass, StepCircuit region, List<CouplingGraph.Edge> edges) {}

    /** The best that a level of effort made of a region, which may be the region itself. */
    private record Outcome(int level, StepCircuit circuit) {}

    private record Candidate(StepCircuit circuit, CircuitCost cost) {}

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

    /** The circuit after one round, which adds at most {@code allowance} to its error, apart from rounding. */
    StepCircuit runRound(StepCircuit circuit, RewritePass pass, int level, int number, double allowance) {
        List<Region> regions = cut(circuit, pass, number);
        List<Optional<Key>> keys =
                regions.stream().map(region -> keyOf(pass, region)).toList();
        List<Key> suited = keys.stream().flatMap(Optional::stream).toList();
        double tolerance = Math.max(LEAST_TOLERANCE, allowance / Math.max(1, suited.size()));
        Map<Key, StepCircuit> rewritten = rewrite(suited.stream().distinct().toList(), pass, level, tolerance);
        List<RewriteStep> steps = new ArrayList<>(circuit.steps().size());
        double error = 0;
        for (int i = 0; i < regions.size(); i++) {
            StepCircuit result =
                    keys.get(i).map(rewritten::get).orElse(regions.get(i).circuit());
            regions.get(i).place(result.steps(), steps::add);
            error += result.error();
        }
        return circuit.replacedBy(steps, error);
    }

    /** Cuts the circuit. Half the rounds cut from its end, which gives other regions. */
    private List<Region> cut(StepCircuit circuit, RewritePass pass, int number) {
        boolean backward = random.nextBoolean();
        List<Region> regions = new ArrayList<>();
        for (Partition partition = new Partition(backward ? circuit.reversed() : circuit); partition.hasNext(); ) {
            Region region = partition.next(pass.capacity(regions.isEmpty(), number, random));
            regions.add(backward ? region.reversed() : region);
        }
        return backward ? new ArrayList<>(regions.reversed()) : regions;
    }

    private Optional<Key> keyOf(RewritePass pass, Region region) {
        if (!pass.suits(region.circuit())) {
            return Optional.empty();
        }
        return Optional.of(new Key(
                pass,
                region.circuit(),
                graph.isComplete() ? List.of() : graph.among(region.places()).edges()));
    }

    private Map<Key, StepCircuit> rewrite(List<Key> keys, RewritePass pass, int level, double tolerance) {
        Map<Key, StepCircuit> results = new HashMap<>();
        List<Key> open = new ArrayList<>();
        for (Key key : keys) {
            Outcome known = cache.get(key);
            if (known != null && known.level >= level && known.circuit.error() <= tolerance) {
                results.put(key, known.circuit);
            } else {
                open.add(key);
            }
        }
        int copies = pass.copies(Math.max(1, open.size()));
        @Nullable Candidate[] candidates = new Candidate[open.size() * copies];
        long seed = random.nextLong();
        workers.forEach(
                candidates.length,
                (_, i) -> candidates[(int) i] =
                        attempt(open.get((int) i / copies), level, tolerance, Seeds.derive(seed, i)));
        for (int i = 0; i < open.size(); i++) {
            StepCircuit best = Arrays.stream(candidates, i * copies, (i + 1) * copies)
                    .filter(Objects::nonNull)
                    .min(Comparator.comparing(Candidate::cost))
                    .map(Candidate::circuit)
                    .orElse(open.get(i).region);
            results.put(open.get(i), best);
            remember(open.get(i), new Outcome(level, best));
        }
        return results;
    }

    /** Rewrites one region. Null if the pass found nothing, or only something dearer. */
    private @Nullable Candidate attempt(Key key, int level, double tolerance, long seed) {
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
        boolean acceptsLonger = key.pass == RewritePass.NETWORKS && level >= FREE_ANNEALING_LEVEL;
        return after.isWithin(before) && (acceptsLonger || after.compareTo(before) <= 0)
                ? new Candidate(result, after)
                : null;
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
