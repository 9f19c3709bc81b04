package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import io.ketlane.engine.internal.plan.lowering.Span;
import io.ketlane.engine.internal.plan.tables.PhaseProduct;
import io.ketlane.engine.internal.plan.tables.RotationTable;
import io.ketlane.engine.internal.plan.tables.RotationTable.AngleSource;
import io.ketlane.engine.internal.plan.tables.Slots;
import io.ketlane.engine.internal.plan.tables.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Makes one pass of a group of one or two independent rotations, each a {@link Rotation} or a {@link PauliRotation},
 * and of the waiting phases that they block.
 *
 * <p>A rotation moves along a <em>direction</em>, the qubits that it flips. The walk keeps each direction's pivot at 0,
 * and a row adds the direction. So a phase's sign changes between rows if its mask is odd on the direction, and only
 * then does it block the rotation.
 */
final class RotationPasses {
    /** Stands for the pivot of the empty direction. No mask holds it. */
    private static final int NO_PIVOT = Long.SIZE - 1;

    private final PassList passes;
    private final PhasePasses phases;
    private final PlanningState planning;
    private final PendingPhases pending;

    RotationPasses(PassList passes, PhasePasses phases) {
        this.passes = passes;
        this.phases = phases;
        planning = passes.planning;
        pending = planning.pending;
    }

    /** Whether one table can take these rotations, and with {@code blocking} the phases that they need too. */
    boolean fitOneTable(List<Primitive> group, boolean blocking) {
        Span span = selects(group);
        if (blocking) {
            long[] directions = directions(group);
            addBlocking(span, directions, indexed(directions));
        }
        return span.rank() <= passes.geometry.tableRank();
    }

    void add(List<Primitive> group) {
        long[] own = directions(group);
        int[] slots = new int[group.size()];
        for (int i = 0; i < slots.length; i++) {
            planning.live |= own[i];
            if (group.get(i) instanceof Rotation rotation) {
                slots[i] = planning.slots.euler(rotation);
                addEulerPhase(rotation, slots[i] + Slots.BEFORE, own[i]);
                addEulerPhase(rotation, slots[i] + Slots.GLOBAL, 0);
            }
        }
        makeRoom(group, own);
        addPass(group, slots, padded(group, own));
        for (int i = 0; i < slots.length; i++) {
            if (group.get(i) instanceof Rotation rotation) {
                addEulerPhase(rotation, slots[i] + Slots.AFTER, own[i]);
                passes.probe(rotation, slots[i] + Slots.AFTER);
            }
        }
    }

    /** Applies waiting phases until the rest fit in the group's table. */
    private void makeRoom(List<Primitive> group, long[] directions) {
        while (true) {
            Span span = selects(group);
            int room = Math.max(span.rank(), passes.geometry.tableRank());
            addBlocking(span, directions, indexed(directions));
            if (span.rank() <= room) {
                return;
            }
            phases.apply(union(directions));
        }
    }

    /**
     * Gives a lone rotation a second direction, which rotates by nothing and must change no angle. Failing such a one,
     * the empty direction visits each cell twice.
     */
    private long[] padded(List<Primitive> group, long[] own) {
        long spare = planning.live & passes.frame.cellQubits() & ~union(own);
        return own.length > 1 ? own : new long[] {own[0], idleDirection(spare, selects(group))};
    }

    /** A qubit that no select looks at, or two that every select sees alike, or else none. */
    private static long idleDirection(long spare, Span selects) {
        int[] qubits = Bits.list(spare);
        for (int qubit : qubits) {
            if (selects.indexBits(qubit) == 0) {
                return 1L << qubit;
            }
        }
        for (int i = 0; i < qubits.length; i++) {
            for (int j = 0; j < i; j++) {
                if (selects.indexBits(qubits[i]) == selects.indexBits(qubits[j])) {
                    return Bits.of(qubits[i], qubits[j]);
                }
            }
        }
        return 0;
    }

    private void addPass(List<Primitive> group, int[] slots, long[] directions) {
        long[] own = Arrays.copyOf(directions, group.size());
        long indexed = passes.indexed(pivots(directions));
        Span span = new Span();
        addSelects(span, group, indexed);
        addBlocking(span, own, indexed);
        // A phase on one qubit will be free later too. A wider one might not be.
        List<Term> terms =
                pending.take(mask -> blocks(mask, own) || (Long.bitCount(mask) != 1 && span.contains(mask & indexed)));
        for (int i = 0; i < terms.size(); i++) {
            terms.set(i, terms.get(i).on(byRows(terms.get(i).mask(), directions)));
        }
        int[] pivots = new int[directions.length];
        List<AngleSource> rotations = new ArrayList<>(directions.length);
        for (int i = 0; i < directions.length; i++) {
            pivots[i] = Math.min(Long.numberOfTrailingZeros(directions[i]), NO_PIVOT);
            rotations.add(
                    i < group.size()
                            ? angleSourceOf(group.get(i), slots[i], span)
                            : new RotationTable.Uniform(planning.slots.identity(), true));
        }
        PhaseProduct product = new PhaseProduct(terms, passes.frame.indexQubits(span, pivots));
        // Two such cosines leave room for amplitudes far below a typical one's rounding error.
        double leastCosine = passes.geometry.isSingle() ? 0x1p-30 : 0x1p-100;
        passes.add(
                Kernel.ROTATE_PAIR,
                passes.route(pivots(directions), Controls.NONE, span, directions.length),
                passes.frame.rows(directions),
                new RotationTable(product, rotations, passes.geometry.lanes(), 1 << span.rank(), leastCosine));
    }

    private AngleSource angleSourceOf(Primitive primitive, int slot, Span span) {
        if (primitive instanceof Rotation rotation) {
            return new RotationTable.Uniform(slot, rotation.isConstant());
        }
        List<Term> angles = new ArrayList<>();
        for (Primitive.Phase angle : ((PauliRotation) primitive).angles()) {
            angles.add(phases.termOf(angle));
        }
        return new RotationTable.Selected(new PhaseProduct(angles, passes.frame.indexQubits(span)));
    }

    /** The parities that the group's angles depend on. */
    private Span selects(List<Primitive> group) {
        long[] directions = directions(group);
        Span span = new Span();
        addSelects(span, group, indexed(directions));
        return span;
    }

    private static void addSelects(Span span, List<Primitive> group, long indexed) {
        for (int i = 0; i < group.size(); i++) {
            if (group.get(i) instanceof PauliRotation rotation) {
                for (Primitive.Phase angle : rotation.angles()) {
                    span.add(angle.mask() & indexed);
                }
            }
        }
    }

    private void addBlocking(Span span, long[] directions, long indexed) {
        for (int i = 0; i < pending.size(); i++) {
            if (blocks(pending.mask(i), directions)) {
                span.add(pending.mask(i) & indexed);
            }
        }
    }

    /** The directions' own qubits count, whether or not they have woken yet. */
    private long indexed(long[] directions) {
        return (passes.indexed(0) | union(directions)) & ~pivots(directions);
    }

    private void addEulerPhase(Rotation rotation, int slot, long mask) {
        pending.add(
                rotation.isConstant() ? Term.fixed(mask, planning.slots.constant(slot)) : Term.bound(mask, slot, 1));
    }

    private static boolean blocks(long mask, long[] directions) {
        for (long direction : directions) {
            if (Bits.odd(mask & direction)) {
                return true;
            }
        }
        return false;
    }

    /** The mask, with each pivot standing for its direction's row. */
    private static long byRows(long mask, long[] directions) {
        long rewritten = mask & ~pivots(directions);
        for (long direction : directions) {
            rewritten |= Bits.odd(mask & direction) ? Long.lowestOneBit(direction) : 0;
        }
        return rewritten;
    }

    private static long[] directions(List<Primitive> group) {
        long[] directions = new long[group.size()];
        for (int i = 0; i < directions.length; i++) {
            directions[i] = group.get(i).targets();
        }
        return directions;
    }

    private static long pivots(long[] directions) {
        long pivots = 0;
        for (long direction : directions) {
            pivots |= Long.lowestOneBit(direction);
        }
        return pivots;
    }

    private static long union(long[] directions) {
        long union = 0;
        for (long direction : directions) {
            union |= direction;
        }
        return union;
    }
}
