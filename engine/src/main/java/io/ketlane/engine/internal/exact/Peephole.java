package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a constant circuit as CX and one-qubit gates, merging the latter and cancelling the former. */
public final class Peephole {
    private static final int LOOK_BACK = 16;

    /** A CX, or a one-qubit gate when the control is negative. */
    private static final class Node {
        final int control;
        final int target;
        Matrix2 matrix;
        boolean removed;

        Node(int control, int target, Matrix2 matrix) {
            this.control = control;
            this.target = target;
            this.matrix = matrix;
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final List<List<Node>> wires = new ArrayList<>();
    private double globalPhase;

    private Peephole(int qubits) {
        for (int qubit = 0; qubit < qubits; qubit++) {
            wires.add(new ArrayList<>());
        }
    }

    /** The same unitary exactly. Its global phase becomes two leading gates, since OpenQASM 2 has no other way. */
    public static Circuit optimise(Circuit circuit) {
        Peephole peephole = new Peephole(circuit.qubits());
        Elementary elementary = new Elementary(peephole::add);
        circuit.operations().forEach(operation -> elementary.add((Unitary) operation));
        List<Unitary> gates = new ArrayList<>();
        for (Node node : peephole.nodes) {
            if (!node.removed && node.control >= 0) {
                gates.add(Operation.of(Gate.X, node.target).controlledBy(node.control));
            } else if (!node.removed) {
                Elementary.standardGates(node.matrix, node.target, gate -> {
                    if (!peephole.takePhase(gate)) {
                        gates.add(gate);
                    }
                });
            }
        }
        Circuit.Builder result = Circuit.builder(circuit.qubits());

        globalPhase(peephole.globalPhase).forEach(result::add);
        gates.forEach(result::add);
        return result.build();
    }

    /** A global phase as gates on qubit 0. */
    public static List<Unitary> globalPhase(double phase) {
        return Math.abs(phase) > Matrix2.NEGLIGIBLE
                ? List.of(Operation.of(Gate.u(Math.PI, phase, phase + Math.PI), 0), Operation.of(Gate.X, 0))
                : List.of();
    }

    private boolean takePhase(Unitary gate) {
        if (gate.targets().isEmpty()) {
            globalPhase = Elementary.wrap(
                    globalPhase + gate.gate().angles().getFirst().value());
        }
        return gate.targets().isEmpty();
    }

    private void add(Unitary gate) {
        if (!gate.controls().isEmpty()) {
            addCx(gate.controls().getFirst().qubit(), gate.targets().getFirst());
        } else if (!takePhase(gate)) {
            addOneQubit(gate.targets().getFirst(), GateMatrices.oneQubit(gate.gate()));
        }
    }

    private void addOneQubit(int qubit, Matrix2 matrix) {
        List<Node> wire = wires.get(qubit);
        if (wire.isEmpty() || wire.getLast().control >= 0) {
            wire.add(new Node(-1, qubit, Matrix2.IDENTITY));
            nodes.add(wire.getLast());
        }
        Node last = wire.getLast();
        last.matrix = matrix.times(last.matrix);
        Complex corner = last.matrix.get(0, 0);
        if (last.matrix.isCloseTo(Matrix2.IDENTITY.times(corner.re(), corner.im()))) {
            globalPhase = Elementary.wrap(globalPhase + corner.arg());
            wire.removeLast().removed = true;
        }
    }

    private void addCx(int control, int target) {
        int onControl = twin(control, control, target);
        int onTarget = twin(target, control, target);
        if (onControl >= 0 && onTarget >= 0) {
            remove(wires.get(control), onControl);
            remove(wires.get(target), onTarget);
        } else {
            Node node = new Node(control, target, Matrix2.X);
            nodes.add(node);
            wires.get(control).add(node);
            wires.get(target).add(node);
        }
    }

    /** The place on a wire of the last equal CX, if everything after it there commutes with it; else -1. */
    private int twin(int qubit, int control, int target) {
        List<Node> wire = wires.get(qubit);
        for (int at = wire.size() - 1; at >= Math.max(0, wire.size() - LOOK_BACK); at--) {
            Node node = wire.get(at);
            if (node.control == control && node.target == target) {
                return at;
            }
            if (!(qubit == control ? commutesOnControl(node, control) : commutesOnTarget(node, target))) {
                break;
            }
        }
        return -1;
    }

    private static boolean commutesOnControl(Node node, int control) {
        return node.control >= 0 ? node.control == control : node.matrix.isDiagonal();
    }

    private static boolean commutesOnTarget(Node node, int target) {
        return node.control >= 0
                ? node.target == target
                : Matrix2.H.times(node.matrix).times(Matrix2.H).isDiagonal();
    }

    private static void remove(List<Node> wire, int at) {
        wire.remove(at).removed = true;
        if (at > 0 && at < wire.size() && wire.get(at - 1).control < 0 && wire.get(at).control < 0) {
            Node later = wire.remove(at);
            later.removed = true;
            wire.get(at - 1).matrix = later.matrix.times(wire.get(at - 1).matrix);
        }
    }
}
