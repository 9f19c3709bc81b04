package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.BasicGate;

/** Each {@link BasicGate} as the engine's gate. */
public final class BasicGates {
    /** The control of a gate that has none. */
    public static final int NO_CONTROL = -1;

    private BasicGates() {}

    public static Gate gate(BasicGate kind, double angle) {
        return switch (kind) {
            case RX -> Gate.rx(angle);
            case RY -> Gate.ry(angle);
            case RZ -> Gate.rz(angle);
            case RZZ -> Gate.gphase(angle);
            case P -> Gate.p(angle);
            case X -> Gate.X;
            case Y -> Gate.Y;
            case Z -> Gate.Z;
            case V -> Gate.SX;
            case VDG -> Gate.SXDG;
            case S -> Gate.S;
            case SDG -> Gate.SDG;
            case T -> Gate.T;
            case TDG -> Gate.TDG;
            case H -> Gate.H;
        };
    }

    /** The engine's name for it. */
    public static String name(BasicGate kind) {
        return gate(kind, 0).name();
    }

    /** The gate on a target, under a control unless that is {@link #NO_CONTROL}. */
    public static Operation.Unitary on(BasicGate kind, int target, int control, double angle) {
        if (kind == BasicGate.RZZ) {
            return control < 0 ? Operation.of(gate(kind, angle)) : Operation.of(Gate.p(angle), control);
        }
        Operation.Unitary plain = Operation.of(gate(kind, angle), target);
        return control < 0 ? plain : plain.controlledBy(control);
    }
}
