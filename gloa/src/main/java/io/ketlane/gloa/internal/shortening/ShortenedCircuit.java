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

/**
 * A circuit after shortening, in a gate set's own gates and on a coupling.
 *
 * @param before the two-qubit gates that it had; see {@code Optimization.twoQubitGatesBefore}
 * @param error a bound on the operator distance from the original, up to a phase
 */
public record ShortenedCircuit(
        Circuit circuit, GateCounts tally, int before, double error, int rounds, double seconds) {
    /** The tableau that merges rotations takes n²/2 bytes. */
    private static final int MAX_QUBITS = 10_000;

    private static final int MAX_GATES = 5_000_000;

    /** The share of epsilon for rounding the given gates' angles. Each elementary gate has at most three. */
    private static final double READING = 1.0 / 32;

    public static ShortenedCircuit of(
            Circuit given, CouplingGraph graph, OptimizerSettings settings, Deadline deadline) {
        ElementaryCounts expansion = new ElementaryCounts(given, settings.gates(), MAX_GATES);
        boolean placed = Routing.isPlaced(given, graph);
        Circuit routed = placed ? given : Routing.of(given, graph);
        Baseline baseline = new Baseline(routed, settings);
        int written = placed ? expansion.twoQubitGates : GateCounts.of(routed).twoQubitGates();
        int before = Math.max(written, baseline.twoQubitGates);

        ShorteningLoop shortening = new ShorteningLoop(settings, deadline.leaving(baseline.seconds));
        StepCircuit sketch = StepConversion.of(given, READING * settings.epsilon() / Math.max(1, expansion.gates));
        // Gates that cancel need no route, and once they have one they are hard to tell.
        sketch = shortening.shortest(placed ? sketch : routed(shortening.tidied(sketch), given, graph), graph);
        Translation shorter = Translation.of(
                StepConversion.toCircuit(sketch, given),
                settings.gates(),
                Math.max(settings.epsilon() / 2, settings.epsilon() - sketch.error()));

        Translation best = baseline.losesTo(shorter.circuit())
                ? new Translation(shorter.circuit(), sketch.error() + shorter.error())
                : baseline.plain();
        return new ShortenedCircuit(
                best.circuit(),
                GateCounts.of(best.circuit()),
                before,
                best.error(),
                shortening.rounds,
                deadline.seconds());
    }

    /** Refuses a circuit that is too large, before anything is made for it. */
    public static void requireFit(Circuit circuit) {
        if (circuit.qubits() > MAX_QUBITS || circuit.operations().size() > MAX_GATES) {
            throw new InvalidInputException(circuit + " is too large to optimize; the limits are " + MAX_GATES
                    + " operations and " + MAX_QUBITS + " qubits");
        }
    }

    private static StepCircuit routed(StepCircuit sketch, Circuit given, CouplingGraph graph) {
        StepCircuit moved = StepConversion.of(Routing.of(StepConversion.toCircuit(sketch, given), graph), 0);
        return sketch.replacedBy(moved.steps(), moved.error());
    }
}
