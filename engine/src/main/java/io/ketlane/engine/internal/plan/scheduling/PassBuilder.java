package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.Dense;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import io.ketlane.engine.internal.plan.scheduling.Pass.Kind;
import io.ketlane.engine.internal.plan.tables.DenseTable;
import io.ketlane.engine.internal.plan.tables.MatrixTable;
import io.ketlane.engine.internal.plan.tables.PhaseProduct;
import io.ketlane.engine.internal.plan.tables.PhaseTable;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.Slots;
import io.ketlane.engine.internal.plan.tables.Table;
import io.ketlane.engine.internal.plan.tables.Term;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Turns one stage's primitives, in the order that they are given, into kernel passes. */
final class PassBuilder {
    /** Every phase and flip looks through the waiting terms, so their number is bounded. */
    private static final int MAX_PENDING = 400;

    private static final int[] NO_QUBITS = {};

    private final Carry carry;
    private final Geometry geometry;
    private final PendingPhases pending;
    private final long block;
    private final boolean inPlace;
    private final Frame frame;
    private final List<Pass> passes = new ArrayList<>();
    private long tableBytes;
    private long reach;

    PassBuilder(Carry carry, long block, boolean inPlace) {
        this.carry = carry;
        this.block = block;
        this.inPlace = inPlace;
        geometry = carry.geometry;
        pending = carry.pending;
        frame = new Frame(geometry, block, inPlace);
    }

    Frame frame() {
        return frame;
    }

    void phase(Primitive.Phase phase) {
        // A qubit that is still 0 adds nothing to a parity.
        long mask = phase.mask() & carry.live;
        pending.add(
                phase.angle() == null
                        ? Term.fixed(mask, phase.weight())
                        : Term.bound(mask, carry.slots.angle(phase.angle()), phase.weight()));
        while (pending.size() > MAX_PENDING) {
            applyPhases(-1L);
        }
    }

    void flip(Primitive.Flip flip) {
        carry.live |= flip.targets();
        frame.flip(flip);
        pending.flip(flip);
    }

    /** Whether one table can take every waiting phase that these targets need. */
    boolean fitsOneTable(long targets) {
        return spanFor(targets, 0, 0).rank() <= geometry.tableRank();
    }

    void rotatePair(Rotation first, Rotation second) {
        long targets = first.targets() | second.targets();
        int[] slots = {carry.slots.euler(first), carry.slots.euler(second)};
        carry.live |= targets;
        addEulerPhase(first, slots[0] + Slots.BEFORE, first.targets());
        addEulerPhase(second, slots[1] + Slots.BEFORE, second.targets());
        addEulerPhase(first, slots[0] + Slots.GLOBAL, 0);
        addEulerPhase(second, slots[1] + Slots.GLOBAL, 0);
        Span span = makeRoom(targets, 0, 0);
        PhaseProduct phases =
                new PhaseProduct(takeFor(targets), frame.indexQubits(span, first.qubit(), second.qubit()));
        boolean bound = !first.isConstant() || !second.isConstant();
        boolean single = geometry.bytesOf(1) == Float.BYTES;
        Table table = new PhaseTable(phases, lanes(), 4 << span.rank(), slots, bound, single ? 0x1p-30 : 0x1p-100);
        add(Kind.ROTATE_PAIR, route(targets, Controls.NONE, span, 2), rows(first.qubit(), second.qubit()), table);
        addEulerPhase(first, slots[0] + Slots.AFTER, first.targets());
        addEulerPhase(second, slots[1] + Slots.AFTER, second.targets());
        probe(first, slots[0] + Slots.AFTER);
        probe(second, slots[1] + Slots.AFTER);
    }

    void rotate(Rotation rotation) {
        double[] matrix = rotation.factors().getFirst().fixed().toArray();
        multiplex(
                new Multiplexer(rotation.qubit(), NO_QUBITS, Controls.NONE, matrix),
                rotation.isConstant() ? -1 : carry.slots.matrix(rotation));
        probe(rotation, -1);
    }

    /** Controls outside the lanes normally shorten the walk, but waiting phases apply whether or not they hold. */
    void multiplex(Multiplexer gate, int slot) {
        long target = gate.targets();
        carry.live |= target;
        Controls walked = gate.controls().within(~frame.laneMask());
        int waiting = pending.countTouching(target);
        boolean split = walked.count() == 1 && waiting <= 3;
        if (walked.count() > 0 && waiting > 0 && !split) {
            if (spanFor(target, gate.reads(), 0).rank() <= geometry.tableRank()) {
                walked = Controls.NONE;
            } else {
                flush(target);
            }
        }
        Span span = makeRoom(target, gate.reads() & ~walked.mask(), walked.mask());
        List<Term> terms = walked.count() == 0 ? takeFor(target) : takeWhere(walked, target);
        boolean inLane = (target & frame.laneMask()) != 0;
        int[] qubits = inLane ? frame.indexQubits(span) : frame.indexQubits(span, gate.target());
        int targetBit = inLane ? frame.laneOf(gate.target()) : frame.laneCount();
        Multiplexer rest =
                new Multiplexer(gate.target(), gate.selects(), gate.controls().within(~walked.mask()), gate.matrices());
        Table table = new MatrixTable(new PhaseProduct(terms, qubits), lanes(), qubits, targetBit, rest, slot);
        if (inLane) {
            add(new Pass(
                    Kind.MATRIX_IN_LANES,
                    route(target, walked, span, 1),
                    rows(),
                    targetBit,
                    Pass.NONE,
                    table,
                    tableBytes));
        } else {
            add(Kind.MATRIX2, route(target, walked, span, 2), rows(gate.target()), table);
        }
    }

    /** Takes the waiting phases where one control holds. Their other half commutes with the gate, and waits on. */
    private List<Term> takeWhere(Controls control, long target) {
        List<Term> terms = pending.take(mask -> (mask & target) != 0);
        for (Term term : terms) {
            pending.add(term.times(0.5));
            pending.add(term.on(term.mask() ^ control.mask()).times(control.values() != 0 ? 0.5 : -0.5));
        }
        terms.replaceAll(term -> (term.mask() & control.values()) != 0 ? term.times(-1) : term);
        return terms;
    }

    void dense(Dense gate) {
        long targets = gate.targets();
        carry.live |= targets;
        List<Term> terms = gate.controls().count() == 0 ? pending.take(mask -> (mask & ~targets) == 0) : List.of();
        flush(targets);
        int dimension = 1 << gate.qubits().length;

        Table table = new DenseTable(new PhaseProduct(terms, gate.qubits()), dimension, gate.matrix());
        add(
                dimension == 4 ? Kind.MATRIX4 : Kind.DENSE,
                route(targets, gate.controls(), new Span(), 0),
                rows(gate.qubits()),
                table);
    }

    void swapLane(int lane, int qubit) {
        Route route = route(1L << qubit, Controls.NONE, new Span(), 0);
        add(new Pass(Kind.SWAP_LANE, route, rows(qubit), lane, Pass.NONE, null, tableBytes));
        frame.swapLane(lane, qubit);
    }

    /** Applies every waiting phase that touches these qubits. */
    void flush(long qubits) {
        while (pending.countTouching(qubits) > 0) {
            applyPhases(qubits);
        }
    }

    void flushAll() {
        while (pending.size() > 0) {
            applyPhases(-1L);
        }
    }

    /** The finished stage, or null if it would do nothing. */
    Stage.@Nullable Blocked finish() {
        for (int lane = 0; lane < frame.laneCount(); lane++) {
            if (frame.qubitInLane(lane) != lane) {
                if (Bits.has(frame.laneMask(), lane)) {
                    swapLane(frame.laneOf(lane), 63 - Long.numberOfLeadingZeros(frame.cellQubits()));
                }
                swapLane(lane, lane);
            }
        }
        if (passes.isEmpty() && frame.isHome()) {
            return null;
        }
        Route result = inPlace && frame.isHome() ? null : frame.inOrder();
        Walk inState = new Frame(geometry, block, true).inOrder().walk();
        Walk packed = new Frame(geometry, block, false).inOrder().walk();
        long all = reach | (result == null ? 0 : result.reach() >>> Walk.SHIFT);
        return new Stage.Blocked(
                block, carry.live & ~block, inPlace, List.copyOf(passes), inState, packed, result, all, tableBytes);
    }

    /** One sweep of phases alone, chosen for those on these qubits, and with any others that its table covers. */
    private void applyPhases(long qubits) {
        long indexed = carry.live & ~frame.laneMask();
        Span span = new Span();
        for (int i = 0; i < pending.size() && span.rank() < geometry.phaseRank(); i++) {
            if ((pending.mask(i) & qubits) != 0) {
                span.add(pending.mask(i) & indexed);
            }
        }
        PhaseProduct phases =
                new PhaseProduct(pending.take(mask -> span.contains(mask & indexed)), frame.indexQubits(span));
        Table table = new PhaseTable(phases, lanes(), 1 << span.rank(), NO_QUBITS, false, 0);
        add(Kind.PHASE, route(0, Controls.NONE, span, 0), rows(), table);
    }

    /** Applies waiting phases until the rest fit in the targets' table, and gives that table's span. */
    private Span makeRoom(long targets, long selects, long fixed) {
        Span span = spanFor(targets, selects, fixed);
        while (span.rank() > geometry.tableRank() && pending.countTouching(targets) > 0) {
            applyPhases(targets);
            span = spanFor(targets, selects, fixed);
        }
        return span;
    }

    private Span spanFor(long targets, long selects, long fixed) {
        long indexed = carry.live & ~(frame.laneMask() | targets | fixed);
        Span span = new Span();
        span.addEach(selects & indexed);
        for (int i = 0; i < pending.size(); i++) {
            if ((pending.mask(i) & targets) != 0) {
                span.add(pending.mask(i) & indexed);
            }
        }
        return span;
    }

    private List<Term> takeFor(long targets) {
        return pending.take(mask -> mask == 0 || (mask & targets) != 0);
    }

    private void addEulerPhase(Rotation rotation, int slot, long mask) {
        pending.add(rotation.isConstant() ? Term.fixed(mask, carry.slots.constant(slot)) : Term.bound(mask, slot, 1));
    }

    private void probe(Rotation rotation, int pendingSlot) {
        if (carry.isProbed(rotation)) {
            Route route = route(rotation.targets(), Controls.NONE, new Span(), 0);
            add(new Pass(Kind.PROBE, route, rows(rotation.qubit()), Pass.NONE, carry.probes.size(), null, tableBytes));
            carry.probes.add(new Probe(rotation, pendingSlot));
        }
    }

    /** A table entry is 2^entryCellBits cells. */
    private Route route(long targets, Controls controls, Span span, int entryCellBits) {
        return frame.route(carry.live & ~targets, controls, span, geometry.cellBits() + entryCellBits);
    }

    private long[] rows(int... targets) {
        long[] rows = new long[1 << targets.length];
        for (int row = 1; row < rows.length; row++) {
            rows[row] = rows[row & (row - 1)] ^ frame.column(targets[Integer.numberOfTrailingZeros(row)]);
        }
        return rows;
    }

    private int lanes() {
        return 1 << geometry.laneQubits();
    }

    private void add(Kind kind, Route route, long[] rows, Table table) {
        add(new Pass(kind, route, rows, Pass.NONE, Pass.NONE, table, tableBytes));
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
