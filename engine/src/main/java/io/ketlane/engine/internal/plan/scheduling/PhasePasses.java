package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Span;
import io.ketlane.engine.internal.plan.tables.PhaseProduct;
import io.ketlane.engine.internal.plan.tables.PhaseTable;
import io.ketlane.engine.internal.plan.tables.Table;
import io.ketlane.engine.internal.plan.tables.Term;

/** Takes phases in, and gives sweeps of their own to those that no other pass's table has room for. */
final class PhasePasses {
    /** Every phase and flip looks through the waiting terms, so their number is bounded. */
    private static final int MAX_PENDING = 400;

    private final PassList passes;
    private final PendingPhases pending;

    PhasePasses(PassList passes) {
        this.passes = passes;
        pending = passes.planning.pending;
    }

    void add(Primitive.Phase phase) {
        pending.add(termOf(phase));
        while (pending.size() > MAX_PENDING) {
            apply(-1L);
        }
    }

    Term termOf(Primitive.Phase phase) {
        // A qubit that is still 0 adds nothing to a parity.
        long mask = phase.mask() & passes.planning.live;
        return phase.angle() == null
                ? Term.fixed(mask, phase.weight())
                : Term.bound(mask, passes.planning.slots.angle(phase.angle()), phase.weight());
    }

    /** Applies every waiting phase that touches these qubits. */
    void flush(long qubits) {
        while (pending.countTouching(qubits) > 0) {
            apply(qubits);
        }
    }

    /** A matrix's pass reads no slopes, so in a gradient it must find no phase with a parameter on its targets. */
    void flushProbed(long targets) {
        while (passes.planning.isProbing() && pending.hasAngleOn(targets, passes.planning.slots)) {
            apply(targets);
        }
    }

    void flushAll() {
        while (pending.size() > 0) {
            apply(-1L);
        }
    }

    /** One sweep of phases alone, chosen for those on these qubits, and with any others that its table covers. */
    void apply(long qubits) {
        long indexed = passes.indexed(0);
        Span span = new Span();
        for (int i = 0; i < pending.size() && span.rank() < passes.geometry.phaseRank(); i++) {
            if ((pending.mask(i) & qubits) != 0) {
                span.add(pending.mask(i) & indexed);
            }
        }
        PhaseProduct phases =
                new PhaseProduct(pending.take(mask -> span.contains(mask & indexed)), passes.frame.indexQubits(span));
        Table table = new PhaseTable(phases, passes.geometry.lanes(), 1 << span.rank());
        passes.add(Kernel.PHASE, passes.route(0, Controls.NONE, span, 0), passes.frame.rows(), table);
    }
}
