package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import io.ketlane.engine.internal.plan.scheduling.Dependencies.Node;
import io.ketlane.engine.internal.plan.scheduling.StageBuilder.Swap;
import java.util.ArrayList;
import java.util.List;

/** Orders one stage's primitives so that rotations share passes, and qubits enter and leave the lanes seldom. */
final class StageScheduler {
    private static final int PARTNERS_TRIED = 6;

    private final PlanningState planning;
    private final StageBuilder builder;
    private final Frame frame;
    private final Dependencies graph;
    private final LanePlanner lanes;

    /** Ready rotations outside the lanes, tallest first. */
    private final List<Node> rotations = new ArrayList<>();

    /** Ready nodes that need a lane qubit, tallest first. */
    private final List<Node> stuck = new ArrayList<>();

    StageScheduler(PlanningState planning, StageBuilder builder, List<Primitive> primitives) {
        this.planning = planning;
        this.builder = builder;
        frame = builder.frame;
        graph = new Dependencies(primitives, planning.geometry.qubits());
        lanes = new LanePlanner(graph, frame);
    }

    void run() {
        List<Swap> free = builder.canSwapOnLoad() ? lanes.swaps(0, 0) : List.of();
        if (!free.isEmpty()) {
            builder.swapOnLoad(free);
        }
        while (step()) {}
    }

    private boolean step() {
        Interrupts.check();
        while (!graph.arrived.isEmpty()) {
            admit(graph.arrived.poll());
        }
        if (countAwake() >= 2 || !unstick()) {
            if (rotations.isEmpty()) {
                return false;
            }
            rotate();
        }
        return true;
    }

    private int countAwake() {
        int count = 0;
        for (int i = 0; i < rotations.size() && count < 2; i++) {
            count += (rotations.get(i).needs & ~planning.live) == 0 ? 1 : 0;
        }
        return count;
    }

    private void admit(Node node) {
        if ((node.needs & frame.laneMask()) != 0) {
            insert(stuck, node);
        } else if (node.primitive instanceof PauliRotation
                || (node.primitive instanceof Rotation && builder.isContiguous())) {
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

    /** Makes a pass of the most urgent rotation, and of another if one suits it. */
    private void rotate() {
        // Waking a qubit doubles the cost of all that follows, so each waits until nothing else can go.
        long allowed = 0;
        for (Node node : rotations) {
            allowed |= (node.needs & ~planning.live) == 0 ? planning.live : 0;
        }
        if (allowed == 0) {
            Node first = rotations.getFirst();
            boolean level = rotations.size() > 1 && rotations.get(1).height > first.height - first.primitive.cost();
            allowed = planning.live | first.needs | (level ? rotations.get(1).needs : 0);
        }
        List<Node> nodes = new ArrayList<>(2);
        List<Primitive> group = new ArrayList<>(2);
        gather(nodes, group, allowed, true);
        gather(nodes, group, allowed, false);
        // A stage in place is often short, and a plain matrix leaves it no phase to sweep for at the end.
        if (builder.inPlace && group.size() == 1 && group.getFirst() instanceof Rotation only) {
            builder.matrices.rotate(only);
        } else {
            builder.rotations.add(group);
        }
        for (Node node : nodes) {
            graph.complete(node);
        }
    }

    /** With {@code blocking}, takes only partners that need no sweep of phases first. */
    private void gather(List<Node> nodes, List<Primitive> group, long allowed, boolean blocking) {
        int tried = 0;
        for (int i = 0; i < rotations.size() && group.size() < 2 && tried < PARTNERS_TRIED; ) {
            Node node = rotations.get(i);
            group.add(node.primitive);
            boolean suits = (node.needs & ~allowed) == 0;
            tried += suits ? 1 : 0;
            if (suits && (nodes.isEmpty() || builder.rotations.fitOneTable(group, blocking))) {
                nodes.add(rotations.remove(i));
            } else {
                group.removeLast();
                i++;
            }
        }
    }

    /** Gets the most urgent stuck node going, if there is one and there is room. */
    private boolean unstick() {
        if (stuck.isEmpty()) {
            return false;
        }
        Node node = stuck.getFirst();
        long inLanes = node.needs & frame.laneMask();
        if ((node.needs & ~planning.live) != 0
                && !rotations.isEmpty()
                && (countAwake() > 0 || rotations.getFirst().height >= node.height)) {
            return false;
        } else if (worthStayingInLane(node)) {
            execute(stuck.removeFirst());
            return true;
        }
        long kept = node.needs;
        for (Node ready : rotations) {
            kept |= (ready.needs & ~planning.live) == 0 ? ready.needs : 0;
        }
        if (Long.bitCount(frame.cellQubits() & ~kept) < Long.bitCount(inLanes)) {
            return false;
        }
        for (; inLanes != 0; inLanes = node.needs & frame.laneMask()) {
            builder.swap(lanes.swaps(inLanes, kept));
        }
        // A rotation that has yet to wake its qubit may have gone into a lane.
        graph.arrived.addAll(rotations);
        rotations.clear();
        graph.arrived.addAll(stuck);
        stuck.clear();
        return true;
    }

    /** A lane qubit's only gate is cheaper done in the lane, since a stage in place has no free copy to swap it back. */
    private boolean worthStayingInLane(Node node) {
        boolean able = node.primitive instanceof Multiplexer
                || (node.primitive instanceof Rotation rotation && !planning.isProbed(rotation));
        int qubit = Long.numberOfTrailingZeros(node.needs);
        // A qubit in another's lane has to leave anyway.
        return able
                && builder.inPlace
                && frame.laneOf(qubit) == qubit
                && graph.remainingUses(qubit).size() == 1;
    }

    private void execute(Node node) {
        Interrupts.check();
        // Not a switch on types, whose first use takes milliseconds to link.
        Primitive primitive = node.primitive;
        if (primitive instanceof Phase phase) {
            builder.phases.add(phase);
        } else if (primitive instanceof Flip flip) {
            builder.flip(flip);
        } else if (primitive instanceof Multiplexer gate) {
            builder.matrices.multiplex(gate);
        } else if (primitive instanceof DenseGate gate) {
            builder.matrices.dense(gate);
        } else if (primitive instanceof Permutation gate) {
            builder.matrices.permute(gate);
        } else {
            builder.matrices.rotate((Rotation) primitive);
        }
        graph.complete(node);
    }
}
