package io.ketlane.gloa;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The gates that a synthesized circuit may use. */
public final class GateSet {
    /** CX and the general one-qubit gate. */
    public static final GateSet CX_U = list("cx+u");
    /** CZ and the general one-qubit gate. */
    public static final GateSet CZ_U = list("cz+u");
    /** CX, H, S, T, their inverses, and the Paulis. */
    public static final GateSet CLIFFORD_T = list("cx,h,s,sdg,t,tdg,x,y,z");
    /** The paper's twelve gates, each with or without a control. */
    public static final GateSet PAPER = list("rx,ry,rz,rzz,x,y,z,v,vdg,s,t,h");

    final Alphabet alphabet;
    private final String text;

    private GateSet(String text, Alphabet alphabet) {
        this.text = text;
        this.alphabet = alphabet;
    }

    /**
     * Reads {@code cx+u}, {@code cz+u}, {@code clifford+t}, {@code paper}, or a list such as {@code cx,rz,ry}. A list
     * may hold u, each {@link BasicGate}, and each of those with c before it. If it names no controlled gate, every gate
     * may take a control, as in the paper.
     */
    public static GateSet parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "clifford+t" -> CLIFFORD_T;
            case "paper" -> PAPER;
            default -> list(lower);
        };
    }

    private static GateSet list(String text) {
        List<BasicGate> plain = new ArrayList<>();
        List<BasicGate> controlled = new ArrayList<>();
        boolean general = false;
        for (String part : text.split("[,+]", -1)) {
            String name = part.strip().replace("†", "dg").replace("sx", "v").replace("cnot", "cx");
            if (name.equals("u") || name.equals("u3")) {
                general = true;
                plain.addAll(List.of(BasicGate.RX, BasicGate.RY, BasicGate.RZ));
            } else {
                boolean control = name.startsWith("c");
                (control ? controlled : plain)
                        .add(named(name.substring(control ? 1 : 0)).orElseThrow(() -> unknown(part)));
            }
        }
        return new GateSet(text, new Alphabet(plain, controlled.isEmpty() ? plain : controlled, general));
    }

    private static Optional<BasicGate> named(String name) {
        return Arrays.stream(BasicGate.values())
                .filter(gate -> gate.label().equals(name))
                .findFirst();
    }

    private static InvalidInputException unknown(String name) {
        return new InvalidInputException("unknown gate " + TextInput.quote(name)
                + "; use cx+u, cz+u, clifford+t, paper, or a list from u, "
                + String.join(
                        ", ",
                        Arrays.stream(BasicGate.values()).map(BasicGate::label).toList())
                + " and their controlled forms, such as cx");
    }

    @Override
    public String toString() {
        return text;
    }
}
