package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stage's primitives as a graph, in which each waits for those that it does not commute with. */
final class Dependencies {
    static final class Node {
        final Primitive primitive;

        /** The qubits that it wants out of the lanes. */
        final long needs;

        final int order;

        /** The cost of the longest chain that starts here. */
        double height;

        private final List<Node> followers = new ArrayList<>(2);
        private int waitingFor;
        private boolean done;

        private Node(Primitive primitive, int order) {
            this.primitive = primitive;
            this.order = order;
            boolean walksControls =
                    primitive instanceof Flip || primitive instanceof DenseGate || primitive instanceof Permutation;
            needs = walksControls ? primitive.qubitMask() : primitive.targets();
        }
    }

    /** Nodes that wait for nothing more, and that the scheduler has yet to see. */
    final ArrayDeque<Node> arrived = new ArrayDeque<>();

    /** For each qubit, the nodes that need it, in order. */
    private final List<ArrayDeque<Node>> uses = new ArrayList<>();

    private final List<List<Node>> readers = new ArrayList<>();
    private final @Nullable Node[] writers;

    Dependencies(List<Primitive> primitives, int qubits) {
        writers = new Node[qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            readers.add(new ArrayList<>());
            uses.add(new ArrayDeque<>());
        }
        Node[] nodes = new Node[primitives.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new Node(primitives.get(i), i);
            link(nodes[i]);
        }
        for (int i = nodes.length - 1; i >= 0; i--) {
            measure(nodes[i]);
        }
    }

    /** The nodes still to be done that need a qubit. Later ones may be done already. */
    ArrayDeque<Node> remainingUses(int qubit) {
        ArrayDeque<Node> nodes = uses.get(qubit);
        while (!nodes.isEmpty() && nodes.peek().done) {
            nodes.poll();
        }
        return nodes;
    }

    void complete(Node node) {
        node.done = true;
        for (int i = 0; i < node.followers.size(); i++) {
            Node follower = node.followers.get(i);
            if (--follower.waitingFor == 0) {
                arrived.add(follower);
            }
        }
    }

    private void link(Node node) {
        long targets = node.primitive.targets();
        for (long rest = node.primitive.qubitMask(); rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            follow(writers[qubit], node);
            if (Bits.has(targets, qubit)) {
                for (Node reader : readers.get(qubit)) {
                    follow(reader, node);
                }
                readers.get(qubit).clear();
                writers[qubit] = node;
            } else {
                readers.get(qubit).add(node);
            }
            if (Bits.has(node.needs, qubit)) {
                uses.get(qubit).add(node);
            }
        }
        if (node.waitingFor == 0) {
            arrived.add(node);
        }
    }

    private static void measure(Node node) {
        for (int i = 0; i < node.followers.size(); i++) {
            node.height = Math.max(node.height, node.followers.get(i).height);
        }
        node.height += node.primitive.cost();
    }

    private static void follow(@Nullable Node earlier, Node later) {
        if (earlier != null) {
            earlier.followers.add(later);
            later.waitingFor++;
        }
    }
}
