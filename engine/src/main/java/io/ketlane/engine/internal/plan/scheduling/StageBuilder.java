package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds one stage from primitives in the order that they are given, with the moves into and out of the lanes. */
final class StageBuilder {
    final Frame frame;
    final PhasePasses phases;
    final RotationPasses rotations;
    final MatrixPasses matrices;
    final boolean inPlace;

    private final PlanningState planning;
    private final PassList passes;
    private final long block;

    /** Where the block lies in the state. */
    private final Frame home;

    /** The block's qubits whose cells are loaded. The rest are 0, and may not have been written. */
    private final long loaded;

    private Transfer load;

    /** A lane, and the qubit that is to take the place of the one there. */
    record Swap(int lane, int qubit) {}

    StageBuilder(PlanningState planning, long block, boolean inPlace) {
        this.planning = planning;
        this.block = block;
        this.inPlace = inPlace;
        frame = new Frame(planning.geometry, block, inPlace);
        home = new Frame(planning.geometry, block, true);
        passes = new PassList(planning, frame);
        phases = new PhasePasses(passes);
        rotations = new RotationPasses(passes, phases);
        matrices = new MatrixPasses(passes, phases);
        loaded = frame.cellQubits() & planning.live;
        load = Transfer.plain(home.inOrder(loaded).walk(), frame.inOrder(loaded).walk());
    }

    void flip(Primitive.Flip flip) {
        planning.live |= flip.targets();
        frame.flip(flip);
        planning.pending.flip(flip);
    }

    /** Whether the passes find the block in one piece, as the rotation kernels need. */
    boolean isContiguous() {
        return !inPlace || block == Bits.below(planning.geometry.blockQubits());
    }

    /** Whether lanes can change as the block is loaded, at no cost. */
    boolean canSwapOnLoad() {
        return !inPlace && loaded == frame.cellQubits();
    }

    /** Makes one or two swaps as the block is loaded. Nothing else may have happened yet. */
    void swapOnLoad(List<Swap> swaps) {
        load = transfer(home, frame, entering(swaps), swaps);
        record(swaps);
    }

    /** Makes one or two swaps in one pass. */
    void swap(List<Swap> swaps) {
        long[] moving = entering(swaps);
        Route route = passes.route(moving[0] | moving[1], Controls.NONE, Span.EMPTY, 0);
        long[] rows = frame.rows(moving);
        passes.addLaneSwap(route, new Transfer(route.walk(), rows, route.walk(), rows, lane(swaps, 0), lane(swaps, 1)));
        record(swaps);
    }

    /** The finished stage, or null if it would do nothing. */
    Stage.@Nullable Blocked finish() {
        if (passes.isEmpty() && frame.isHome() && (planning.live & ~planning.written) == 0) {
            return null;
        }
        List<Swap> last = swapsHome();
        while (!last.isEmpty() && (inPlace || last.size() < strayLanes() || !bringsHome(last))) {
            swap(last);
            last = swapsHome();
        }
        if (inPlace) {
            sortCells();
            return passes.toStage(block, null);
        }
        planning.written = block
                | planning.live
                | (planning.written == Bits.below(planning.geometry.qubits()) ? planning.written : 0);
        return passes.toStage(block, packing(last));
    }

    /** Qubits leave the lanes into each other's places. A stage in place has no last copy to put that right. */
    private void sortCells() {
        for (int qubit : Bits.list(frame.cellQubits())) {
            int other = frame.qubitAtHomeOf(qubit);
            if (other != qubit) {
                long[] rows = frame.rows(1L << qubit, 1L << other);
                Route route = passes.route(Bits.of(qubit, other), Controls.NONE, Span.EMPTY, 0);
                passes.add(Kernel.SWAP_CELLS, route, new long[] {rows[1], rows[2]}, null);
                frame.swapCells(qubit, other);
            }
        }
    }

    /** The store makes the last swaps. */
    private Stage.Packing packing(List<Swap> swaps) {
        boolean clears = loaded != home.cellQubits();
        long[] moving = {0, 0};
        if (!swaps.isEmpty()) {
            moving = entering(swaps);
            for (int i = 0; i < swaps.size(); i++) {
                moving[i] = 1L << frame.qubitInLane(swaps.get(i).lane);
            }
            record(swaps);
        }
        Route result = frame.inOrder(frame.cellQubits() & ~(moving[0] | moving[1]));
        Transfer store = swaps.isEmpty()
                ? Transfer.plain(result.walk(), home.inOrder(home.cellQubits()).walk())
                : transfer(frame, home, moving, swaps);
        return new Stage.Packing(
                clears, load, result, store, clears && planning.isProbing() ? wholeUnload() : load.reversed());
    }

    private Transfer wholeUnload() {
        Frame packed = new Frame(planning.geometry, block, false);
        return Transfer.plain(
                packed.inOrder(home.cellQubits()).walk(),
                home.inOrder(home.cellQubits()).walk());
    }

    /** Up to two swaps that bring qubits back to their own lanes, or else one that frees a qubit from another's. */
    private List<Swap> swapsHome() {
        List<Swap> swaps = new ArrayList<>(2);
        for (int lane = 0; lane < frame.laneCount() && swaps.size() < 2; lane++) {
            if (!Bits.has(frame.laneMask(), lane)) {
                swaps.add(new Swap(lane, lane));
            }
        }
        for (int lane = 0; lane < frame.laneCount() && swaps.isEmpty(); lane++) {
            if (frame.qubitInLane(lane) != lane) {
                swaps.add(new Swap(lane, Long.SIZE - 1 - Long.numberOfLeadingZeros(frame.cellQubits())));
            }
        }
        return swaps;
    }

    private int strayLanes() {
        int count = 0;
        for (int lane = 0; lane < frame.laneCount(); lane++) {
            count += frame.qubitInLane(lane) == lane ? 0 : 1;
        }
        return count;
    }

    private static boolean bringsHome(List<Swap> swaps) {
        return swaps.getFirst().lane == swaps.getFirst().qubit;
    }

    private Transfer transfer(Frame from, Frame to, long[] moving, List<Swap> swaps) {
        long others = home.cellQubits() & ~(moving[0] | moving[1]);
        return new Transfer(
                from.inOrder(others).walk(),
                from.rows(moving),
                to.inOrder(others).walk(),
                to.rows(moving),
                lane(swaps, 0),
                lane(swaps, 1));
    }

    /** The two qubits that the kernel's four cells span. With one swap, another comes along unchanged. */
    private long[] entering(List<Swap> swaps) {
        long first = 1L << swaps.getFirst().qubit;
        long others = frame.cellQubits() & ~first;
        long companion = Long.lowestOneBit((others & planning.live) != 0 ? others & planning.live : others);
        return new long[] {first, swaps.size() > 1 ? 1L << swaps.get(1).qubit : companion};
    }

    private static int lane(List<Swap> swaps, int i) {
        return i < swaps.size() ? swaps.get(i).lane : Transfer.NO_LANE;
    }

    private void record(List<Swap> swaps) {
        for (Swap swap : swaps) {
            frame.swapLane(swap.lane, swap.qubit);
        }
    }
}
