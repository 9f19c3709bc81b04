package io.ketlane.gloa.internal.kernel;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.gates.BasicGates;

/** Every basic gate's matrix in one form, so that building it needs no branch, which a random circuit would mispredict. */
public final class GateEntries {
    /** For each gate, three matrices: it is the first, plus the second times a cosine, plus the third times a sine. */
    static final double[] PARTS = new double[24 * BasicGate.values().length];

    static {
        int at = 0;
        for (BasicGate gate : BasicGate.values()) {
            double[] zero = matrix(gate, 0);
            double[] quarter = matrix(gate, Math.PI / 2 / rate(gate));
            double[] half = matrix(gate, Math.PI / rate(gate));
            for (int i = 0; i < 8; i++) {
                double fixed = gate.hasAngle() ? Math.rint((zero[i] + half[i]) / 2) : zero[i];
                PARTS[at + i] = fixed;
                PARTS[at + 8 + i] = Math.rint(zero[i] - fixed);
                PARTS[at + 16 + i] = Math.rint(quarter[i] - fixed);
            }
            at += 24;
        }
    }

    private GateEntries() {}

    /** What a gate's angle is multiplied by before that cosine and sine are taken. */
    public static double rate(BasicGate gate) {
        return gate == BasicGate.P || gate == BasicGate.RZZ ? 1 : 0.5;
    }

    private static double[] matrix(BasicGate gate, double angle) {
        Complex phase = Complex.phase(angle);
        return (gate == BasicGate.RZZ
                        ? Matrix2.IDENTITY.times(phase.re(), phase.im())
                        : GateMatrices.oneQubit(BasicGates.gate(gate, angle)))
                .toArray();
    }
}
