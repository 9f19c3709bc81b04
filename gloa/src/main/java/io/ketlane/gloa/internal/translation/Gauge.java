package io.ketlane.gloa.internal.translation;

import io.ketlane.gloa.internal.gates.Turn;
import io.ketlane.gloa.internal.words.Spelling;
import java.util.List;

/**
 * The freedom to put a turn about z before a core and its inverse after. The gates on either side are then {@code
 * toLeft · Rz(g) · left} and {@code right · Rz(−g) · toRight}.
 */
record Gauge(Turn toLeft, Turn left, Turn right, Turn toRight) {
    private static final Turn QUARTER = Turn.about(Turn.Z, Math.PI / 2);

    /** An axis that lies this near to z gives no bearing. */
    private static final double LEAST = 1e-9;

    Turn leftAt(Turn gauge) {
        return toLeft.times(gauge.times(left));
    }

    Turn rightAt(Turn gauge) {
        return right.times(gauge.inverse()).times(toRight);
    }

    /** Adds the values at which the gate on the left may be shorter than at others. */
    void addForLeft(Spelling spelling, List<Turn> out) {
        addCandidates(toLeft, left, spelling, out);
    }

    void addForRight(Spelling spelling, List<Turn> out) {
        addCandidates(toRight.inverse(), right.inverse(), spelling, out);
    }

    /** A gate is shorter where it takes an axis into a coordinate plane, or, with R, where its own axis is level. */
    private static void addCandidates(Turn frame, Turn gate, Spelling spelling, List<Turn> out) {
        boolean aligned = gate.image(Turn.Z) == Turn.Z;
        for (int from = 0; from < (aligned ? 1 : 3); from++) {
            double x = gate.entry(Turn.X, from);
            double y = gate.entry(Turn.Y, from);
            double length = Math.sqrt(x * x + y * y);
            if (length > LEAST) {
                Turn gauge =
                        Turn.about(Turn.Z, length + Math.abs(x), x < 0 ? y : -y).normalised();
                for (int quarters = 0; quarters < 4; quarters++, gauge = gauge.times(QUARTER)) {
                    out.add(gauge);
                }
            }
        }
        if (spelling.favoursEquator()) {
            double cos = frame.times(Turn.pauli(Turn.Z)).times(gate).z();
            double sin = -frame.times(gate).z();
            if (Math.abs(cos) + Math.abs(sin) > LEAST) {
                out.add(Turn.about(Turn.Z, cos, sin).normalised());
            }
        }
    }
}
