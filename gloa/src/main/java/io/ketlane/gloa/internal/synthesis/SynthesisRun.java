package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.Translation;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.synthesis.layouts.LayoutSearch;
import io.ketlane.gloa.internal.synthesis.leaders.GateListSearch;
import io.ketlane.gloa.internal.synthesis.leaders.GroupLeaders;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.gloa.internal.synthesis.search.SearchOptions;
import io.ketlane.gloa.internal.synthesis.tcount.TCountSearch;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The synthesis of one target: first the circuits that need no search, and then a search, if one could beat them. */
public final class SynthesisRun {
    /** The searches multiply whole matrices for every candidate. */
    public static final int MAX_SEARCHED_QUBITS = 5;

    /** From this distance up, a short word of Clifford+T may well be near enough to any target. */
    private static final double LOOSE_DISTANCE = 0.1;

    /**
     * A target is tested for being exact in Clifford+T, within a tolerance on each entry. With too loose a tolerance
     * any matrix would pass. So the goal may widen it only to this.
     */
    private static final double MAX_RING_TOLERANCE_FOR_GOAL = 2e-6;

    /** The digits that the target was rounded to may widen it further, to this. */
    private static final double MAX_RING_TOLERANCE = 1e-4;

    private final SynthesisTarget target;
    private final SynthesisRequest request;
    private final SearchOptions options;
    private final CouplingGraph graph;
    private final ColumnSimulator simulator;
    private final Deadline deadline;
    private final BestSoFar bestSoFar;

    public SynthesisRun(
            SynthesisTarget target,
            SynthesisRequest request,
            CouplingGraph graph,
            ColumnSimulator simulator,
            Deadline deadline) {
        this.target = target;
        this.request = request;
        this.graph = graph;
        this.simulator = simulator;
        this.deadline = deadline;
        options = request.options();
        bestSoFar = new BestSoFar(target, request, simulator, deadline);
    }

    /** Each circuit that was the best when it was found, and then the result. */
    public List<MeasuredCircuit> run() {
        try {
            if (options.useGloa() || !Translation.supports(options.gates())) {
                searchOnly();
            } else {
                constructAndSearch();
            }
        } catch (CancellationException cancelled) {
            // Without an interrupt, it came from the caller's own listener.
            if (!deadline.wasInterrupted()) {
                throw cancelled;
            }
        }
        return bestSoFar.finish();
    }

    private void searchOnly() {
        if (target.qubits() > MAX_SEARCHED_QUBITS) {
            throw new InvalidInputException((options.useGloa() ? "the method gloa" : "a gate set that is not universal")
                    + " takes at most " + MAX_SEARCHED_QUBITS + " qubits, not " + target.qubits());
        }
        if (target.source() != null && !options.useGloa()) {
            new Constructions(target, request, graph, bestSoFar, deadline).offerIfNative(target.source());
        }
        search();
    }

    private void constructAndSearch() {
        Constructions constructions = new Constructions(target, request, graph, bestSoFar, deadline);
        constructions.offerExact();
        boolean searchable = target.qubits() <= MAX_SEARCHED_QUBITS;
        boolean promising = searchable && isPromising();
        if (promising) {
            search();
        }
        constructions.offerApproximate();
        if (promising || bestSoFar.reached().isPresent()) {
            return;
        }
        // No construction met the goal. A search is the last resort where a limit or the gate set was the cause.
        if (searchable && (constructions.refusal().isPresent() || options.maxGates() < Integer.MAX_VALUE)) {
            search();
        } else if (constructions.refusal().isPresent()) {
            throw constructions.refusal().get();
        }
    }

    /**
     * Whether a search has a hope of beating the constructions. For a state or an isometry it has none, since it must
     * fit a whole unitary where they need only some columns.
     */
    private boolean isPromising() {
        AllowedGates gates = options.gates();
        double allowance = request.goal().allowance();
        if (!target.isUnitary()
                || bestSoFar.reached().filter(best -> best.gates() == 0).isPresent()) {
            return false;
        } else if (gates.isFinite() && target.qubits() == 1) {
            // The approximation of one gate already finds the shortest word nearby.
            return allowance >= LOOSE_DISTANCE || isCliffordT(0);
        } else if (gates.isCliffordT()) {
            return allowance >= LOOSE_DISTANCE || isCliffordT(Math.min(allowance, MAX_RING_TOLERANCE_FOR_GOAL));
        }
        return target.qubits() < MAX_SEARCHED_QUBITS
                || options.patience() > 1
                || allowance >= LOOSE_DISTANCE
                || !Scrambling.looksRandom(target.nearest());
    }

    private boolean isCliffordT(double tolerance) {
        return TCountSearch.suits(
                target.nearest().toMatrix(), Math.min(MAX_RING_TOLERANCE, Math.max(tolerance, 4 * target.deviation())));
    }

    private void runMethod(Search search) {
        if (options.useGloa()) {
            GroupLeaders.runAsPublished(search);
        } else if (LayoutSearch.suits(options.gates())) {
            LayoutSearch.run(search);
        } else if (options.gates().isCliffordT()) {
            TCountSearch.run(search);
        } else {
            GateListSearch.run(search);
        }
    }

    private void search() {
        int size = target.given().rows;
        SearchOptions aimed = options.with(request.goal().sureFidelity(size), bestSoFar::follow);
        Search search = new Search(
                aimed,
                target.completed(size).toMatrix(),
                graph,
                simulator.scalar(),
                KernelProvider.resolve(options.backend()),
                deadline);
        // The empty circuit is the first candidate, so that there is always a result.
        if (!search.offer(Circuit.builder(target.qubits()).build())) {
            runMethod(search);
        }
        bestSoFar.follow(search.result());
    }
}
