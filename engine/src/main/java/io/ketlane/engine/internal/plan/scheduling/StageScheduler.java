package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Dense;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders one stage's primitives so that rotations run in pairs, and qubits enter and leave the lanes seldom. */
final class StageScheduler {
    /** Up to this many gates on a lane qubit are cheaper done in the lanes than with a swap out and back. */
    private static final int MAX_IN_LANES = 2;

    private static final int PARTNERS_TRIED = 4;

    private static final class Node {
        final Primitive primitive;
        /** The qubits that it wants out of the lanes. */
        final long needs;

        final int order;
        final List<Node> followers = new ArrayList<>(2);
        int waitingFor;
        /** The cost of the longest chain that starts here. */
        double height;

        boolean done;

        Node(Primitive primitive, int order) {
            this.primitive = primitive;
            this.order = order;
            needs = primitive.targets()
                    | (primitive instanceof Flip || primitive instanceof Dense ? primitive.reads() : 0);
        }
    }

    private final Carry carry;
    private final PassBuilder builder;
    private final Frame frame;
    /** For each qubit, the nodes that need it, in order. */
    private final List<ArrayDeque<Node>> uses = new ArrayList<>();

    private final ArrayDeque<Node> arrived = new ArrayDeque<>();
    /** Ready rotations outside the lanes, tallest first. */
    private final List<Node> rotations = new ArrayList<>();
    /** Ready nodes that need a lane qubit, tallest first. */
    private final List<Node> stuck = new ArrayList<>();

    StageScheduler(Carry carry, PassBuilder builder, List<Primitive> primitives) {
        this.carry = carry;
        this.builder = builder;
        frame = builder.frame();
        link(primitives);
    }

    private void link(List<Primitive> primitives) {
        int qubits = carry.geometry.qubits();
        @Nullable Node[] writers = new Node[qubits];
        List<List<Node>> readers = new ArrayList<>();
        for (int qubit = 0; qubit < qubits; qubit++) {
            readers.add(new ArrayList<>());
            uses.add(new ArrayDeque<>());
        }
        List<Node> nodes = new ArrayList<>(primitives.size());
        for (Primitive primitive : primitives) {
            Node node = new Node(primitive, nodes.size());
            nodes.add(node);
            long targets = primitive.targets();
            for (long rest = targets | primitive.reads(); rest != 0; rest &= rest - 1) {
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
        for (Node node : nodes.reversed()) {
            for (Node follower : node.followers) {
                node.height = Math.max(node.height, follower.height);
            }
            node.height += node.primitive.cost();
        }
    }

    private static void follow(@Nullable Node earlier, Node later) {
        if (earlier != null) {
            earlier.followers.add(later);
            later.waitingFor++;
        }
    }

    void run() {
        while (true) {
            while (!arrived.isEmpty()) {
                admit(arrived.poll());
            }
            if (rotations.size() >= 2) {
                rotatePair();
            } else if (!unstick()) {
                if (rotations.isEmpty()) {
                    return;
                }
                execute(rotations.removeFirst());
            }
        }
    }

    private void admit(Node node) {
        if ((node.needs & frame.laneMask()) != 0) {
            insert(stuck, node);
        } else if (node.primitive instanceof Rotation) {
            insert(rotations, node);
        } else {
            execute(node);
        }
    }

    private static void insert(List<Node> tallestFirst, Node node) {
        int at = tallestFirst.size();
        while (at > 0 && tallestFirst.get(at - 1).height < node.height) {
            at--;
        }
        tallestFirst.add(at, node);
    }

    private void rotatePair() {
        Node first = rotations.removeFirst();
        int partner = 0;
        for (int i = 0; i < Math.min(PARTNERS_TRIED, rotations.size()); i++) {
            if (builder.fitsOneTable(first.needs | rotations.get(i).needs)) {
                partner = i;
                break;
            }
        }
        Node second = rotations.remove(partner);
        builder.rotatePair((Rotation) first.primitive, (Rotation) second.primitive);
        complete(first);
        complete(second);
    }

    /** Gets the most urgent stuck node going, if there is one and there is room. */
    private boolean unstick() {
        if (stuck.isEmpty()) {
            return false;
        }
        Node node = stuck.getFirst();
        long inLanes = node.needs & frame.laneMask();
        if (worthStayingInLane(Long.numberOfTrailingZeros(inLanes))) {
            execute(stuck.removeFirst());
            return true;
        }
        long kept = node.needs | (rotations.isEmpty() ? 0 : rotations.getFirst().needs);
        if (Long.bitCount(frame.cellQubits() & ~kept) < Long.bitCount(inLanes)) {
            return false;
        }
        for (int qubit : Bits.list(inLanes)) {
            int lane = frame.laneOf(qubit);
            builder.swapLane(lane, leastNeeded(frame.cellQubits() & ~kept, lane));
        }
        arrived.addAll(stuck);
        stuck.clear();
        return true;
    }

    private boolean worthStayingInLane(int qubit) {
        int count = 0;
        for (Node node : remainingUses(qubit)) {
            boolean able = node.primitive instanceof Multiplexer
                    || (node.primitive instanceof Rotation rotation && !carry.isProbed(rotation));
            // A guest in the lane has to leave anyway.
            if (!able || ++count > MAX_IN_LANES || frame.laneOf(qubit) != qubit) {
                return false;
            }
        }
        return true;
    }

    /** The qubit whose next use is furthest off. Of those that are done, the lane's own saves a swap at the end. */
    private int leastNeeded(long candidates, int lane) {
        int best = -1;
        long bestDistance = -1;
        for (int qubit : Bits.list(candidates)) {
            Node next = remainingUses(qubit).peek();
            long distance = next == null ? Integer.MAX_VALUE + preference(qubit, lane) : next.order;
            if (distance >= bestDistance) {
                best = qubit;
                bestDistance = distance;
            }
        }
        return best;
    }

    /** Among qubits that are done: the lane's own, then one that belongs in no lane. */
    private long preference(int qubit, int lane) {
        if (qubit == lane) {
            return 2;
        }
        return qubit >= frame.laneCount() ? 1 : 0;
    }

    private ArrayDeque<Node> remainingUses(int qubit) {
        ArrayDeque<Node> nodes = uses.get(qubit);
        while (!nodes.isEmpty() && nodes.peek().done) {
            nodes.poll();
        }
        return nodes;
    }

    private void execute(Node node) {
        switch (node.primitive) {
            case Phase phase -> builder.phase(phase);
            case Flip flip -> builder.flip(flip);
            case Rotation rotation -> builder.rotate(rotation);
            case Multiplexer gate -> builder.multiplex(gate, -1);
            case Dense gate -> builder.dense(gate);
            case Primitive.Permutation _ -> throw new IllegalStateException("a permutation has a stage of its own");
        }
        complete(node);
    }

    private void complete(Node node) {
        node.done = true;
        for (Node follower : node.followers) {
            if (--follower.waitingFor == 0) {
                arrived.add(follower);
            }
        }
    }
}
