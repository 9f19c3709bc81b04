package io.ketlane.engine.internal.plan;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.Matrix2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes a plan: lowers and fuses gates, cuts them into stages, and holds what carries over from stage to stage. */
public final class Planner {
    private static final int MAX_FUSED_QUBITS = 4;
    /** Up to this cost, a stage is done sooner where it lies than after packing each block. */
    private static final double MAX_IN_PLACE_COST = 1.2;

    /** What a plan is for. */
    public enum Purpose {
        /** Any state. */
        APPLY,
        /** The state |0…0⟩, where qubits cost nothing until they are first used. */
        FROM_ZERO,
        /** Two states at once, with a probe after each parameter. */
        GRADIENT
    }

    final Geometry geometry;
    final PendingPhases pending = new PendingPhases();
    final Slots slots = new Slots();
    final List<Probe> probes = new ArrayList<>();
    /** The qubits that may be 1. */
    long live;

    private final Purpose purpose;
    private final List<Stage> stages = new ArrayList<>();
    private long tableBytes;

    private Planner(Geometry geometry, int qubits, Purpose purpose) {
        this.geometry = geometry;
        this.purpose = purpose;
        live = purpose == Purpose.FROM_ZERO ? 0 : Bits.below(qubits);
    }

    public static Plan plan(List<Unitary> gates, int qubits, Geometry geometry, Purpose purpose) {
        Planner planner = new Planner(geometry, qubits, purpose);
        planner.schedule(planner.lower(gates, qubits));
        return new Plan(geometry, gates.size(), planner.stages, planner.slots, planner.probes, planner.tableBytes);
    }

    boolean isProbed(Primitive.Rotation rotation) {
        return purpose == Purpose.GRADIENT && !rotation.isConstant();
    }

    private List<Primitive> lower(List<Unitary> gates, int qubits) {
        OneQubitFusion fusion = new OneQubitFusion(qubits, purpose == Purpose.FROM_ZERO, purpose == Purpose.GRADIENT);
        Lowering lowering = new Lowering(fusion);
        for (Unitary gate : purpose == Purpose.FROM_ZERO ? withoutSwaps(gates, qubits) : gates) {
            lowering.add(gate);
        }
        List<Primitive> primitives = fusion.finish();
        int widest = Math.min(MAX_FUSED_QUBITS, geometry.blockQubits() - geometry.lowQubits());
        for (int width = 2; width <= widest && 2 * width + 6 <= qubits; width++) {
            primitives = BlockFusion.fuse(primitives, width, qubits);
        }
        return primitives;
    }

    /** |0…0⟩ is the same in any qubit order, so each qubit can start in the place where the swaps would leave it. */
    private static List<Unitary> withoutSwaps(List<Unitary> gates, int qubits) {
        int[] places = new int[qubits];
        Arrays.setAll(places, qubit -> qubit);
        boolean moved = false;
        List<Unitary> renamed = new ArrayList<>(gates.size());
        for (Unitary gate : gates.reversed()) {
            if (gate.gate().kind() == Gate.Kind.SWAP && gate.controls().isEmpty()) {
                int first = places[gate.targets().get(0)];
                places[gate.targets().get(0)] = places[gate.targets().get(1)];
                places[gate.targets().get(1)] = first;
                moved = true;
            } else {
                renamed.add(moved ? gate.mapQubits(qubit -> places[qubit]) : gate);
            }
        }
        return renamed.reversed();
    }

    private void schedule(List<Primitive> primitives) {
        StageSelector selector = new StageSelector(primitives, geometry);
        do {
            StageSelector.Selection selection = selector.take(live);
            boolean inPlace = staysInPlace(selection);
            PassBuilder builder = new PassBuilder(this, selection.qubits(), inPlace);
            new StageScheduler(
                            this,
                            builder,
                            inPlace ? withFewFlipsApplied(selection.primitives()) : selection.primitives())
                    .run();
            boolean last = selector.isDone();
            if (last) {
                builder.flushAll();
            } else if (selector.nextIsWide()) {
                builder.flush(selector.peek().targets());
            }
            Stage.Blocked stage = builder.finish();
            if (stage != null) {
                stages.add(stage);
                tableBytes += stage.tableBytes();
            }
            if (selector.nextIsWide()) {
                Primitive wide = selector.takeWide();
                live |= wide.targets();
                stages.add(new Stage.Wide(wide));
            }
        } while (!selector.isDone() || pending.size() > 0);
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
    private boolean staysInPlace(StageSelector.Selection selection) {
        double cost = 0;
        for (Primitive primitive : selection.primitives()) {
            cost += primitive.cost();
        }
        return cost <= MAX_IN_PLACE_COST || selection.qubits() == Bits.below(geometry.blockQubits());
    }
}
