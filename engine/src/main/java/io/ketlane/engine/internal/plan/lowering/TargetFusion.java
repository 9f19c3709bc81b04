package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out runs in which one qubit is the only target, and a few others are only read. Such a run is a 2×2 matrix
 * for each value of those others. A Toffoli in Clifford+T comes out as a controlled X, however its angles are spelled,
 * and a uniformly controlled rotation as one {@link Primitive.PauliRotation}.
 */
final class TargetFusion {
    private static final int MAX_SELECTS = 4;
    private static final int MAX_MEMBERS = 80;

    /** Keeps the search linear in the length of the circuit. */
    private static final int LOOK_BACK = 400;

    /** Null where one has joined a run. */
    private final @Nullable Primitive[] primitives;

    private final long[] qubits;
    private final long[] targets;
    private final Int2ObjectHashMap<List<Primitive>> replacements = new Int2ObjectHashMap<>();
    private final double tolerance;

    /** The places of the current run's members, latest first. */
    private final int[] members = new int[MAX_MEMBERS];

    private TargetFusion(List<Primitive> list, double tolerance) {
        this.tolerance = tolerance;
        primitives = list.toArray(new Primitive[0]);
        qubits = new long[list.size()];
        targets = new long[list.size()];
        for (int i = 0; i < qubits.length; i++) {
            qubits[i] = list.get(i).qubitMask();
            targets[i] = list.get(i).targets();
        }
    }

    static List<Primitive> fuse(List<Primitive> primitives, double tolerance) {
        TargetFusion fusion = new TargetFusion(primitives, tolerance);
        for (int end = primitives.size() - 1; end > 0; end--) {
            if (fusion.primitives[end] instanceof Rotation last && last.isConstant()) {
                fusion.fuseRunTo(end, last);
            }
        }
        if (fusion.replacements.isEmpty()) {
            return primitives;
        }
        List<Primitive> fused = new ArrayList<>(primitives.size());
        for (int i = 0; i < primitives.size(); i++) {
            Primitive primitive = fusion.primitives[i];
            fused.addAll(primitive == null ? fusion.replacements.getOrDefault(i, List.of()) : List.of(primitive));
        }
        return fused;
    }

    /** The product will stand where the run last reads another qubit, so nothing may change a select before that. */
    private void fuseRunTo(int end, Rotation last) {
        Interrupts.check();
        long target = last.targets();
        long selects = 0;
        long changed = 0;
        int count = 0;
        int rotations = 0;
        int longest = 0;
        boolean flips = false;
        for (int at = end; at >= Math.max(0, end - LOOK_BACK) && count < MAX_MEMBERS; at--) {
            if ((qubits[at] & target) == 0) {
                changed |= selects == 0 ? 0 : targets[at];
                continue;
            }
            long others = qubits[at] & ~target;
            Primitive member = primitives[at];
            if (member == null
                    || !canJoin(member, target)
                    || (others & changed) != 0
                    || Long.bitCount(selects | others) > MAX_SELECTS) {
                break;
            }
            selects |= others;
            members[count++] = at;
            flips |= member instanceof Flip;
            if (member instanceof Rotation rotation && selects != 0) {
                // Only two changes of basis, around phases and flips, are likely to be a monomial.
                boolean likely = rotations == 0
                        && last.fixed().isBalanced(tolerance)
                        && rotation.fixed().isBalanced(tolerance);
                if (likely && replace(last.qubit(), count, true)) {
                    return;
                }
                // A few rotations around CX gates are left to the rewrite of pairs, which may do better.
                longest = ++rotations > 2 || !flips ? count : 0;
            }
        }
        if (longest > 0) {
            replace(last.qubit(), longest, false);
        }
    }

    private static boolean canJoin(Primitive primitive, long target) {
        if (primitive instanceof Phase phase) {
            return phase.angle() == null;
        } else if (primitive instanceof Rotation rotation) {
            return rotation.isConstant();
        }
        return primitive instanceof Flip && primitive.targets() == target;
    }

    private boolean replace(int target, int count, boolean onlyByMonomial) {
        long read = 0;
        int place = 0;
        for (int i = count - 1; i >= 0; i--) {
            read |= qubits[members[i]];
            place = qubits[members[i]] == 1L << target ? place : members[i];
        }
        int[] selects = Bits.list(read & ~(1L << target));
        Matrix2[] matrices = product(target, selects, count);
        List<Primitive> replacement = Monomials.of(target, selects, matrices, tolerance);
        if (replacement == null && onlyByMonomial) {
            return false;
        } else if (replacement == null) {
            replacement = Multiplexing.of(1L << target, Bits.each(selects), matrices);
        }
        for (int i = 0; i < count; i++) {
            primitives[members[i]] = null;
            qubits[members[i]] = 0;
            targets[members[i]] = 0;
        }
        // Later runs must still see that these qubits are used here.
        qubits[place] = read;
        targets[place] = 1L << target;
        replacements.put(place, replacement);
        return true;
    }

    private Matrix2[] product(int target, int[] selects, int count) {
        Matrix2[] matrices = new Matrix2[1 << selects.length];
        Arrays.fill(matrices, Matrix2.IDENTITY);
        for (int i = count - 1; i >= 0; i--) {
            Primitive member = Objects.requireNonNull(primitives[members[i]]);
            Matrix2 even;
            Matrix2 odd;
            if (member instanceof Phase phase) {
                even = Matrix2.phase(phase.weight());
                odd = even.adjoint();
            } else if (member instanceof Flip flip) {
                even = flip.control() == 0 ? Matrix2.X : Matrix2.IDENTITY;
                odd = Matrix2.X;
            } else {
                even = ((Rotation) member).fixed();
                odd = even;
            }
            int parity = Bits.gather(member.reads() & ~(1L << target), selects);
            for (int value = 0; value < matrices.length; value++) {
                matrices[value] = (Bits.odd(value & parity) ? odd : even).times(matrices[value]);
            }
        }
        return matrices;
    }
}
