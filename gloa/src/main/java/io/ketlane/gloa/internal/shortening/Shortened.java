package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.gates.Tally;
import io.ketlane.gloa.internal.natives.Routing;
import io.ketlane.gloa.internal.natives.Translation;
import io.ketlane.gloa.internal.search.Deadline;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Sketches;

/**
 * A circuit after shortening, in a gate set's own gates and on a coupling.
 *
 * @param before the two-qubit gates that it had; see {@link Optimization#twoQubitGatesBefore}
 * @param error a bound on the operator distance from the original, up to a phase
 */
public record Shortened(Circuit circuit, Tally tally, int before, double error, int rounds, double seconds) {
    /** The tableau that merges rotations takes n²/2 bytes. */
    private static final int MAX_QUBITS = 10_000;

    private static final int MAX_GATES = 5_000_000;

    /** The share of epsilon for rounding the given gates' angles. Each elementary gate has at most three. */
    private static final double READING = 1.0 / 32;

    public static Shortened of(Circuit given, Graph graph, Settings settings, Deadline deadline) {
        Expansion expansion = new Expansion(given, settings.gates(), MAX_GATES);
        boolean placed = Routing.isPlaced(given, graph);
        Circuit routed = placed ? given : Routing.of(given, graph);
        Baseline baseline = new Baseline(routed, settings);
        int written = placed ? expansion.twoQubitGates : Tally.of(routed).twoQubitGates();
        int before = Math.max(written, baseline.twoQubitGates);

        Shortening shortening = new Shortening(settings, deadline.leaving(baseline.seconds));
        Sketch sketch = Sketches.of(given, READING * settings.epsilon() / Math.max(1, expansion.gates));
        // Gates that cancel need no route, and once they have one they are hard to tell.
        sketch = shortening.shortest(placed ? sketch : routed(shortening.tidied(sketch), given, graph), graph);
        Translation shorter = Translation.of(
                Sketches.toCircuit(sketch, given),
                settings.gates(),
                Math.max(settings.epsilon() / 2, settings.epsilon() - sketch.error()));

        Translation best = baseline.losesTo(shorter.circuit())
                ? new Translation(shorter.circuit(), sketch.error() + shorter.error())
                : baseline.plain();
        return new Shortened(
                best.circuit(), Tally.of(best.circuit()), before, best.error(), shortening.rounds, deadline.seconds());
    }

    /** Refuses a circuit that is too large, before anything is made for it. */
    public static void requireFit(Circuit circuit) {
        if (circuit.qubits() > MAX_QUBITS || circuit.operations().size() > MAX_GATES) {
            throw new InvalidInputException(circuit + " is too large to optimize; the limits are " + MAX_GATES
                    + " operations and " + MAX_QUBITS + " qubits");
        }
    }

    private static Sketch routed(Sketch sketch, Circuit given, Graph graph) {
        Sketch moved = Sketches.of(Routing.of(Sketches.toCircuit(sketch, given), graph), 0);
        return sketch.replacedBy(moved.steps(), moved.error());
    }
}
