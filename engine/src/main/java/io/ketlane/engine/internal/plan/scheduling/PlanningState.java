package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.Slots;
import java.util.ArrayList;
import java.util.List;

/** What the planner knows of the state after the stages so far. */
final class PlanningState {
    final Geometry geometry;
    final PendingPhases pending = new PendingPhases();
    final Slots slots = new Slots();
    final List<Probe> probes = new ArrayList<>();

    /** How many sums the probes read. */
    int probeSums;

    /** The qubits that may be 1. */
    long live;

    /** Memory holds the amplitudes of the basis states within these qubits. All others are 0, but not yet written. */
    long written;

    private final Purpose purpose;

    PlanningState(Geometry geometry, int qubits, Purpose purpose) {
        this.geometry = geometry;
        this.purpose = purpose;
        live = purpose.isFromZero() ? 0 : Bits.below(qubits);
        written = Bits.below(purpose.isFromZero() ? geometry.blockQubits() : geometry.qubits());
    }

    boolean isProbing() {
        return purpose.isGradient();
    }

    boolean isProbed(Primitive.Rotation rotation) {
        return isProbing() && !rotation.isConstant();
    }
}
