package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.PauliRotation;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import java.util.ArrayList;
import java.util.List;

/**
 * Commuting Pauli rotations that flip the same qubits. The first sets each qubit's axis, an azimuth on the equator. In
 * those axes the first is X…X, and every other has an even number of Y's, which makes it X…X times a sign.
 */
final class PauliGroup {
    final long flips;

    /** Its place among the primitives. */
    final int place;

    /** Phases that commute with it, and that its table has room for. */
    final List<Phase> companions = new ArrayList<>();

    private final List<Complex> axes;
    private final List<Phase> angles = new ArrayList<>();

    /** A basis of the angles' masks, each with a lowest bit that later ones lack. */
    private final long[] basis = new long[PauliRotation.MAX_RANK];

    private int rank;

    /** {@code axes} has {@code exp(i azimuth)} for each flipped qubit, lowest first. */
    PauliGroup(long flips, List<Complex> axes, int place) {
        this.flips = flips;
        this.axes = axes;
        this.place = place;
    }

    /** Takes a phase in which each flipped qubit's Z stands for the given axis, unless it does not fit. */
    boolean add(Phase phase, List<Complex> seen, double tolerance) {
        long mask = phase.mask() & ~flips;
        int quarterTurns = 0;
        long rest = flips;
        for (int i = 0; rest != 0; rest &= rest - 1, i++) {
            Complex turn = seen.get(i).times(axes.get(i).conjugate());
            boolean isY = Math.abs(turn.re()) < Math.abs(turn.im());
            if (Math.abs(isY ? turn.re() : turn.im()) > tolerance) {
                return false;
            }
            // Y is iXZ.
            mask |= isY ? Long.lowestOneBit(rest) : 0;
            quarterTurns += (isY ? 1 : 0) + ((isY ? turn.im() : turn.re()) < 0 ? 2 : 0);
        }
        mask &= ~Long.lowestOneBit(flips);
        if (quarterTurns % 2 != 0 || !makeRoom(mask)) {
            return false;
        }
        angles.add(new Phase(mask, quarterTurns % 4 == 0 ? -phase.weight() : phase.weight(), phase.angle()));
        return true;
    }

    /** Past {@code widest} flipped qubits, a fan of CX leaves only the pivot to be in cache for the rotation. */
    void emit(int widest, List<Primitive> out) {
        long pivot = Long.lowestOneBit(flips);
        long fanned = Long.bitCount(flips) > widest ? flips & ~pivot : 0;
        out.addAll(companions);
        turnAxes(1, out);
        fan(fanned, pivot, out);
        out.add(new PauliRotation(flips & ~fanned, angles));
        fan(fanned, pivot, out);
        turnAxes(-1, out);
    }

    /** Takes each axis to X, but the pivot's to Y, which makes the rotation real. */
    private void turnAxes(int sign, List<Primitive> out) {
        long rest = flips;
        for (int i = 0; rest != 0; rest &= rest - 1, i++) {
            double half = axes.get(i).arg() / 2 - (i == 0 ? Math.PI / 4 : 0);
            if (half != 0) {
                out.add(new Phase(Long.lowestOneBit(rest), sign * half, null));
            }
        }
    }

    private static void fan(long targets, long control, List<Primitive> out) {
        for (int target : Bits.list(targets)) {
            out.add(new Flip(target, control));
        }
    }

    private boolean makeRoom(long mask) {
        long rest = mask;
        for (int i = 0; i < rank; i++) {
            rest ^= (rest & Long.lowestOneBit(basis[i])) == 0 ? 0 : basis[i];
        }
        if (rest != 0 && rank < basis.length) {
            basis[rank++] = rest;
            return true;
        }
        return rest == 0;
    }
}
