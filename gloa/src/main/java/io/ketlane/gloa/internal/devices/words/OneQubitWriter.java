package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.exact.AxisGates;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes one-qubit gates, up to a phase, in the fewest of a set's own. */
public final class OneQubitWriter {
    /** The cost of a gate that the set cannot make. A few of these add up without overflow. */
    public static final int OUT_OF_REACH = 1 << 20;

    /** The cost of a gate that is not diagonal. */
    private static final int PULSE = CliffordWords.GATE + 1;

    private static final Angle ZERO = Angle.of(0);
    private static final Angle RIGHT = Angle.of(Math.PI / 2);

    private final CliffordWords cliffords;
    private final EulerForms forms;
    private final List<Axis> axes = new ArrayList<>();
    private final boolean hasRz;
    private final boolean hasU;
    private final boolean hasU2;
    private final boolean hasR;

    public OneQubitWriter(AllowedGates gates) {
        this(gates, 0);
    }

    /** Each rotation costs {@code surcharge} more than a fixed gate. */
    public OneQubitWriter(AllowedGates gates, int surcharge) {
        hasRz = gates.has("rz");
        hasU = gates.general();
        hasU2 = gates.has("u2");
        hasR = gates.has("r");
        gates.axes().forEach(axis -> axes.add(Objects.requireNonNull(AxisGates.axisOf(BasicGates.gate(axis, 0)))));
        cliffords = new CliffordWords(gates, CliffordWords.GATE);
        forms = new EulerForms(axes, cliffords, surcharge);
    }

    /** Whether a gate is cheaper if its axis lies in the xy plane, where a single R makes it. */
    public boolean prefersEquatorialAxes() {
        return hasR && !hasU;
    }

    /** What {@link #write} would cost, in the units of {@link CliffordWords#GATE}. */
    public int cost(Quaternion gate) {
        EulerForm form = forms.cheapest(gate);
        return Math.min(form == null ? OUT_OF_REACH : form.cost(), multiAngleCost(gate));
    }

    /** The gates in time order, or null if the set cannot make it. */
    public @Nullable List<Gate> write(Quaternion gate) {
        Gate named = named(gate);
        if (named != null) {
            return List.of(named);
        }
        EulerForm form = forms.cheapest(gate);
        int multiAngle = multiAngleCost(gate);
        if (form == null || multiAngle < form.cost()) {
            return multiAngle == OUT_OF_REACH ? null : inMultiAngleGates(gate);
        }
        List<Gate> gates = new ArrayList<>(form.words().getFirst().gates());
        double[] angles = form.angles(gate);
        for (int i = 0; i < angles.length; i++) {
            addRotation(form.axes().get(i), angles[i], gates);
            gates.addAll(form.words().get(i + 1).gates());
        }
        return gates;
    }

    /** An axis about which the set can rotate by a free angle: the wanted one if it can, and null if there is none. */
    public @Nullable Axis freeAxis(Axis wanted) {
        if (hasU || axes.contains(wanted) || (hasR && wanted != Axis.Z)) {
            return wanted;
        } else if (!axes.isEmpty()) {
            return axes.getFirst();
        } else if (hasR) {
            return Axis.X;
        }
        return hasU2 ? Axis.Z : null;
    }

    /** A rotation about an axis that {@link #freeAxis} gave. */
    public List<Gate> rotation(Axis axis, Angle angle) {
        if (axes.contains(axis)) {
            return List.of(listedRotation(axis, angle));
        } else if (hasR && axis != Axis.Z) {
            return List.of(Gate.r(angle, axis == Axis.X ? ZERO : RIGHT));
        } else if (!hasU) {
            return List.of(Gate.u(RIGHT, ZERO, angle), Gate.u(Math.PI / 2, Math.PI, Math.PI));
        }
        return List.of(
                switch (axis) {
                    case X -> Gate.u(angle, RIGHT.times(-1), RIGHT);
                    case Y -> Gate.u(angle, ZERO, ZERO);
                    case Z -> Gate.u(ZERO, ZERO, angle);
                });
    }

    private Gate listedRotation(Axis axis, Angle angle) {
        return axis == Axis.Z && !hasRz ? Gate.p(angle) : AxisGates.rotation(axis, angle);
    }

    private void addRotation(Axis axis, double angle, List<Gate> gates) {
        double tidy = AngleRounding.tidy(angle);
        if (tidy != 0) {
            Gate named = tidy % (Math.PI / 4) == 0 ? named(Quaternion.about(axis, tidy)) : null;
            gates.add(named != null ? named : listedRotation(axis, Angle.of(tidy)));
        }
    }

    /** The set's fixed gate that equals this one, if there is one. */
    private @Nullable Gate named(Quaternion gate) {
        for (CliffordWords.Word letter : cliffords.letters()) {
            if (letter.quaternion().isNear(gate)) {
                return letter.gates().getFirst();
            }
        }
        return null;
    }

    /** The cost in the gates that have several angles: U, U2 and R. */
    private int multiAngleCost(Quaternion gate) {
        if (hasU || (hasU2 && isBalanced(gate)) || (hasR && isEquatorial(gate))) {
            return PULSE;
        } else if (hasR) {
            return PULSE + (axes.contains(Axis.Z) ? CliffordWords.GATE : PULSE);
        }
        return hasU2 ? 2 * PULSE : OUT_OF_REACH;
    }

    private List<Gate> inMultiAngleGates(Quaternion gate) {
        double[] euler = gate.euler();
        if (hasU2 && isBalanced(gate)) {
            return List.of(u(Math.PI / 2, euler[2], euler[0]));
        } else if (hasR && isEquatorial(gate)) {
            return List.of(r(gate));
        } else if (hasU) {
            return List.of(u(euler[1], euler[2], euler[0]));
        } else if (!hasR) {
            return List.of(
                    u(Math.PI / 2, Math.PI - euler[1], euler[0] - Math.PI / 2),
                    u(Math.PI / 2, euler[2] - Math.PI / 2, 0));
        } else if (axes.contains(Axis.Z)) {
            List<Gate> gates = new ArrayList<>();
            addRotation(Axis.Z, euler[0] + euler[2], gates);
            gates.add(r(gate.times(Quaternion.about(Axis.Z, -euler[0] - euler[2]))));
            return gates;
        }
        // With R alone, the gate is a half turn about the projection of its axis on the xy plane, and a second rotation
        // whose axis then lies in that plane too.
        double azimuth = Math.atan2(gate.y(), gate.x());
        Quaternion half = new Quaternion(0, Math.cos(azimuth), Math.sin(azimuth), 0);
        return List.of(r(half), r(gate.times(half)));
    }

    /** Whether it takes z into the xy plane, as U2 does. */
    private static boolean isBalanced(Quaternion gate) {
        return Math.abs(gate.entry(Axis.Z, Axis.Z)) < Quaternion.TOLERANCE;
    }

    /** Whether its axis lies in the xy plane, as R's does. */
    private static boolean isEquatorial(Quaternion gate) {
        return Math.abs(gate.z()) < Quaternion.TOLERANCE;
    }

    private static Gate u(double theta, double phi, double lambda) {
        return Gate.u(AngleRounding.tidy(theta), AngleRounding.tidy(phi), AngleRounding.tidy(lambda));
    }

    private static Gate r(Quaternion gate) {
        double sign = gate.w() < 0 ? -1 : 1;
        double theta = 2 * Math.atan2(Math.hypot(gate.x(), gate.y()), sign * gate.w());
        return Gate.r(AngleRounding.tidy(theta), AngleRounding.tidy(Math.atan2(sign * gate.y(), sign * gate.x())));
    }
}
