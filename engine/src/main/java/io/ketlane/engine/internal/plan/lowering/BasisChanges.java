package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive.Flip;
import io.ketlane.engine.internal.plan.lowering.Primitive.Phase;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stretches in which a qubit is in a changed basis and only phases act on it, and keeps those that are
 * cheaper seen as Pauli rotations. In {@code h a; h b; cx a,b; rz b; cx a,b; h a; h b} the flips have cancelled
 * already, and left one phase. Each qubit's stretch saves two rotations, and bears half the cost of the one rotation
 * about XX.
 */
final class BasisChanges {
    /** Dropping a stretch raises the shares of others, so the choice is made again, this many times at most. */
    private static final int ROUNDS = 3;

    /** A qubit's time in a changed basis. */
    static final class Stretch {
        final int qubit;

        /** The product of its one-qubit gates so far. */
        Matrix2 basis;

        boolean kept = true;

        /** The place before which its product is emitted. */
        int end;

        /** How many rotations fewer there are, if it is kept. */
        private int saving;

        private boolean hasPhase;
        private double cost;
        private long lastFlips;

        private Stretch(int qubit, Matrix2 basis, int saving) {
            this.qubit = qubit;
            this.basis = basis;
            this.saving = saving;
        }
    }

    /** A phase on qubits in changed bases. Each basis is as it was then. */
    record RotatedPhase(List<Stretch> stretches, List<Matrix2> bases) {
        long flips() {
            long flips = 0;
            for (Stretch stretch : stretches) {
                flips |= stretch.kept ? 1L << stretch.qubit : 0;
            }
            return flips;
        }
    }

    /** In the order of their ends. */
    final List<Stretch> stretches = new ArrayList<>();

    /** For each primitive, the stretch whose product it is part of. */
    final @Nullable Stretch[] owners;

    final @Nullable RotatedPhase[] rotatedPhases;

    private final @Nullable Stretch[] open;
    private final double tolerance;
    private long openQubits;

    /** The qubits whose last primitive is a rotation, which the next would merge with anyway. */
    private long rotated;

    BasisChanges(List<Primitive> primitives, int qubits, double tolerance) {
        this.tolerance = tolerance;
        open = new Stretch[qubits];
        owners = new Stretch[primitives.size()];
        rotatedPhases = new RotatedPhase[primitives.size()];
        for (int at = 0; at < primitives.size(); at++) {
            add(primitives.get(at), at);
        }
        close(-1L, primitives.size());
    }

    /** Drops the stretches that cost as much as they save, and tells whether any is left. */
    boolean keepGains() {
        int left = stretches.size();
        for (int round = 0, before = -1; round < ROUNDS && left != before && left > 0; round++) {
            for (RotatedPhase rotatedPhase : rotatedPhases) {
                if (rotatedPhase != null) {
                    charge(rotatedPhase);
                }
            }
            before = left;
            left = 0;
            for (Stretch stretch : stretches) {
                stretch.kept &= stretch.hasPhase && stretch.cost < stretch.saving - 1e-9;
                stretch.cost = 0;
                stretch.lastFlips = 0;
                left += stretch.kept ? 1 : 0;
            }
        }
        return left > 0;
    }

    /** Consecutive phases with the same flips will merge into one rotation, so only the first is charged. */
    private static void charge(RotatedPhase rotatedPhase) {
        long flips = rotatedPhase.flips();
        for (Stretch stretch : rotatedPhase.stretches) {
            if (stretch.kept && stretch.lastFlips != flips) {
                stretch.cost += 1.0 / Long.bitCount(flips);
                stretch.lastFlips = flips;
            }
        }
    }

    private void add(Primitive primitive, int at) {
        Interrupts.check();
        long qubits = primitive.qubitMask();
        boolean rotation = primitive instanceof Rotation;
        if (primitive instanceof Rotation given && given.isConstant()) {
            oneQubit(given.qubit(), given.fixed(), Bits.has(rotated, given.qubit()) ? 0 : 1, at);
        } else if ((qubits & openQubits) != 0) {
            int qubit = Long.numberOfTrailingZeros(qubits);
            if (primitive instanceof Phase phase && (phase.angle() != null || Long.bitCount(qubits) > 1)) {
                addRotatedPhase(qubits & openQubits, at);
            } else if (primitive instanceof Phase phase) {
                oneQubit(qubit, Matrix2.phase(phase.weight()), 0, at);
            } else if (primitive instanceof Flip flip && flip.control() == 0) {
                oneQubit(qubit, Matrix2.X, 0, at);
            } else {
                close(qubits, at);
            }
        }
        rotated = rotation ? rotated | qubits : rotated & ~qubits;
    }

    private void oneQubit(int qubit, Matrix2 matrix, int saving, int at) {
        Stretch stretch = open[qubit];
        if (stretch == null) {
            if (matrix.isBalanced(tolerance)) {
                open[qubit] = new Stretch(qubit, matrix, saving);
                openQubits |= 1L << qubit;
                owners[at] = open[qubit];
            }
            return;
        }
        owners[at] = stretch;
        stretch.basis = matrix.times(stretch.basis);
        stretch.saving += saving;
        if (!stretch.basis.isBalanced(tolerance)) {
            close(1L << qubit, at + 1);
        }
    }

    private void addRotatedPhase(long qubits, int at) {
        RotatedPhase rotatedPhase = new RotatedPhase(new ArrayList<>(4), new ArrayList<>(4));
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            Stretch stretch = Objects.requireNonNull(open[Long.numberOfTrailingZeros(rest)]);
            stretch.hasPhase = true;
            rotatedPhase.stretches.add(stretch);
            rotatedPhase.bases.add(stretch.basis);
        }
        rotatedPhases[at] = rotatedPhase;
    }

    private void close(long qubits, int end) {
        for (long rest = qubits & openQubits; rest != 0; rest &= rest - 1) {
            Stretch stretch = Objects.requireNonNull(open[Long.numberOfTrailingZeros(rest)]);
            if (stretch.basis.isMonomial(tolerance)) {
                stretch.basis = stretch.basis.toMonomial();
            } else {
                stretch.saving--;
            }
            stretch.end = end;
            stretches.add(stretch);
            open[stretch.qubit] = null;
        }
        openQubits &= ~qubits;
    }
}
