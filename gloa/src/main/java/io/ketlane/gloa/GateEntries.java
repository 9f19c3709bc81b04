package io.ketlane.gloa;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.GateMatrices;
import io.ketlane.engine.internal.Matrix2;

/** The matrix of a basic gate at an angle, with no branch on the gate, since a random circuit would mispredict it. */
final class GateEntries {
    /** Eight entries, and padding so that two threads' arrays share no cache line. */
    static final int SCRATCH = 32;

    private static final double PI_LOW = 1.2246467991473532e-16;
    /** For each gate, three matrices: it is the first, plus the second times a cosine, plus the third times a sine. */
    private static final double[] PARTS = new double[24 * BasicGate.values().length];
    /** What each gate's angle is multiplied by before its sine and cosine are taken. */
    private static final double[] RATES = new double[BasicGate.values().length];

    static {
        int index = 0;
        for (BasicGate gate : BasicGate.values()) {
            RATES[index] = gate == BasicGate.P || gate == BasicGate.RZZ ? 1 : 0.5;
            double[] zero = matrix(gate, 0);
            double[] quarter = matrix(gate, Math.PI / 2 / RATES[index]);
            double[] half = matrix(gate, Math.PI / RATES[index]);
            for (int i = 0; i < 8; i++) {
                double fixed = gate.hasAngle() ? Math.rint((zero[i] + half[i]) / 2) : zero[i];
                PARTS[24 * index + i] = fixed;
                PARTS[24 * index + 8 + i] = Math.rint(zero[i] - fixed);
                PARTS[24 * index + 16 + i] = Math.rint(quarter[i] - fixed);
            }
            index++;
        }
    }

    private GateEntries() {}

    private static double[] matrix(BasicGate gate, double angle) {
        Complex phase = Complex.phase(angle);
        return (gate == BasicGate.RZZ
                        ? Matrix2.IDENTITY.times(phase.re(), phase.im())
                        : GateMatrices.oneQubit(gate.gate(angle)))
                .toArray();
    }

    static void write(int gate, double angle, double[] out) {
        double turn = angle * RATES[gate];
        double halfTurns = Math.rint(turn * (1 / Math.PI));
        double x = turn - halfTurns * Math.PI - halfTurns * PI_LOW;
        double sign = 1 - 2 * ((int) halfTurns & 1);
        // Taylor series on [-π/2, π/2], good to rounding error, and several times faster than Math.sin and Math.cos.
        double q = x * x;
        double sin = 0;
        double cos = 0;
        for (int k = 0; k < SERIES.length; k += 2) {
            cos = cos * q + SERIES[k];
            sin = sin * q + SERIES[k + 1];
        }
        sin *= x * sign;
        cos *= sign;
        for (int i = 0; i < 8; i++) {
            out[i] = PARTS[24 * gate + i] + cos * PARTS[24 * gate + 8 + i] + sin * PARTS[24 * gate + 16 + i];
        }
    }

    /** Pairs of the cosine's and the sine's coefficients, highest order first. */
    private static final double[] SERIES = series();

    private static double[] series() {
        double[] series = new double[22];
        double inverseFactorial = 1;
        for (int order = 0; order < series.length; inverseFactorial /= ++order) {
            series[series.length - 2 - (order & ~1) + (order & 1)] =
                    (order & 2) == 0 ? inverseFactorial : -inverseFactorial;
        }
        return series;
    }
}
