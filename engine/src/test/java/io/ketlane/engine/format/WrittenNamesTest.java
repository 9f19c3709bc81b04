package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.Reference;
import io.ketlane.engine.internal.gates.Annotations;
import io.ketlane.engine.internal.packing.CircuitBytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Gates under their usual names, and what only OpenQASM 3 can say. */
class WrittenNamesTest {
    private static final List<String> CALLS = List.of(
            "sx q[1]",
            "sxdg q[0]",
            "p(0.3) q[0]",
            "u(0.3,0.5,0.7) q[2]",
            "u2(0.5,0.7) q[2]",
            "r(0.3,0.5) q[1]",
            "swap q[0],q[2]",
            "rxx(0.3) q[1],q[0]",
            "ryy(0.3) q[1],q[0]",
            "rzz(0.3) q[1],q[0]",
            "ecr q[2],q[1]",
            "iswap q[0],q[1]",
            "iswapdg q[0],q[1]",
            "sqrt_iswap q[0],q[1]",
            "sqrt_iswapdg q[0],q[1]",
            "cp(0.3) q[2],q[0]",
            "cs q[2],q[0]",
            "csdg q[2],q[0]",
            "csx q[2],q[0]",
            "crx(0.3) q[2],q[0]",
            "cry(0.3) q[2],q[0]",
            "cswap q[2],q[0],q[1]",
            "ccz q[2],q[0],q[1]");

    @Test
    void eachUsualGateIsOneCallThatReadsBackAsItselfAndIsDefinedExactly() {
        double[] start = new RandomCircuits(1).state(3);
        for (String call : CALLS) {
            String name = call.split("[ (]", -1)[0];
            Circuit circuit = CircuitFiles.parse("qreg q[3]; " + call + ";");
            String text = CircuitFiles.toQasm(Annotations.withGateNames(circuit, List.of(name)));
            assertThat(text.substring(text.indexOf("qreg")).replaceAll("0{3,}", ""))
                    .isEqualTo("qreg q[3];\n" + call + ";\n");
            assertThat(CircuitBytes.pack(CircuitFiles.parse(text))).as(name).isEqualTo(CircuitBytes.pack(circuit));
            // With other names for its qubits, the definition is a file's own, and is expanded.
            Circuit expanded = CircuitFiles.parse(text.replace("qa", "a"));
            assertThat(Reference.distance(Reference.run(circuit, start), Reference.run(expanded, start)))
                    .as(name)
                    .isLessThan(1e-14);
        }
    }

    @Test
    void aDefinitionOverARedefinedGateIsTheFilesOwn() {
        assertThat(CircuitFiles.parse("gate s a { x a; } gate sx qa { h qa; s qa; h qa; } qreg q[1]; sx q[0];")
                        .operations())
                .hasSize(3);
    }

    @Test
    void aCircuitForAGateSetGainsNoGatesForItsPhase() {
        Circuit circuit = Circuit.builder(1).gate(Gate.gphase(0.5)).sx(0).build();
        assertThat(CircuitFiles.toQasm(Annotations.withGateNames(circuit, List.of("sx", "rz"))
                        .inverse()
                        .inverse()))
                .endsWith("qreg q[1];\n// global phase: 0.50000000000000000\nsx q[0];\n");
    }

    @Property(tries = 300, seed = "1")
    void anglesHaveSeventeenDigits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double angle = random.nextGaussian() * Math.pow(10, random.nextInt(-6, 10));
        for (double value : new double[] {angle, Math.rint(angle), Math.rint(1000 * angle) / 1000}) {
            assertThat(CircuitFiles.toQasm(Circuit.builder(1).rz(value, 0).build()))
                    .contains(String.format(Locale.ROOT, "rz(%.17g) ", value));
        }
    }

    @Property(tries = 100, seed = "2")
    void parametersReadBack(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed).withParameters();
        Circuit circuit = random.circuit(1 + Math.floorMod(seed, 4), 12);
        Circuit back = CircuitFiles.parse(CircuitFiles.toQasm(circuit));
        Map<String, Double> values = Map.of("a", 0.3, "b", -1.1, "c", 2.5);
        double[] start = random.state(circuit.qubits());
        assertThat(back.parameters()).isEqualTo(circuit.parameters());
        assertThat(back.warnings(false)).isEmpty();
        assertThat(Reference.distance(
                        Reference.run(circuit.bind(values), start), Reference.run(back.bind(values), start)))
                .isLessThan(1e-12);
    }

    @Test
    void version3ReadsBackAsTheSameCircuit() {
        Circuit circuit = CircuitFiles.parse("""
                OPENQASM 3; include "stdgates.inc"; input float t; input float θ; input float q; input float unused;
                qubit[2] w; bit[3] c; bit[2] Flags; Flags[1] = 1;
                rz((-2.0) ** t - -1e-9) w[0]; t w[0]; sx w[1]; rzz(arccos(θ) / q) w[0], w[1]; gphase(t); barrier w;
                c[0] = measure w[0]; c[2] = measure w[1]; Flags[0] = measure w[1];
                if (c[0]) { x w[1]; }
                if (c == 5 || !c[2]) { c[1] = measure w[0]; ecr w[0], w[1]; } else { reset w[0]; }
                if (c != 1) { cp(t) w[0], w[1]; }
                let mixed = c[{2, 0}] ++ Flags;
                if (mixed == 9) { u3(t, 1, 2) w[0]; }""");
        String text = CircuitFiles.toQasm(circuit);
        assertThat(text).startsWith("OPENQASM 3.0;").doesNotContain("gate sx", "gate cp");
        assertThat(CircuitBytes.packWithBarriers(CircuitFiles.parse(text)))
                .isEqualTo(CircuitBytes.packWithBarriers(circuit));
    }

    @Test
    void namesStayTextInVersion3() {
        List<String> names = List.of("a; x q[0]", "pi", "parameter_0", "if", "x[0]", "", "$1", "c", "im", "𝛼");
        Circuit.Builder builder =
                Circuit.builder(1).register("c", 1).register("end", 1).register("c_0", 1);
        names.forEach(name -> builder.rx(Angle.parameter(name), 0));
        builder.add(new Operation.If(
                List.of(0, 0, 2), BigInteger.valueOf(-3), List.of(Operation.of(Gate.X, 0)), List.of()));
        Circuit back = CircuitFiles.parse(CircuitFiles.toQasm(builder.build()));
        assertThat(back.parameters()).hasSameSizeAs(names).contains("c", "parameter_0");
        assertThat(back.registers()).hasSize(3);
        assertThat(back.operations()).hasSize(names.size() + 1);
        assertThat(back.operations().getLast())
                .isEqualTo(builder.build().operations().getLast());
    }
}
