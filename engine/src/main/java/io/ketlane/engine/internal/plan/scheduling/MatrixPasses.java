package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.DenseGate;
import io.ketlane.engine.internal.plan.lowering.Primitive.Multiplexer;
import io.ketlane.engine.internal.plan.lowering.Primitive.Permutation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import io.ketlane.engine.internal.plan.lowering.Span;
import io.ketlane.engine.internal.plan.tables.DenseTable;
import io.ketlane.engine.internal.plan.tables.MatrixTable;
import io.ketlane.engine.internal.plan.tables.PhaseProduct;
import io.ketlane.engine.internal.plan.tables.Table;
import io.ketlane.engine.internal.plan.tables.Term;
import java.util.List;

/** Makes a pass of each primitive that is a matrix: multiplexers, dense gates and permutations. */
final class MatrixPasses {
    private final PassList passes;
    private final PhasePasses phases;
    private final PlanningState planning;
    private final PendingPhases pending;
    private final Frame frame;

    MatrixPasses(PassList passes, PhasePasses phases) {
        this.passes = passes;
        this.phases = phases;
        planning = passes.planning;
        pending = planning.pending;
        frame = passes.frame;
    }

    /** A rotation as a plain matrix, which also works in a lane. */
    void rotate(Rotation rotation) {
        Multiplexer gate = new Multiplexer(
                rotation.qubit(), new int[0], Controls.NONE, rotation.fixed().toArray());
        multiplex(gate, rotation.isConstant() ? -1 : planning.slots.matrix(rotation));
        passes.probe(rotation, -1);
    }

    void multiplex(Multiplexer gate) {
        if ((gate.qubitMask() & frame.laneMask()) == 0 && gate.isX() && pending.countTouching(gate.targets()) == 0) {
            swapCells(gate, gate.controls(), frame.rows(gate.targets()));
        } else {
            multiplex(gate, -1);
        }
    }

    /** Controls outside the lanes normally shorten the walk, but waiting phases apply whether or not they hold. */
    private void multiplex(Multiplexer gate, int slot) {
        long target = gate.targets();
        planning.live |= target;
        phases.flushProbed(target);
        Controls walked = gate.controls().within(~frame.laneMask());
        int waiting = pending.countTouching(target);
        boolean split = walked.count() == 1 && waiting <= 3;
        if (walked.count() > 0 && waiting > 0 && !split) {
            if (spanFor(target, gate.reads(), 0).rank() <= passes.geometry.tableRank()) {
                walked = Controls.NONE;
            } else {
                phases.flush(target);
            }
        }
        Span span = makeRoom(target, gate.reads() & ~walked.mask(), walked.mask());
        List<Term> terms = walked.count() == 0
                ? pending.take(mask -> mask == 0 || (mask & target) != 0)
                : takeWhere(walked, target);
        boolean inLane = (target & frame.laneMask()) != 0;
        int[] qubits = inLane ? frame.indexQubits(span) : frame.indexQubits(span, gate.target());
        int targetBit = inLane ? frame.laneOf(gate.target()) : frame.laneCount();
        Multiplexer rest =
                new Multiplexer(gate.target(), gate.selects(), gate.controls().within(~walked.mask()), gate.matrices());
        Table table = new MatrixTable(
                new PhaseProduct(terms, qubits), passes.geometry.lanes(), qubits, targetBit, rest, slot);
        if (inLane) {
            passes.addInLanes(passes.route(target, walked, span, 1), targetBit, table);
        } else {
            passes.add(Kernel.MATRIX2, passes.route(target, walked, span, 2), frame.rows(target), table);
        }
    }

    /** Takes the waiting phases where one control holds. Their other half commutes with the gate, and waits on. */
    private List<Term> takeWhere(Controls control, long target) {
        List<Term> terms = pending.takeTouching(target);
        for (Term term : terms) {
            pending.add(term.times(0.5));
            pending.add(term.on(term.mask() ^ control.mask()).times(control.values() != 0 ? 0.5 : -0.5));
        }
        terms.replaceAll(term -> (term.mask() & control.values()) != 0 ? term.times(-1) : term);
        return terms;
    }

    void dense(DenseGate gate) {
        long targets = gate.targets();
        planning.live |= targets;
        phases.flushProbed(targets);
        List<Term> terms = gate.controls().count() == 0 ? pending.take(mask -> (mask & ~targets) == 0) : List.of();
        phases.flush(targets);
        int dimension = 1 << gate.qubits().length;
        passes.add(
                denseKernel(dimension),
                passes.route(targets, gate.controls(), Span.EMPTY, 0),
                frame.rows(Bits.each(gate.qubits())),
                new DenseTable(new PhaseProduct(terms, gate.qubits()), dimension, gate.matrix()));
    }

    private Kernel denseKernel(int dimension) {
        if (dimension == 4) {
            return Kernel.MATRIX4;
        }
        return dimension == 8 && frame.laneCount() > 0 ? Kernel.MATRIX8 : Kernel.DENSE;
    }

    void permute(Permutation gate) {
        phases.flush(gate.targets());
        long[] rows = frame.rows(Bits.each(gate.qubits()));
        int[] swaps = gate.swaps();
        long[] pairs = new long[swaps.length];
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = rows[swaps[i]];
        }
        swapCells(gate, gate.controls(), pairs);
    }

    private void swapCells(Primitive gate, Controls controls, long[] pairs) {
        planning.live |= gate.targets();
        passes.add(Kernel.SWAP_CELLS, passes.route(gate.targets(), controls, Span.EMPTY, 0), pairs, null);
    }

    /** Applies waiting phases until the rest fit in the targets' table, and gives that table's span. */
    private Span makeRoom(long targets, long selects, long fixed) {
        Span span = spanFor(targets, selects, fixed);
        while (span.rank() > passes.geometry.tableRank() && pending.countTouching(targets) > 0) {
            phases.apply(targets);
            span = spanFor(targets, selects, fixed);
        }
        return span;
    }

    private Span spanFor(long targets, long selects, long fixed) {
        long indexed = passes.indexed(targets | fixed);
        Span span = new Span();
        span.addEach(selects & indexed);
        for (int i = 0; i < pending.size(); i++) {
            if ((pending.mask(i) & targets) != 0) {
                span.add(pending.mask(i) & indexed);
            }
        }
        return span;
    }
}
