package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Span;
import io.ketlane.engine.internal.plan.scheduling.Pass.Kind;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.Table;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** One stage's passes so far, and the frame that the next one finds its data in. */
final class PassList {
    final Carry carry;
    final Geometry geometry;
    final Frame frame;
    private final List<Pass> passes = new ArrayList<>();
    private long tableBytes;
    private long reach;

    PassList(Carry carry, Frame frame) {
        this.carry = carry;
        this.frame = frame;
        geometry = carry.geometry;
    }

    /** Visits every cell that may hold something, with the targets 0. A table entry is 2^entryCellBits cells. */
    Route route(long targets, Controls controls, Span span, int entryCellBits) {
        return frame.route(carry.live & ~targets, controls, span, geometry.cellBits() + entryCellBits);
    }

    /** The qubits that a table's index may have to tell apart, beside the lanes and these. */
    long indexed(long targets) {
        return carry.live & ~(frame.laneMask() | targets);
    }

    void add(Kind kind, Route route, long[] rows, @Nullable Table table) {
        add(new Pass(kind, route, rows, Pass.NONE, Pass.NONE, null, table, tableBytes));
    }

    void addInLanes(Route route, int laneBit, Table table) {
        add(new Pass(Kind.MATRIX_IN_LANES, route, frame.rows(), laneBit, Pass.NONE, null, table, tableBytes));
    }

    void addLaneSwap(Route route, Transfer transfer) {
        add(new Pass(Kind.SWAP_LANES, route, transfer.fromRows(), Pass.NONE, Pass.NONE, transfer, null, tableBytes));
    }

    /** Reads a gradient's sums just after this rotation, if it has a parameter. */
    void probe(Primitive.Rotation rotation, int pendingSlot) {
        if (carry.isProbed(rotation)) {
            Route route = route(rotation.targets(), Controls.NONE, Span.EMPTY, 0);
            long[] rows = frame.rows(rotation.targets());
            add(new Pass(Kind.PROBE, route, rows, Pass.NONE, carry.probes.size(), null, null, tableBytes));
            carry.probes.add(new Probe(rotation, pendingSlot));
        }
    }

    boolean isEmpty() {
        return passes.isEmpty();
    }

    Stage.Blocked toStage(long block, Stage.@Nullable Packing packing) {
        return new Stage.Blocked(block, carry.live & ~block, List.copyOf(passes), packing, reach, tableBytes);
    }

    private void add(Pass pass) {
        if (!pass.staysInTable(geometry)) {
            throw new IllegalStateException("a pass reaches outside its table");
        }
        passes.add(pass);
        reach |= pass.route().reach() >>> Walk.SHIFT;
        for (long row : pass.rows()) {
            reach |= row;
        }
        Table table = pass.table();
        if (table != null) {
            tableBytes += BitUtil.align(geometry.bytesOf(table.size()), Buffer.ALIGNMENT);
        }
    }
}
