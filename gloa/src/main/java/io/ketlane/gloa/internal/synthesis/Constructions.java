package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.ExactCircuits;
import io.ketlane.engine.internal.gates.Annotations;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.Routing;
import io.ketlane.gloa.internal.devices.Translation;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.gloa.internal.synthesis.search.FoundCircuit;
import io.ketlane.gloa.internal.synthesis.tcount.TCountSearch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** The circuits that need no search: a target's own gates and its exact decomposition, routed and translated. */
final class Constructions {
    /** Over a finite set, each approximated gate becomes hundreds. More than this would make over ten million. */
    private static final int MAX_APPROXIMATED = 20_000;

    /** A looser tolerance than this would take a wide matrix's small entries for zeros. */
    private static final double MAX_TOLERANCE = 1e-3;

    private final SynthesisTarget target;
    private final SynthesisRequest request;
    private final CouplingGraph graph;
    private final BestSoFar bestSoFar;
    private final Deadline deadline;
    private final boolean finite;

    /** The circuits that need approximations, which are slow, and are made only if nothing else meets the goal. */
    private final List<Postponed> postponed = new ArrayList<>();

    private @Nullable InvalidInputException refusal;

    private record Postponed(Circuit circuit, long approximations) {}

    Constructions(
            SynthesisTarget target,
            SynthesisRequest request,
            CouplingGraph graph,
            BestSoFar bestSoFar,
            Deadline deadline) {
        this.deadline = deadline;
        this.target = target;
        this.request = request;
        this.graph = graph;
        this.bestSoFar = bestSoFar;
        finite = request.options().gates().isFinite();
    }

    /** Offers the circuits that the gate set can write exactly, and postpones the others. */
    void offerExact() {
        if (target.source() != null) {
            offerOrPostpone(target.source());
        }
        // The strict tolerance misses the structure of a matrix whose entries were rounded, so a looser one goes first.
        // That may simplify too much, which the measurement then shows.
        double allowed = request.goal().allowance() / (4 * Math.sqrt(target.given().rows));
        double loose = Math.min(
                MAX_TOLERANCE, target.given().columns == 1 ? allowed : Math.min(allowed, 4 * target.deviation()));
        if (loose > 10 * ExactCircuits.STRICT_TOLERANCE) {
            decompose(loose).ifPresent(this::offerOrPostpone);
            if (bestSoFar.reached().isPresent()) {
                return;
            }
        }
        decompose(ExactCircuits.STRICT_TOLERANCE).ifPresent(this::offerOrPostpone);
    }

    /** Offers a circuit as it stands, for a gate set that nothing can be translated to. */
    void offerIfNative(Circuit circuit) {
        if (Translation.isNative(circuit, request.options().gates()) && Routing.isPlaced(circuit, graph)) {
            bestSoFar.offer(
                    Annotations.withGateNames(circuit, request.options().gates().spellings()));
        }
    }

    /** Offers the postponed circuits, from the fewest approximations up, until one meets the goal. */
    void offerApproximate() {
        postponed.sort(Comparator.comparingLong(Postponed::approximations));
        for (Postponed next : postponed) {
            if (bestSoFar.reached().isPresent()) {
                return;
            } else if (next.approximations > MAX_APPROXIMATED) {
                refusal = new InvalidInputException("these gates would have to approximate more than the limit of "
                        + MAX_APPROXIMATED + " rotations; choose a set with a free angle");
            } else {
                offer(next.circuit);
            }
        }
    }

    /** Why a circuit could not be written, if one could not. */
    Optional<InvalidInputException> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** A narrow target takes milliseconds, so it gets its decomposition even after an interrupt. */
    private Optional<Circuit> decompose(double tolerance) {
        return target.isNarrow() ? deadline.despiteInterrupt(() -> decomposition(tolerance)) : decomposition(tolerance);
    }

    /** Empty where it would plainly take far more CX gates than a circuit that is already in hand. */
    private Optional<Circuit> decomposition(double tolerance) {
        // Three times the CX of the best circuit in hand. A decomposition's count is only estimated, hence the margin.
        long budget = Stream.concat(
                        bestSoFar.reached().map(FoundCircuit::circuit).stream(),
                        postponed.stream().map(Postponed::circuit))
                .mapToLong(circuit -> 3L
                        * elementary(circuit)
                                .filter(gate -> !gate.controls().isEmpty())
                                .count())
                .reduce(Long.MAX_VALUE, Math::min);
        return new ExactCircuits(
                        Decompositions.JAVA, tolerance, request.options().threads())
                .within(
                        budget,
                        target.completed(BitUtil.findNextPositivePowerOfTwo(target.given().columns)),
                        IntStream.range(0, target.qubits()).boxed().toList())
                .map(gates -> {
                    Circuit.Builder circuit = Circuit.builder(target.qubits());
                    gates.forEach(circuit::add);
                    return circuit.build();
                });
    }

    private void offerOrPostpone(Circuit circuit) {
        long count = finite ? approximations(circuit) : 0;
        if (count == 0) {
            offer(circuit);
        } else {
            postponed.add(new Postponed(circuit, count));
        }
    }

    private void offer(Circuit circuit) {
        // The last 2% is left for rounding errors in the decomposition, and in the simulation that checks it.
        double epsilon = 0.98
                * (request.goal().allowance() - (Double.isFinite(request.goal().epsilon()) ? target.deviation() : 0));
        Circuit translated;
        try {
            Circuit routed = Routing.isPlaced(circuit, graph) ? circuit : Routing.of(circuit, graph);
            translated = Translation.of(routed, request.options().gates(), Math.max(epsilon, 1e-15))
                    .circuit();
        } catch (InvalidInputException e) {
            refusal = e;
            return;
        }
        bestSoFar.offer(translated);
    }

    private static Stream<Operation.Unitary> elementary(Circuit circuit) {
        return circuit.operations().stream().mapMulti((gate, out) -> new Elementary(out).add((Operation.Unitary) gate));
    }

    /** How many of a circuit's one-qubit gates are no short word of Clifford+T. The count stops just past the limit. */
    private static long approximations(Circuit circuit) {
        return elementary(circuit)
                .filter(gate -> gate.controls().isEmpty() && gate.targets().size() == 1)
                .filter(gate -> !TCountSearch.suits(gate.gate().matrix(), 1e-8))
                .limit(MAX_APPROXIMATED + 1)
                .count();
    }
}
