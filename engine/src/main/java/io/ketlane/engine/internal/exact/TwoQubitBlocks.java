package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Writes the two-qubit blocks of a decomposition in CX. A block takes three CX, but only two if it may be off by a
 * rotation about ZZ. So the blocks are written from the last to the first, and each passes such a rotation back to the
 * block before it, if the rotation commutes with all between.
 */
final class TwoQubitBlocks {
    /** What {@link #partner} gives where nothing can take the rotation, and where the circuit's input can. */
    private static final int BLOCKED = -2;

    private static final int INPUT = -1;

    private final List<RewriteStep> steps;
    private final double tolerance;
    private final StepSequence backward = new StepSequence();

    /** The phases of the diagonal that is left over at the input, on the qubits {@link #inputs}. */
    private final double[] phases;

    private final List<Integer> inputs;

    /** The circuit's columns are the target's once each is multiplied by {@code exp(i phases[column])}. */
    record UpToDiagonal(StepSequence circuit, double[] phases) {}

    private TwoQubitBlocks(StepSequence sequence, double tolerance, List<Integer> inputs) {
        steps = new ArrayList<>(sequence.steps);
        this.tolerance = tolerance;
        this.inputs = inputs;
        phases = new double[1 << inputs.size()];
        backward.phase(sequence.phase());
    }

    static StepSequence write(StepSequence sequence, double tolerance) {
        return upToDiagonal(sequence, tolerance, List.of()).circuit;
    }

    /** The same, up to a diagonal on these input qubits, which saves a CX. */
    static UpToDiagonal upToDiagonal(StepSequence sequence, double tolerance, List<Integer> inputs) {
        TwoQubitBlocks writer = new TwoQubitBlocks(sequence, tolerance, inputs);
        for (int at = writer.steps.size() - 1; at >= 0; at--) {
            if (writer.steps.get(at) instanceof RewriteStep.TwoQubitBlock pair) {
                // A lone block, such as a gate on two qubits, is written whatever the interrupt.
                if (at > 0) {
                    Interrupts.check();
                }
                writer.write(pair, at);
            } else {
                writer.backward.add(writer.steps.get(at));
            }
        }
        return new UpToDiagonal(writer.backward.reversed(), writer.phases);
    }

    private void write(RewriteStep.TwoQubitBlock pair, int at) {
        Cartan whole = Cartan.of(pair.matrix().toInterleaved());
        int count = whole.cxCount(tolerance);
        if (count == 2 && MatrixStructure.selects(pair.matrix(), tolerance) == 3) {
            // Cartan's factors would hide that it has only three angles.
            StepSequence diagonal = Multiplexers.diagonal(
                    MatrixStructure.diagonalPhases(pair.matrix()), List.of(pair.first(), pair.second()), tolerance);
            backward.then(diagonal.reversed());
            return;
        }
        int partner = count < 3 ? BLOCKED : pair.secondIsZero() ? INPUT : partner(pair, at);
        if (partner == BLOCKED) {
            emit(pair, whole);
            return;
        }
        double angle = 0;
        Cartan rest = whole;
        // One step is nearly always enough. It loses digits where the block ends near a class of still fewer CX, and is
        // then repeated.
        for (int step = 0; step < 3 && rest.cxCount(tolerance) == 3; step++) {
            angle += zzAngle(rest);
            rest = Cartan.of(timesZz(pair.matrix().adjoint(), angle).adjoint().toInterleaved());
        }
        emit(pair, rest);
        passBack(pair, partner, angle);
    }

    private void emit(RewriteStep.TwoQubitBlock pair, Cartan cartan) {
        Matrix2[] layers = cartan.layers(cartan.cxCount(tolerance));
        for (int i = layers.length - 2; i >= 0; i -= 2) {
            backward.local(pair.first(), layers[i]).local(pair.second(), layers[i + 1]);
            if (i > 0) {
                backward.cx(pair.first(), pair.second());
            }
        }
    }

    private void passBack(RewriteStep.TwoQubitBlock pair, int partner, double angle) {
        if (pair.secondIsZero()) {
            backward.local(pair.first(), Matrix2.phase(angle));
        } else if (partner == INPUT) {
            int mask = 1 << inputs.indexOf(pair.first()) | 1 << inputs.indexOf(pair.second());
            Arrays.setAll(phases, i -> phases[i] + (Integer.bitCount(i & mask) == 1 ? -angle : angle));
        } else if (steps.get(partner)
                instanceof RewriteStep.TwoQubitBlock(int first, int second, Dense matrix, boolean zero)) {
            steps.set(partner, new RewriteStep.TwoQubitBlock(first, second, timesZz(matrix, angle), zero));
        }
    }

    /**
     * The index of the earlier block that can take a rotation about ZZ from this one at no cost; or else INPUT or
     * BLOCKED.
     */
    private int partner(RewriteStep.TwoQubitBlock pair, int at) {
        IntPredicate shared = qubit -> qubit == pair.first() || qubit == pair.second();
        for (int before = at - 1; before >= 0; before--) {
            RewriteStep step = steps.get(before);
            if (step instanceof RewriteStep.TwoQubitBlock other
                    && shared.test(other.first())
                    && shared.test(other.second())) {
                return Cartan.of(other.matrix().toInterleaved()).cxCount(tolerance) >= 2 ? before : BLOCKED;
            }
            boolean blocks = switch (step) {
                case RewriteStep.MatrixGate local ->
                    shared.test(local.qubit()) && !local.matrix().isDiagonal();
                case RewriteStep.Cx cx -> shared.test(cx.target());
                default -> IntStream.range(0, step.width()).map(step::qubit).anyMatch(shared);
            };
            if (blocks) {
                return BLOCKED;
            }
        }
        return inputs.contains(pair.first()) && inputs.contains(pair.second()) ? INPUT : BLOCKED;
    }

    /**
     * The angle a for which {@code U · exp(−i a ZZ)} has the Cartan coordinate z = 0, and so takes two CX. That is
     * where the trace of the square of its core is real. The trace is written in U's coordinates, which keeps its
     * digits even when they are tiny. Computed from U's entries, it would not.
     */
    private static double zzAngle(Cartan u) {
        double[] first = axis(u.before0());
        double[] second = axis(u.before1());
        double x = Math.sin(2 * u.x());
        double y = Math.sin(2 * u.y());
        double z = Math.sin(2 * u.z());
        double slope = first[0] * second[0] * Math.cos(2 * u.x()) * y * z
                + first[1] * second[1] * x * Math.cos(2 * u.y()) * z
                + first[2] * second[2] * x * y * Math.cos(2 * u.z());
        return Math.atan(x * y * z / slope) / 2;
    }

    /** Where a gate takes the z axis. */
    private static double[] axis(Matrix2 gate) {
        Matrix2 image = gate.times(Matrix2.Z).times(gate.adjoint());
        return new double[] {image.cr(), image.ci(), image.ar()};
    }

    /** {@code exp(i angle ZZ)} times the matrix. */
    private static Dense timesZz(Dense matrix, double angle) {
        Dense timesZz = matrix.copy();
        Complex even = Complex.phase(angle);
        for (int row = 0; row < 4; row++) {
            timesZz.scaleRow(row, row % 3 == 0 ? even : even.conjugate());
        }
        return timesZz;
    }
}
