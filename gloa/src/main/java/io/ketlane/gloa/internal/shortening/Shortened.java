package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.gates.Tally;
import io.ketlane.gloa.internal.gates.Walks;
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

    public static Shortened of(Circuit given, Graph graph, Settings settings, Deadline deadline) {
        boolean placed = Routing.isPlaced(given, graph);
        Circuit routed = placed ? given : Routing.of(given, graph);
        double begun = deadline.seconds();
        Translation plain = Translation.of(routed, settings.gates(), settings.epsilon());
        // The last translation takes about as long as this one did.
        Shortening shortening = new Shortening(settings, deadline.leaving(deadline.seconds() - begun));
        Sketch sketch = Sketches.of(
                given, settings.epsilon() / 32 / Math.max(1, given.operations().size()));
        if (!placed) {
            // Gates that cancel need no route, and once they have one they are hard to tell.
            sketch = shortening.tidied(sketch);
            Sketch moved = Sketches.of(Routing.of(Sketches.toCircuit(sketch, given), graph), 0);
            sketch = sketch.replacedBy(moved.steps(), moved.error());
        }
        sketch = shortening.shortest(sketch, graph);
        Translation shorter = Translation.of(
                Sketches.toCircuit(sketch, given),
                settings.gates(),
                Math.max(settings.epsilon() / 2, settings.epsilon() - sketch.error()));
        boolean better = isBetter(shorter.circuit(), plain.circuit(), settings.gates());
        Circuit circuit = better ? shorter.circuit() : plain.circuit();
        return new Shortened(
                circuit,
                Tally.of(circuit),
                Math.max(
                        written(routed, settings.gates()),
                        Tally.of(plain.circuit()).twoQubitGates()),
                better ? sketch.error() + shorter.error() : plain.error(),
                shortening.rounds,
                deadline.seconds());
    }

    /** Refuses a circuit that is too large, before anything is made for it. */
    public static void requireFit(Circuit circuit) {
        if (circuit.qubits() > MAX_QUBITS || circuit.operations().size() > MAX_GATES) {
            throw new InvalidInputException(circuit + " is too large to optimize; the limits are " + MAX_GATES
                    + " operations and " + MAX_QUBITS + " qubits");
        }
        int[] parts = {0};
        Elementary elementary = new Elementary(_ -> {
            if (++parts[0] > MAX_GATES) {
                throw new InvalidInputException(
                        "the circuit's wide gates come to more than the limit of " + MAX_GATES + " elementary ones");
            }
        });
        Walks.forEachGate(circuit.operations(), gate -> {
            if (gate.qubits().size() > 2) {
                elementary.add(gate);
            }
        });
    }

    /** The two-qubit gates that a circuit has if each gate that the set lacks is written in CX. */
    private static int written(Circuit circuit, Alphabet gates) {
        int[] count = {0};
        Elementary elementary =
                new Elementary(part -> count[0] += part.controls().size());
        Walks.forEachGate(circuit.operations(), gate -> {
            if (gate.qubits().size() == 2 && gates.allows(gate)) {
                count[0]++;
            } else if (gate.qubits().size() > 1) {
                elementary.add(gate);
            }
        });
        return count[0];
    }

    /** It may have no more two-qubit gates, nor over a finite set more T gates. Then fewer gates and less depth count. */
    private static boolean isBetter(Circuit circuit, Circuit other, Alphabet gates) {
        Tally own = Tally.of(circuit);
        Tally theirs = Tally.of(other);
        int pairs = own.twoQubitGates() - theirs.twoQubitGates();
        int tGates = gates.isFinite() ? own.tCount() - theirs.tCount() : 0;
        if (pairs != 0 || tGates != 0) {
            return pairs <= 0 && tGates <= 0;
        }
        return own.gates() != theirs.gates() ? own.gates() < theirs.gates() : circuit.depth() < other.depth();
    }
}
