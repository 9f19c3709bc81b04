package io.ketlane.gloa;

import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.GateSetParser;
import java.util.Locale;

/** The gates that a synthesized circuit may use. */
public final class GateSet {
    /** CX and the general one-qubit gate. */
    public static final GateSet CX_U = new GateSet("cx+u", GateSetParser.parse("cx,u3"));
    /** CZ and the general one-qubit gate. */
    public static final GateSet CZ_U = new GateSet("cz+u", GateSetParser.parse("cz,u3"));
    /** CX, H, S, T, their inverses, and the Paulis. */
    public static final GateSet CLIFFORD_T = list("cx,h,s,sdg,t,tdg,x,y,z");
    /** The paper's twelve gates, each with or without a control. */
    public static final GateSet PAPER = list("rx,ry,rz,rzz,x,y,z,v,vdg,s,t,h");

    final AllowedGates allowed;
    private final String text;

    private GateSet(String text, AllowedGates allowed) {
        this.text = text;
        this.allowed = allowed;
    }

    /**
     * Reads {@code cx+u}, {@code cz+u}, {@code clifford+t}, {@code paper}, or a list such as {@code ecr,sx,rz,x}. A
     * list may hold each {@link BasicGate}, each of those with c before it, u, u3, u2, u1, r, sx, sxdg and id, and ecr,
     * iswap, sqrt_iswap, rxx, ryy, rzz and swap.
     *
     * <p>A list of {@link BasicGate}s, sx and u alone is read as in the paper, where every gate may take a control. But
     * rzz is OpenQASM's, and no control is implied, unless such a list also has v, vdg, or all of rx, ry and rz.
     */
    public static GateSet parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "cx+u" -> CX_U;
            case "cz+u" -> CZ_U;
            case "clifford+t" -> CLIFFORD_T;
            case "paper" -> PAPER;
            default -> list(lower);
        };
    }

    private static GateSet list(String text) {
        return new GateSet(text, GateSetParser.parse(text));
    }

    @Override
    public String toString() {
        return text;
    }
}
