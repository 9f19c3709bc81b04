package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.devices.gates.Quaternion;

/** Restores an angle such as π/4 or 0.3 that the rounding errors of a few products have moved slightly. */
public final class AngleRounding {
    /** More than a few products lose, and too little to change a fidelity. */
    private static final double DECIMAL_TOLERANCE = 2e-14;

    /** Multiples of this are restored, which covers the angles of a Fourier transform on 13 qubits. */
    private static final double FRACTION_OF_PI = Math.PI / 4096;
    /** Decimals of up to six places are restored. */
    private static final double DECIMALS = 1e6;

    private AngleRounding() {}

    /**
     * The same angle, above −π and up to π. If it is nearly a binary fraction of π or a short decimal, it becomes that.
     */
    public static double tidy(double angle) {
        double wrapped = Math.abs(angle) <= Math.PI ? angle : Elementary.wrap(angle);
        double fraction = Math.rint(wrapped / FRACTION_OF_PI) * FRACTION_OF_PI;
        if (Math.abs(wrapped - fraction) < Quaternion.TOLERANCE) {
            return fraction == -Math.PI ? Math.PI : fraction + 0.0;
        }
        double decimal = Math.rint(wrapped * DECIMALS) / DECIMALS;
        return Math.abs(wrapped - decimal) < DECIMAL_TOLERANCE ? decimal : wrapped;
    }
}
