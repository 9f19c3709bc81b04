package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.OneQubitWriter;
import java.util.List;

/**
 * The freedom to put a turn about z before a core and its inverse after. The gates on either side are then {@code
 * toLeft · Rz(g) · left} and {@code right · Rz(−g) · toRight}.
 */
record Gauge(Quaternion toLeft, Quaternion left, Quaternion right, Quaternion toRight) {
    private static final List<Axis> X_ONLY = List.of(Axis.X);
    private static final Quaternion QUARTER = Quaternion.about(Axis.Z, Math.PI / 2);

    /** An axis that lies this near to z gives no bearing. */
    private static final double LEAST = 1e-9;

    Quaternion leftAt(Quaternion gauge) {
        return toLeft.times(gauge.times(left));
    }

    Quaternion rightAt(Quaternion gauge) {
        return right.times(gauge.inverse()).times(toRight);
    }

    /** Adds the values at which the gate on the left may be shorter than at others. */
    void addForLeft(OneQubitWriter spelling, List<Quaternion> out) {
        addCandidates(toLeft, left, spelling, out);
    }

    void addForRight(OneQubitWriter spelling, List<Quaternion> out) {
        addCandidates(toRight.inverse(), right.inverse(), spelling, out);
    }

    /** A gate is shorter where it takes an axis into a coordinate plane, or, with R, where its own axis is level. */
    private static void addCandidates(
            Quaternion frame, Quaternion gate, OneQubitWriter spelling, List<Quaternion> out) {
        boolean aligned = gate.image(Axis.Z) == Axis.Z;
        // A gate that keeps z in place takes x and y to the equator, a quarter turn apart, so x gives every candidate.
        for (Axis from : aligned ? X_ONLY : Axis.ALL) {
            double x = gate.entry(Axis.X, from);
            double y = gate.entry(Axis.Y, from);
            double length = Math.sqrt(x * x + y * y);
            if (length > LEAST) {
                Quaternion gauge = Quaternion.about(Axis.Z, length + Math.abs(x), x < 0 ? y : -y)
                        .normalised();
                for (int quarters = 0; quarters < 4; quarters++, gauge = gauge.times(QUARTER)) {
                    out.add(gauge);
                }
            }
        }
        if (spelling.favoursEquator()) {
            double cos = frame.times(Quaternion.pauli(Axis.Z)).times(gate).z();
            double sin = -frame.times(gate).z();
            if (Math.abs(cos) + Math.abs(sin) > LEAST) {
                out.add(Quaternion.about(Axis.Z, cos, sin).normalised());
            }
        }
    }
}
