package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.BasisChanges.RotatedPhase;
import io.ketlane.engine.internal.plan.lowering.BasisChanges.Stretch;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns phases that stand between changes of basis into Pauli rotations, and merges those that flip the same qubits. So
 * the eight CX ladders of a double excitation become one rotation, as do the three of a Heisenberg bond.
 */
final class PauliFusion {
    private static final int MAX_FLIPS = 6;

    private final double tolerance;

    /** A group's place holds null until the end, since it may still grow. */
    private final List<@Nullable Primitive> out;

    private final List<PauliGroup> groups = new ArrayList<>();

    /** For each qubit, the last group that flips it, if nothing since has failed to commute with that. */
    private final @Nullable PauliGroup[] open;

    /** For each qubit, the place of the last primitive that targets it. */
    private final int[] changed;

    private PauliFusion(int qubits, double tolerance, int expected) {
        this.tolerance = tolerance;
        out = new ArrayList<>(expected);
        open = new PauliGroup[qubits];
        changed = new int[qubits];
        Arrays.fill(changed, -1);
    }

    static List<Primitive> fuse(List<Primitive> primitives, int qubits, Lowerer.Limits limits) {
        BasisChanges changes = new BasisChanges(primitives, qubits, limits.tolerance());
        if (!changes.keepGains()) {
            return primitives;
        }
        PauliFusion fusion = new PauliFusion(qubits, limits.tolerance(), primitives.size());
        int ended = 0;
        for (int at = 0; at <= primitives.size(); at++) {
            Interrupts.check();
            for (; ended < changes.stretches.size() && changes.stretches.get(ended).end == at; ended++) {
                fusion.end(changes.stretches.get(ended));
            }
            if (at < primitives.size()) {
                fusion.add(primitives.get(at), changes.owners[at], changes.rotatedPhases[at]);
            }
        }
        return fusion.finish(Math.min(MAX_FLIPS, limits.freeQubits()));
    }

    private void end(Stretch stretch) {
        Matrix2 basis = stretch.basis;
        if (!stretch.kept) {
            return;
        } else if (basis.isDiagonal()
                && Math.abs(basis.ar() - basis.dr()) + Math.abs(basis.ai() - basis.di()) < Matrix2.ZERO_TOLERANCE) {
            emit(new Phase(0, Math.atan2(basis.ai(), basis.ar()), null));
        } else {
            emit(new Rotation(stretch.qubit, basis));
        }
    }

    private void add(Primitive primitive, @Nullable Stretch owner, @Nullable RotatedPhase rotatedPhase) {
        if (rotatedPhase != null && rotatedPhase.flips() != 0) {
            rotate((Phase) primitive, rotatedPhase);
        } else if (owner == null || !owner.kept) {
            emit(primitive);
        }
    }

    private void rotate(Phase phase, RotatedPhase rotatedPhase) {
        long flips = rotatedPhase.flips();
        List<Complex> axes = new ArrayList<>(rotatedPhase.bases().size());
        for (int i = 0; i < rotatedPhase.bases().size(); i++) {
            if (rotatedPhase.stretches().get(i).kept) {
                axes.add(axisOf(rotatedPhase.bases().get(i)));
            }
        }
        long read = phase.mask() & ~flips;
        PauliGroup group = openOn(flips);
        boolean reaches = group != null && group.flips == flips && unchangedSince(read, group.place);
        if (group == null || !reaches || !group.add(phase, axes, tolerance)) {
            group = new PauliGroup(flips, axes, out.size());
            group.add(phase, axes, tolerance);
            groups.add(group);
            for (int qubit : Bits.list(flips)) {
                open[qubit] = group;
                changed[qubit] = out.size();
            }
            out.add(null);
        }
        closeGroupsOn(read);
    }

    /** The lower left entry of {@code U† Z U}. */
    private static Complex axisOf(Matrix2 u) {
        return new Complex(
                u.br() * u.ar() + u.bi() * u.ai() - u.dr() * u.cr() - u.di() * u.ci(),
                u.br() * u.ai() - u.bi() * u.ar() - u.dr() * u.ci() + u.di() * u.cr());
    }

    private void emit(Primitive primitive) {
        long qubits = primitive.qubitMask();
        if (primitive instanceof Phase phase && qubits != 0 && !Bits.odd(qubits)) {
            PauliGroup group = openOn(qubits);
            if (group != null) {
                group.companions.add(phase);
                return;
            }
        }
        closeGroupsOn(qubits);
        for (long rest = primitive.targets(); rest != 0; rest &= rest - 1) {
            changed[Long.numberOfTrailingZeros(rest)] = out.size();
        }
        out.add(primitive);
    }

    /** The group that is open on all these qubits, if one is. */
    private @Nullable PauliGroup openOn(long qubits) {
        PauliGroup group = open[Long.numberOfTrailingZeros(qubits)];
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            if (open[Long.numberOfTrailingZeros(rest)] != group) {
                return null;
            }
        }
        return group;
    }

    private boolean unchangedSince(long qubits, int place) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            if (changed[Long.numberOfTrailingZeros(rest)] > place) {
                return false;
            }
        }
        return true;
    }

    private void closeGroupsOn(long qubits) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            open[Long.numberOfTrailingZeros(rest)] = null;
        }
    }

    private List<Primitive> finish(int widest) {
        List<Primitive> primitives = new ArrayList<>(out.size() + 4 * groups.size());
        int group = 0;
        for (Primitive primitive : out) {
            if (primitive == null) {
                groups.get(group++).emit(widest, primitives);
            } else {
                primitives.add(primitive);
            }
        }
        return primitives;
    }
}
