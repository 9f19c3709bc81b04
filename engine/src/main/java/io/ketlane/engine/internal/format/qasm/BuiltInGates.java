package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.definition.GateNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The gates of qelib1.inc and stdgates.inc, with Qiskit's matrices, and the others that Qiskit, Braket and pytket write. */
final class BuiltInGates {
    /** A gate of the engine, whose first operands are controls. */
    record EngineGate(int parameters, int controls, int targets, Function<List<Angle>, Gate> gate) {
        Operation.Unitary on(List<Angle> angles, List<Integer> qubits) {
            List<Operation.Control> conditions = new ArrayList<>(controls);
            for (int i = 0; i < controls; i++) {
                conditions.add(new Operation.Control(qubits.get(i), true));
            }
            return new Operation.Unitary(gate.apply(angles), qubits.subList(controls, controls + targets), conditions);
        }
    }

    static final Map<String, EngineGate> ENGINE_GATES = primitives();

    /** The rest, in terms of those. */
    static final Map<String, String> COMPOSITES = byName("""
            cu(theta, phi, lambda, gamma) c, t { p(gamma) c; cu3(theta, phi, lambda) c, t; }
            dcx a, b { cx a, b; cx b, a; }
            rzx(theta) a, b { h b; rzz(theta) a, b; h b; }
            xx_plus_yy(theta, beta) a, b { p(beta) a; cx b, a; crx(theta) a, b; cx b, a; p(-beta) a; }
            xx_minus_yy(theta, beta) a, b { p(-beta) b; cx b, a; negctrl @ rx(theta) a, b; cx b, a; p(beta) b; }
            rccx a, b, t { ctrl @ negctrl @ z a, b, t; ctrl(2) @ y a, b, t; }
            rc3x a, b, c, t { ctrl(2) @ negctrl @ rz(-pi) a, b, c, t; ctrl(3) @ ry(-pi) a, b, c, t; }
            rcccx a, b, c, t { rc3x a, b, c, t; }
            delay(time) a { }
            sleep(time) a { }
            xy(theta) a, b { xx_plus_yy(-theta, 0) a, b; }
            pswap(theta) a, b { swap a, b; rzz(theta) a, b; gphase(theta/2); }
            cphaseshift00(theta) a, b { negctrl(2) @ gphase(theta) a, b; }
            cphaseshift01(theta) a, b { negctrl @ p(theta) a, b; }
            cphaseshift10(theta) a, b { negctrl @ p(theta) b, a; }
            gpi(phi) a { u(pi, phi, pi - phi) a; }
            gpi2(phi) a { r(pi/2, phi) a; }
            ms(first, second, theta) a, b { p(-first) a; p(-second) b; rxx(theta) a, b; p(first) a; p(second) b; }
            prx(theta, phi) a { r(theta, phi) a; }
            U1q(theta, phi) a { r(theta, phi) a; }
            ZZ a, b { rzz(pi/2) a, b; }
            Rxxyyzz(alpha, beta, gamma) a, b { rxx(alpha) a, b; ryy(beta) a, b; rzz(gamma) a, b; }
            """);

    private BuiltInGates() {}

    static Map<String, String> byName(String definitions) {
        Map<String, String> byName = new HashMap<>();
        for (String line : definitions.split("\n", 0)) {
            byName.put(line.substring(0, line.replace('(', ' ').indexOf(' ')), line);
        }
        return Map.copyOf(byName);
    }

    private static Map<String, EngineGate> primitives() {
        Map<String, EngineGate> gates = new HashMap<>();
        for (Gate gate : List.of(
                Gate.X,
                Gate.Y,
                Gate.Z,
                Gate.H,
                Gate.S,
                Gate.SDG,
                Gate.T,
                Gate.TDG,
                Gate.SX,
                Gate.SXDG,
                Gate.SWAP,
                Gate.ECR,
                Gate.ISWAP,
                Gate.ISWAPDG,
                Gate.SQRT_ISWAP,
                Gate.SQRT_ISWAPDG)) {
            gates.put(gate.name(), new EngineGate(0, 0, gate.qubits(), _ -> gate));
        }
        gates.put("rx", new EngineGate(1, 0, 1, a -> Gate.rx(a.get(0))));
        gates.put("ry", new EngineGate(1, 0, 1, a -> Gate.ry(a.get(0))));
        gates.put("rz", new EngineGate(1, 0, 1, a -> Gate.rz(a.get(0))));
        gates.put("r", new EngineGate(2, 0, 1, a -> Gate.r(a.get(0), a.get(1))));
        gates.put("rxx", new EngineGate(1, 0, 2, a -> Gate.rxx(a.get(0))));
        gates.put("ryy", new EngineGate(1, 0, 2, a -> Gate.ryy(a.get(0))));
        gates.put("rzz", new EngineGate(1, 0, 2, a -> Gate.rzz(a.get(0))));
        gates.put("gphase", new EngineGate(1, 0, 0, a -> Gate.gphase(a.get(0))));
        gates.put("u2", new EngineGate(2, 0, 1, a -> Gate.u(Angle.of(Math.PI / 2), a.get(0), a.get(1))));
        for (String name : List.of("p", "u1", "phase")) {
            gates.put(name, new EngineGate(1, 0, 1, a -> Gate.p(a.get(0))));
        }
        for (String name : List.of("U", "u", "u3")) {
            gates.put(name, new EngineGate(3, 0, 1, a -> Gate.u(a.get(0), a.get(1), a.get(2))));
        }
        for (String name : "x y z h s sdg sx swap rx ry rz p u1 phase u3".split(" ", -1)) {
            gates.put("c" + name, controlled(gates, name, 1));
        }
        gates.put("CX", controlled(gates, "x", 1));
        gates.put("ccx", controlled(gates, "x", 2));
        gates.put("ccz", controlled(gates, "z", 2));
        gates.put("c3x", controlled(gates, "x", 3));
        gates.put("c4x", controlled(gates, "x", 4));
        gates.put("c3sqrtx", controlled(gates, "sx", 3));
        gates.put("c3sx", controlled(gates, "sx", 3));
        gates.put("id", new EngineGate(0, 0, 1, _ -> Composites.IDLE));
        gates.put("u0", new EngineGate(1, 0, 1, _ -> Composites.IDLE));
        GateNames.DIALECTS.forEach((name, usual) -> gates.put(name, Objects.requireNonNull(gates.get(usual))));
        return Map.copyOf(gates);
    }

    private static EngineGate controlled(Map<String, EngineGate> gates, String name, int controls) {
        EngineGate base = Objects.requireNonNull(gates.get(name));
        return new EngineGate(base.parameters, controls, base.targets, base.gate);
    }
}
