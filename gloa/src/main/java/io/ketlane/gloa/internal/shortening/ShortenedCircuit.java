package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.Routing;
import io.ketlane.gloa.internal.devices.Translation;
import io.ketlane.gloa.internal.devices.gates.GateCounts;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import io.ketlane.gloa.internal.synthesis.search.Uninterruptibly;

/**
 * A circuit after shortening, in a gate set's own gates and on a coupling.
 *
 * @param before the two-qubit gates that it had; see {@code Optimization.twoQubitGatesBefore}
 * @param error a bound on the operator distance from the original, up to a phase
 */
public record ShortenedCircuit(
        Circuit circuit, GateCounts counts, int before, double error, int rounds, double seconds) {
    /** Phase folding keeps a tableau of n²/2 bytes, which is 50 MB at this width. */
    private static final int MAX_QUBITS = 10_000;

    private static final int MAX_GATES = 5_000_000;

    /**
     * The share of epsilon, divided among the gates, within which an angle is rounded as the circuit is read. A gate
     * has at most three angles, so reading spends under a tenth of epsilon.
     */
    private static final double READING_SHARE = 1.0 / 32;

    /**
     * What the rounds start from.
     *
     * @param start the circuit as steps on the coupling
     */
    private record Prepared(Baseline baseline, int before, ShorteningLoop loop, StepCircuit start) {}

    /** An interrupt ends only the rounds. The rest is needed to have any circuit to return. */
    public static ShortenedCircuit of(
            Circuit given, CouplingGraph graph, OptimizerSettings settings, Deadline deadline) {
        Prepared prepared = Uninterruptibly.call(() -> prepare(given, graph, settings, deadline));
        StepCircuit shortest = prepared.loop.shortest(prepared.start, graph);
        Translation best = Uninterruptibly.call(() -> write(shortest, given, settings, prepared.baseline));
        return new ShortenedCircuit(
                best.circuit(),
                GateCounts.of(best.circuit()),
                prepared.before,
                best.error(),
                prepared.loop.rounds,
                deadline.seconds());
    }

    private static Prepared prepare(Circuit given, CouplingGraph graph, OptimizerSettings settings, Deadline deadline) {
        ElementaryCounts counts = new ElementaryCounts(given, settings.gates(), MAX_GATES);
        boolean placed = Routing.isPlaced(given, graph);
        Circuit routed = placed ? given : Routing.of(given, graph);
        Baseline baseline = new Baseline(routed, settings);
        int written = placed ? counts.twoQubitGates : GateCounts.of(routed).twoQubitGates();
        // The rounds leave the time that writing their result will take.
        ShorteningLoop loop = new ShorteningLoop(settings, deadline.earlierBy(baseline.seconds));
        StepCircuit steps = StepConversion.of(given, READING_SHARE * settings.epsilon() / Math.max(1, counts.gates));
        // Gates that cancel need no route, and are hard to recognise once they have one. So they go first.
        StepCircuit start = placed ? steps : routed(loop.tidied(steps), given, graph);
        return new Prepared(baseline, Math.max(written, baseline.twoQubitGates), loop, start);
    }

    /** The steps in the set's gates, or the plain translation if they do not beat that. */
    private static Translation write(StepCircuit steps, Circuit given, OptimizerSettings settings, Baseline baseline) {
        Translation shorter = Translation.of(
                StepConversion.toCircuit(steps, given),
                settings.gates(),
                Math.max(settings.epsilon() / 2, settings.epsilon() - steps.error()));
        return baseline.losesTo(shorter.circuit())
                ? new Translation(shorter.circuit(), steps.error() + shorter.error())
                : baseline.plain();
    }

    /** Refuses a circuit that is too large, before anything is made for it. */
    public static void requireWithinLimits(Circuit circuit) {
        if (circuit.qubits() > MAX_QUBITS || circuit.operations().size() > MAX_GATES) {
            throw new InvalidInputException(circuit + " is too large to optimize; the limits are " + MAX_GATES
                    + " operations and " + MAX_QUBITS + " qubits");
        }
    }

    private static StepCircuit routed(StepCircuit stepCircuit, Circuit given, CouplingGraph graph) {
        StepCircuit moved = StepConversion.of(Routing.of(StepConversion.toCircuit(stepCircuit, given), graph), 0);
        return stepCircuit.replacedBy(moved.steps(), moved.error());
    }
}
