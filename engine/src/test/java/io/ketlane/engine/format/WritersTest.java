package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.Reference;
import io.ketlane.engine.Simulator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritersTest {
    @Property(tries = 150, seed = "1")
    void qasmReadsBackWithItsGlobalPhase(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int qubits) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.circuit(qubits, 12);
        double[] start = random.state(qubits);
        assertThat(Reference.distance(
                        Reference.run(circuit, start),
                        Reference.run(CircuitFiles.parse(CircuitFiles.toQasm(circuit)), start)))
                .isLessThan(1e-12);
    }

    @Test
    void gatesThatQelibLacksAreDefined() {
        String text = CircuitFiles.toQasm(Circuit.builder(2)
                .sx(0)
                .add(Operation.of(Gate.rx(0.1), 1).controlledBy(0))
                .cx(0, 1)
                .build());
        assertThat(text)
                .contains(
                        "gate v a {",
                        "gate c_rx(theta) a,b {",
                        "v q[0];\nc_rx(0.10000000000000000) q[0],q[1];\ncx q[0],q[1];\n");
    }

    @Test
    void classicalPartsSurviveAndNamesStayText() {
        String text =
                "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[1];\ncreg m[2];\nmeasure q[0] -> m[1];\nif(m==2) x q[0];\nreset q[0];\n";
        assertThat(CircuitFiles.toQasm(CircuitFiles.parse(text))).isEqualTo(text);
        assertThat(CircuitFiles.toQasm(Circuit.builder(1)
                        .register("a[1]; x q; creg b", 1)
                        .measure(0, 0)
                        .build()))
                .endsWith("creg c_0[1];\nmeasure q[0] -> c_0[0];\n");
    }

    @Test
    void aStateIsANumpyArray(@TempDir Path folder) throws IOException {
        try (Simulator simulator = Simulator.builder().build()) {
            StateFiles.writeNpy(simulator.run(Circuit.builder(2).y(1).build()), folder.resolve("s.npy"));
        }
        byte[] bytes = Files.readAllBytes(folder.resolve("s.npy"));
        assertThat(new String(bytes, 0, 128, StandardCharsets.ISO_8859_1))
                .startsWith("\u0093NUMPY\1\0v\0{'descr': '<c16', 'fortran_order': False, 'shape': (4,), }")
                .endsWith("\n");
        assertThat(bytes).hasSize(128 + 64);
        assertThat(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(128 + 40))
                .isCloseTo(1, within(1e-15));
    }

    @Test
    void circuitsDraw() {
        assertThat(CircuitDrawing.text(
                        Circuit.builder(3).h(0).cx(0, 2).rz(10, 1).build(), 80))
                .isEqualTo("""
                q0  ─H──●──────────
                        │
                q1  ────┼──RZ(10)──
                        │
                q2  ────⊕──────────
                """);
        assertThat(CircuitDrawing.svg(
                        Circuit.builder(1).rx(Angle.parameter("<b>"), 0).build()))
                .contains("RX(&lt;b&gt;)")
                .doesNotContain("<b>");
    }

    @Test
    void aPauliRotationIsDrawnWithEachQubitsLetter() {
        String drawing = CircuitDrawing.text(
                Circuit.builder(2).pauliRotation(0.5, "XZ", 1, 0).build(), 80);
        assertThat(drawing).containsSubsequence("R[Z](0.5)", "R[X](0.5)");
    }
}
