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
 * Writes a sketch's two-qubit blocks. A rotation about ZZ brings any block down to two CX. So they are written from the
 * last to the first, and each hands such a rotation back to the one before, where that commutes with all between.
 */
final class TwoQubitBlocks {
    /** A block's partner in {@link #partner}, when it has none. */
    private static final int BLOCKED = -2;

    private static final int INPUT = -1;

    private final List<RewriteStep> steps;
    private final double tolerance;
    private final StepSequence backward = new StepSequence();

    /** The diagonal that is left over at the input, if one may be. */
    private final double[] phases;

    private final List<Integer> inputs;

    /** The circuit's columns are the target's once each is multiplied by {@code exp(i phases[column])}. */
    record UpToDiagonal(StepSequence circuit, double[] phases) {}

    private TwoQubitBlocks(StepSequence sketch, double tolerance, List<Integer> inputs) {
        steps = new ArrayList<>(sketch.steps);
        this.tolerance = tolerance;
        this.inputs = inputs;
        phases = new double[1 << inputs.size()];
        backward.phase(sketch.phase());
    }

    static StepSequence write(StepSequence sketch, double tolerance) {
        return upToDiagonal(sketch, tolerance, List.of()).circuit;
    }

    /** The same, but for a diagonal on these qubits, which saves a CX. */
    static UpToDiagonal upToDiagonal(StepSequence sketch, double tolerance, List<Integer> inputs) {
        TwoQubitBlocks writer = new TwoQubitBlocks(sketch, tolerance, inputs);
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
        // A second step is for blocks that the first left near a class of still fewer CX, where it loses digits.
        for (int step = 0; step < 3 && rest.cxCount(tolerance) == 3; step++) {
            angle += excess(rest);
            rest = Cartan.of(turned(pair.matrix().adjoint(), angle).adjoint().toInterleaved());
        }
        emit(pair, rest);
        handBack(pair, partner, angle);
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

    private void handBack(RewriteStep.TwoQubitBlock pair, int partner, double angle) {
        if (pair.secondIsZero()) {
            backward.local(pair.first(), Matrix2.phase(angle));
        } else if (partner == INPUT) {
            int mask = 1 << inputs.indexOf(pair.first()) | 1 << inputs.indexOf(pair.second());
            Arrays.setAll(phases, i -> phases[i] + (Integer.bitCount(i & mask) == 1 ? -angle : angle));
        } else if (steps.get(partner)
                instanceof RewriteStep.TwoQubitBlock(int first, int second, Dense matrix, boolean zero)) {
            steps.set(partner, new RewriteStep.TwoQubitBlock(first, second, turned(matrix, angle), zero));
        }
    }

    /** The place of the block that can take a diagonal from this one at no cost, or else the input, if that can. */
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
     * The angle a for which {@code U · exp(−i a ZZ)} has z = 0. That is where the trace of the square of its core is real.
     * Written in the coordinates, the trace keeps its digits even when they are tiny, as one from U's entries would not.
     */
    private static double excess(Cartan u) {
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
    private static Dense turned(Dense matrix, double angle) {
        Dense turned = matrix.copy();
        Complex even = Complex.phase(angle);
        for (int row = 0; row < 4; row++) {
            turned.scaleRow(row, row % 3 == 0 ? even : even.conjugate());
        }
        return turned;
    }
}
