package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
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

    /** Moving the data for more than this many flips is dearer than the two copies of packing. */
    private static final int MAX_IN_PLACE_FLIPS = 2;

    public static Schedule of(List<Primitive> primitives, int qubits, Geometry geometry, Purpose purpose) {
        PlanningState planning = new PlanningState(geometry, qubits, purpose);
        List<StageSelector.Selection> selections = StageSelector.select(primitives, geometry, planning.live);
        List<Stage> stages = new ArrayList<>();
        for (int i = 0; i < selections.size(); i++) {
            Stage.Blocked stage = build(selections.get(i), i == selections.size() - 1, planning);
            if (stage != null) {
                stages.add(stage);
            }
            Primitive wide = selections.get(i).wide();
            if (wide != null) {
                writeZeros(planning, stages);
                planning.live |= wide.targets();
                stages.add(new Stage.Wide(wide));
            }
        }
        writeZeros(planning, stages);
        return new Schedule(stages, planning.slots, planning.probes);
    }

    private static void writeZeros(PlanningState planning, List<Stage> stages) {
        long all = Bits.below(planning.geometry.qubits());
        if (planning.written != all) {
            stages.add(new Stage.Zeros(planning.written));
            planning.written = all;
        }
    }

    private static Stage.@Nullable Blocked build(
            StageSelector.Selection selection, boolean last, PlanningState planning) {
        boolean inPlace = staysInPlace(selection, planning);
        StageBuilder builder = new StageBuilder(planning, selection.qubits(), inPlace);
        List<Primitive> primitives = inPlace ? withFlipsApplied(selection.primitives()) : selection.primitives();
        new StageScheduler(planning, builder, primitives).run();
        if (last) {
            builder.phases.flushAll();
        } else if (selection.wide() != null) {
            builder.phases.flush(selection.wide().targets());
        }
        return builder.finish();
    }

    /** In place there is no last copy to undo flips, so they move data. */
    private static List<Primitive> withFlipsApplied(List<Primitive> primitives) {
        List<Primitive> applied = new ArrayList<>(primitives.size());
        for (Primitive primitive : primitives) {
            applied.add(
                    primitive instanceof Primitive.Flip flip
                            ? Primitive.Multiplexer.controlledX(
                                    flip.target(), new Primitive.Controls(flip.control(), flip.control()))
                            : primitive);
        }
        return applied;
    }

    /** A scattered block's runs lie at multiples of a large power of two, and so compete for the same cache sets. */
    private static boolean staysInPlace(StageSelector.Selection selection, PlanningState planning) {
        double cost = 0;
        int flips = 0;
        for (Primitive primitive : selection.primitives()) {
            // A Pauli rotation has no kernel for a scattered block, so it alone passes the limit.
            cost += primitive instanceof Primitive.PauliRotation ? 2 : primitive.cost();
            flips += primitive instanceof Primitive.Flip ? 1 : 0;
        }
        boolean suits = cost <= MAX_IN_PLACE_COST || selection.qubits() == Bits.below(planning.geometry.blockQubits());
        return suits && flips <= MAX_IN_PLACE_FLIPS && (selection.qubits() & ~planning.written) == 0;
    }
}
