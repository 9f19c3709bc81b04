package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.devices.gates.CircuitRebuilder;
import io.ketlane.gloa.internal.devices.gates.CircuitTraversal;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Puts every two-qubit gate on an edge of a coupling.
 *
 * <p>Each qubit is in its own place at every measurement, reset, condition and barrier, and at the end. So each stretch
 * of gates between those is routed by itself, in whichever of two ways takes fewer CX. A <em>bridge</em> is a ladder of
 * CX along a path, which moves no qubit. Swaps move qubits together, and are undone at the end of the stretch.
 */
public final class Routing {
    private static final int MAX_ADDED = 10_000_000;

    /** Swaps are tried with each of these weights on later gates: one short-sighted, and one far-sighted. */
    private static final double[] DECAYS = {0.5, 0.8};

    private final ShortestPaths distances;
    private final List<Operation> out = new ArrayList<>();
    private final List<Circuit.Barrier> barriers = new ArrayList<>();
    private final List<Unitary> stretch = new ArrayList<>();
    private final Elementary elementary = new Elementary(stretch::add);
    private final InterruptPoll poll = new InterruptPoll();

    /** The CX gates that routes have added so far. */
    private long added;

    private Routing(ShortestPaths distances) {
        this.distances = distances;
    }

    /** Whether a circuit needs no routing: every pair is coupled, or each gate is on one qubit or on an edge. */
    public static boolean isPlaced(Circuit circuit, CouplingGraph graph) {
        boolean[] joined = {true};
        if (!graph.isComplete()) {
            CircuitTraversal.forEachGate(circuit.operations(), gate -> {
                List<Integer> qubits = gate.qubits();
                joined[0] &= qubits.size() < 2 || (qubits.size() == 2 && graph.joins(qubits.get(0), qubits.get(1)));
            });
        }
        return joined[0];
    }

    /**
     * The same unitary, global phase included, in CX, one-qubit gates and GPHASE.
     *
     * @throws InvalidInputException if a gate joins qubits that the coupling does not connect
     */
    public static Circuit of(Circuit circuit, CouplingGraph graph) {
        Routing routing = new Routing(new ShortestPaths(graph));
        List<Operation> operations = circuit.operations();
        BitSet last = graph.isComplete() ? new BitSet() : lastMeasurements(circuit);
        List<Operation> postponed = new ArrayList<>();
        CircuitTraversal.inOrder(
                operations.size(),
                circuit.barriers(),
                index -> {
                    if (last.get(index)) {
                        postponed.add(operations.get(index));
                    } else {
                        routing.add(operations.get(index));
                    }
                },
                routing::addBarrier);
        routing.flush();
        routing.out.addAll(postponed);
        return CircuitRebuilder.like(circuit, routing.out, routing.barriers);
    }

    /**
     * The measurements that nothing later depends on. They are moved to the end. Otherwise a route could pass through a
     * qubit after its measurement, and the circuit would no longer have a single final state.
     */
    private static BitSet lastMeasurements(Circuit circuit) {
        BitSet last = new BitSet();
        BitSet usedQubits = new BitSet();
        BitSet usedBits = new BitSet();
        List<Operation> operations = circuit.operations();
        int from =
                circuit.barriers().isEmpty() ? 0 : circuit.barriers().getLast().position();
        for (int i = operations.size() - 1; i >= from && !(operations.get(i) instanceof Operation.If); i--) {
            if (operations.get(i) instanceof Operation.Measure(int qubit, int bit)) {
                if (!usedQubits.get(qubit) && !usedBits.get(bit)) {
                    last.set(i);
                    continue;
                }
                usedBits.set(bit);
            }
            operations.get(i).qubits().forEach(usedQubits::set);
        }
        return last;
    }

    private void add(Operation operation) {
        if (operation instanceof Unitary gate) {
            poll.tick();
            elementary.add(gate);
            return;
        }
        flush();
        out.add(
                operation instanceof Operation.If(var bits, var value, var then, var otherwise)
                        ? new Operation.If(bits, value, routedSide(then), routedSide(otherwise))
                        : operation);
    }

    private void addBarrier(List<Integer> qubits) {
        flush();
        barriers.add(new Circuit.Barrier(out.size(), qubits));
    }

    private List<Operation> routedSide(List<Operation> side) {
        Routing routing = new Routing(distances);
        routing.added = added;
        side.forEach(routing::add);
        routing.flush();
        added = routing.added;
        return routing.out;
    }

    /** Routes the gates since the last operation that needs every qubit in its own place. */
    private void flush() {
        long given = 0;
        long bridged = 0;
        for (Unitary gate : stretch) {
            if (!gate.controls().isEmpty()) {
                given++;
                bridged += RoutedCircuit.bridgeCost(distances.between(
                        gate.controls().getFirst().qubit(), gate.targets().getFirst()));
            }
        }
        if (bridged == given) {
            out.addAll(stretch);
        } else {
            RoutedCircuit best = cheapest(bridged, given + MAX_ADDED - added);
            added += best.cxCount - given;
            best.writeTo(out);
        }
        stretch.clear();
    }

    /**
     * The stretch by swaps if that takes fewer than the {@code bridged} CX of bridges alone, and otherwise by bridges.
     */
    private RoutedCircuit cheapest(long bridged, long allowed) {
        RoutedCircuit best = null;
        for (double decay : DECAYS) {
            RoutedCircuit swapped = LookAheadRouter.route(
                    stretch, distances, decay, best == null ? Math.min(bridged, allowed) : best.cxCount);
            best = swapped == null ? best : swapped;
        }
        if (best != null) {
            return best;
        } else if (bridged > allowed) {
            throw new InvalidInputException(
                    "the coupling would add more than the limit of " + MAX_ADDED + " two-qubit gates");
        }
        RoutedCircuit bridges = new RoutedCircuit(distances);
        stretch.forEach(bridges::add);
        return bridges;
    }
}
