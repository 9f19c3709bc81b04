package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Span;
import io.ketlane.engine.internal.plan.tables.PhaseProduct;
import io.ketlane.engine.internal.plan.tables.PhaseTable;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.RotationTable;
import io.ketlane.engine.internal.plan.tables.RunProbe;
import io.ketlane.engine.internal.plan.tables.Table;
import io.ketlane.engine.internal.plan.tables.TableProbe;
import io.ketlane.engine.internal.plan.tables.Term;
import io.ketlane.engine.internal.plan.tables.WithAdjoint;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** One stage's passes so far, and the frame that the next one finds its data in. */
final class PassList {
    final PlanningState planning;
    final Geometry geometry;
    final Frame frame;
    private final List<Pass> passes = new ArrayList<>();
    private long tableBytes;
    private long reach;

    PassList(PlanningState planning, Frame frame) {
        this.planning = planning;
        this.frame = frame;
        geometry = planning.geometry;
    }

    /** Visits every cell that may hold something, with the targets 0. A table entry is 2^entryCellBits cells. */
    Route route(long targets, Controls controls, Span span, int entryCellBits) {
        return frame.route(planning.live & ~targets, controls, span, geometry.cellBits() + entryCellBits);
    }

    /** The qubits that a table's index may have to tell apart, beside the lanes and these. */
    long indexed(long targets) {
        return planning.live & ~(frame.laneMask() | targets);
    }

    void add(Kernel kernel, Route route, long[] rows, @Nullable Table table) {
        addProbed(kernel, route, rows, undoable(table), planning.isProbing() ? probeOf(table, rows) : null);
    }

    void addInLanes(Route route, int laneBit, Table table) {
        add(new Pass(
                Kernel.MATRIX_IN_LANES,
                route,
                frame.rows(),
                laneBit,
                null,
                Pass.NONE,
                null,
                undoable(table),
                tableBytes));
    }

    void addLaneSwap(Route route, Transfer transfer) {
        add(new Pass(
                Kernel.SWAP_LANES, route, transfer.fromRows(), Pass.NONE, null, Pass.NONE, transfer, null, tableBytes));
    }

    /** Reads a gradient's sums just after this rotation, if it has a parameter. */
    void probe(Primitive.Rotation rotation, int pendingSlot) {
        if (planning.isProbed(rotation)) {
            Route route = route(rotation.targets(), Controls.NONE, Span.EMPTY, 0);
            long[] rows = frame.rows(rotation.targets());
            addProbed(Kernel.PROBE, route, rows, null, new RunProbe(rotation, pendingSlot));
        }
    }

    boolean isEmpty() {
        return passes.isEmpty();
    }

    Stage.Blocked toStage(long block, Stage.@Nullable Packing packing) {
        return new Stage.Blocked(block, planning.live & ~block, List.copyOf(passes), packing, reach, tableBytes);
    }

    private @Nullable Table undoable(@Nullable Table table) {
        return planning.isProbing() && table instanceof Table.OfMatrices matrices ? new WithAdjoint(matrices) : table;
    }

    /** Null for a pass that reads no slopes. */
    private @Nullable Probe probeOf(@Nullable Table table, long[] rows) {
        List<TableProbe.Part> parts = new ArrayList<>(3);
        double scale = -2;
        if (table instanceof PhaseTable phases) {
            parts.add(phasePart(phases.phases(), phases.size() / 2));
        } else if (table instanceof RotationTable pair) {
            parts.add(phasePart(pair.phases(), pair.phaseCount() / 2));
            for (RotationTable.AngleSource rotation : pair.rotations()) {
                parts.add(new TableProbe.Part(
                        parts.getFirst().bits() - 2,
                        rotation instanceof RotationTable.Selected selected
                                ? selected.angles().withAngles(planning.slots)
                                : List.of()));
            }
            // The empty direction visits each cell twice.
            scale = rows[2] == 0 ? -1 : -2;
        }
        return parts.isEmpty() ? null : new TableProbe(parts, planning.slots, scale);
    }

    private TableProbe.Part phasePart(PhaseProduct phases, int slopes) {
        List<Term> terms = phases.withAngles(planning.slots);
        // A global phase changes no expectation.
        terms.removeIf(term -> term.mask() == 0);
        return new TableProbe.Part(Integer.numberOfTrailingZeros(slopes), terms);
    }

    private void addProbed(Kernel kernel, Route route, long[] rows, @Nullable Table table, @Nullable Probe probe) {
        add(new Pass(
                kernel,
                route,
                rows,
                Pass.NONE,
                probe,
                probe == null ? Pass.NONE : planning.probeSums,
                null,
                table,
                tableBytes));
        if (probe != null) {
            planning.probes.add(probe);
            planning.probeSums += probe.sums();
        }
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
