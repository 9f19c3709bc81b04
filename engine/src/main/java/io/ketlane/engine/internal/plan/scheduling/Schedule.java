package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.Slots;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Primitives cut into stages, with the slots that their tables are filled from and the probes of a gradient. */
public record Schedule(List<Stage> stages, Slots slots, List<Probe> probes) {
    /** Up to this cost, a stage is done sooner where it lies than after packing each block. */
    private static final double MAX_IN_PLACE_COST = 1.2;

    public static Schedule of(List<Primitive> primitives, int qubits, Geometry geometry, Purpose purpose) {
        Carry carry = new Carry(geometry, qubits, purpose);
        StageSelector selector = new StageSelector(primitives, geometry);
        List<Stage> stages = new ArrayList<>();
        do {
            Stage.Blocked stage = nextStage(selector, carry);
            if (stage != null) {
                stages.add(stage);
            }
            if (selector.nextIsWide()) {
                Primitive wide = selector.takeWide();
                carry.live |= wide.targets();
                stages.add(new Stage.Wide(wide));
            }
        } while (!selector.isDone() || carry.pending.size() > 0);
        return new Schedule(stages, carry.slots, carry.probes);
    }

    private static Stage.@Nullable Blocked nextStage(StageSelector selector, Carry carry) {
        StageSelector.Selection selection = selector.take(carry.live);
        boolean inPlace = staysInPlace(selection, carry.geometry);
        PassBuilder builder = new PassBuilder(carry, selection.qubits(), inPlace);
        List<Primitive> primitives = inPlace ? withFewFlipsApplied(selection.primitives()) : selection.primitives();
        new StageScheduler(carry, builder, primitives).run();
        if (selector.isDone()) {
            builder.flushAll();
        } else if (selector.nextIsWide()) {
            builder.flush(selector.peek().targets());
        }
        return builder.finish();
    }

    /** In place, undoing flips takes two copies of the block, which is dearer than moving the data for one or two. */
    private static List<Primitive> withFewFlipsApplied(List<Primitive> primitives) {
        int flips = 0;
        for (Primitive primitive : primitives) {
            flips += primitive instanceof Primitive.Flip ? 1 : 0;
        }
        if (flips == 0 || flips > 2) {
            return primitives;
        }
        List<Primitive> applied = new ArrayList<>(primitives);
        applied.replaceAll(primitive -> primitive instanceof Primitive.Flip(int target, long control)
                ? new Primitive.Multiplexer(
                        target, new int[0], new Primitive.Controls(control, control), Matrix2.X.toArray())
                : primitive);
        return applied;
    }

    /** A scattered block's runs lie at multiples of a large power of two, and so compete for the same cache sets. */
    private static boolean staysInPlace(StageSelector.Selection selection, Geometry geometry) {
        double cost = 0;
        for (Primitive primitive : selection.primitives()) {
            cost += primitive.cost();
        }
        return cost <= MAX_IN_PLACE_COST || selection.qubits() == Bits.below(geometry.blockQubits());
    }
}
