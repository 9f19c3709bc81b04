package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.exact.Cartan;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.internal.gates.Entangler;
import io.ketlane.gloa.internal.gates.Turn;
import java.util.List;

/** The product, up to a phase, of constant steps on two qubits, in the layout that {@link Cartan} reads. */
final class PairMatrix {
    private static final Matrix2 ROOT_OF_EXCHANGE = GateMatrices.rotation(Gate.Kind.RX, -Math.PI / 2);

    private final double[] entries = new double[32];

    private PairMatrix() {
        for (int i = 0; i < 4; i++) {
            entries[10 * i] = 1;
        }
    }

    /** The qubit {@code first} is the least significant. */
    static PairMatrix of(List<Step> steps, int first) {
        PairMatrix product = new PairMatrix();
        for (Step step : steps) {
            if (step instanceof Step.Local local) {
                product.turn(local.qubit() == first ? 0 : 1, local.turn());
            } else if (step instanceof Step.Joint joint) {
                product.joint(joint, joint.qubit(0) == first ? 0 : 1);
            }
        }
        return product;
    }

    /** {@code exp(i(xXX + yYY + zZZ))}. */
    static PairMatrix interaction(double x, double y, double z) {
        PairMatrix product = new PairMatrix();
        product.mix(0, 3, GateMatrices.rotation(Gate.Kind.RX, 2 * (y - x)));
        product.mix(1, 2, GateMatrices.rotation(Gate.Kind.RX, -2 * (x + y)));
        product.core(-2 * z);
        return product;
    }

    Cartan cartan() {
        return Cartan.of(entries);
    }

    /** A bound on the operator distance at the best phase. */
    double distance(PairMatrix other) {
        double re = 0;
        double im = 0;
        double[] theirs = other.entries;
        for (int i = 0; i < 32; i += 2) {
            re += entries[i] * theirs[i] + entries[i + 1] * theirs[i + 1];
            im += entries[i + 1] * theirs[i] - entries[i] * theirs[i + 1];
        }
        double length = Math.sqrt(re * re + im * im);
        double squares = 0;
        for (int i = 0; i < 32; i += 2) {
            double real = entries[i] - (re * theirs[i] - im * theirs[i + 1]) / length;
            double imaginary = entries[i + 1] - (re * theirs[i + 1] + im * theirs[i]) / length;
            squares += real * real + imaginary * imaginary;
        }
        return length > 0 ? Math.sqrt(squares) : 2;
    }

    private void joint(Step.Joint joint, int bitOfFirstSide) {
        Entangler kind = joint.kind();
        if (!kind.hasCore()) {
            mix(1, 2, ROOT_OF_EXCHANGE);
            return;
        }
        double strength = joint.strength().value();
        turn(bitOfFirstSide, kind.before(0));
        turn(1 - bitOfFirstSide, kind.before(1));
        core(strength);
        if (kind.crosses()) {
            mix(1, 2, Matrix2.X);
        }
        turn(bitOfFirstSide, kind.after(0, strength));
        turn(1 - bitOfFirstSide, kind.after(1, strength));
    }

    private void core(double strength) {
        Matrix2 phases = Matrix2.phase(-strength / 2);
        mix(0, 1, phases);
        mix(3, 2, phases);
    }

    private void turn(int bit, Turn turn) {
        Matrix2 matrix = turn.toMatrix();
        mix(0, 1 << bit, matrix);
        mix(2 >> bit, 3, matrix);
    }

    private void mix(int upperRow, int lowerRow, Matrix2 m) {
        for (int upper = 8 * upperRow, lower = 8 * lowerRow; upper < 8 * upperRow + 8; upper += 2, lower += 2) {
            double r0 = entries[upper];
            double i0 = entries[upper + 1];
            double r1 = entries[lower];
            double i1 = entries[lower + 1];
            entries[upper] = m.ar() * r0 - m.ai() * i0 + m.br() * r1 - m.bi() * i1;
            entries[upper + 1] = m.ar() * i0 + m.ai() * r0 + m.br() * i1 + m.bi() * r1;
            entries[lower] = m.cr() * r0 - m.ci() * i0 + m.dr() * r1 - m.di() * i1;
            entries[lower + 1] = m.cr() * i0 + m.ci() * r0 + m.dr() * i1 + m.di() * r1;
        }
    }
}
