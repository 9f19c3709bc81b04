package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.List;

/**
 * A gauge freedom: a rotation about z commutes with a two-qubit gate's core, so Rz(g) may be put before it and Rz(−g)
 * after it, for any g. The one-qubit gates before and after then become {@code toLeft · Rz(g) · left} and {@code right
 * · Rz(−g) · toRight}. A value of the gauge is given as the gate Rz(g).
 */
record Gauge(Quaternion toLeft, Quaternion left, Quaternion right, Quaternion toRight) {
    private static final List<Axis> X_ONLY = List.of(Axis.X);
    private static final Quaternion QUARTER = Quaternion.about(Axis.Z, Math.PI / 2);

    /** An axis whose projection on the xy plane is shorter than this has no reliable azimuth. */
    private static final double MIN_PROJECTION = 1e-9;

    Quaternion leftAt(Quaternion gauge) {
        return toLeft.times(gauge.times(left));
    }

    Quaternion rightAt(Quaternion gauge) {
        return right.times(gauge.inverse()).times(toRight);
    }

    /** Adds the values of the gauge at which the gate before the core may be shorter than it is in general. */
    void addForLeft(OneQubitWriter oneQubitWriter, List<Quaternion> out) {
        addCandidates(toLeft, left, oneQubitWriter, out);
    }

    /** The same for the gate after the core. */
    void addForRight(OneQubitWriter oneQubitWriter, List<Quaternion> out) {
        addCandidates(toRight.inverse(), right.inverse(), oneQubitWriter, out);
    }

    /**
     * A gate is shorter where it takes an axis into a coordinate plane. With R, it is also where its own axis lies in
     * the xy plane.
     */
    private static void addCandidates(
            Quaternion frame, Quaternion gate, OneQubitWriter oneQubitWriter, List<Quaternion> out) {
        boolean aligned = gate.image(Axis.Z) == Axis.Z;
        // A gate that keeps z in place takes x and y to the equator, a quarter turn apart, so x gives every candidate.
        for (Axis from : aligned ? X_ONLY : Axis.ALL) {
            double x = gate.entry(Axis.X, from);
            double y = gate.entry(Axis.Y, from);
            double length = Math.sqrt(x * x + y * y);
            if (length > MIN_PROJECTION) {
                Quaternion gauge = Quaternion.about(Axis.Z, length + Math.abs(x), x < 0 ? y : -y)
                        .normalised();
                for (int quarters = 0; quarters < 4; quarters++, gauge = gauge.times(QUARTER)) {
                    out.add(gauge);
                }
            }
        }
        if (oneQubitWriter.prefersEquatorialAxes()) {
            double cos = frame.times(Quaternion.pauli(Axis.Z)).times(gate).z();
            double sin = -frame.times(gate).z();
            if (Math.abs(cos) + Math.abs(sin) > MIN_PROJECTION) {
                out.add(Quaternion.about(Axis.Z, cos, sin).normalised());
            }
        }
    }
}
