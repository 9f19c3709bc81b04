package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.gloa.internal.devices.gates.Quaternion;

/** Gives back the digits that rounding took from an angle. */
public final class AngleRounding {
    /** Above what a few products lose, and below what changes a fidelity. */
    private static final double LOST = 2e-14;

    private static final double STEP = Math.PI / 4096;
    private static final double DECIMALS = 1e6;

    private AngleRounding() {}

    /** The same angle above −π and up to π, as a binary fraction of π or a short decimal if it is that near to one. */
    public static double tidy(double angle) {
        double wrapped = Math.abs(angle) <= Math.PI ? angle : Elementary.wrap(angle);
        double fraction = Math.rint(wrapped / STEP) * STEP;
        if (Math.abs(wrapped - fraction) < Quaternion.TOLERANCE) {
            return fraction == -Math.PI ? Math.PI : fraction + 0.0;
        }
        double decimal = Math.rint(wrapped * DECIMALS) / DECIMALS;
        return Math.abs(wrapped - decimal) < LOST ? decimal : wrapped;
    }
}
