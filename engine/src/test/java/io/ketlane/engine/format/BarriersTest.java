package io.ketlane.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Circuit.Barrier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BarriersTest {
    private static final String HEAD = "OPENQASM 3; include \"stdgates.inc\"; ";

    @Test
    void theyStandBesideTheOperations() {
        Circuit circuit =
                Circuit.builder(3).h(0).barrier(1, 0, 1).h(1).x(2).barrier().build();
        assertThat(circuit.barriers()).containsExactly(at(1, 1, 0), at(3, 0, 1, 2));
        assertThat(circuit.depth()).isOne();
        assertThat(circuit.inverse().barriers()).containsExactly(at(0, 0, 1, 2), at(2, 1, 0));
        assertThat(Circuit.builder(4)
                        .x(0)
                        .append(circuit, 3, 1, 0)
                        .append(circuit)
                        .build()
                        .barriers())
                .containsExactly(at(2, 1, 3), at(4, 3, 1, 0), at(5, 1, 0), at(7, 0, 1, 2));
        assertThat(CircuitFiles.toQasm(circuit))
                .endsWith("h q[0];\nbarrier q[1],q[0];\nh q[1];\nx q[2];\nbarrier q[0],q[1],q[2];\n");
        assertThat(Circuit.builder(1)
                        .rx(Angle.parameter("a"), 0)
                        .barrier()
                        .build()
                        .bind(Map.of("a", 1.0))
                        .barriers())
                .containsExactly(at(1, 0));
        assertThatThrownBy(() -> Circuit.builder(2).barrier(2)).hasMessageContaining("qubit 2 is outside");
    }

    @Test
    void aFileHasThemInLoopsAndConditions() {
        assertThat(
                        barriers(
                                "qubit[2] a; bit c; barrier; qubit b; for int i in [0:1] { x b; barrier a[i], b; } c = measure b; if (c) { x b; barrier a; } nop b; barrier c;"))
                .containsExactly(at(0, 0, 1, 2), at(1, 0, 2), at(2, 1, 2), at(3, 0, 1));
    }

    @Test
    void theyFollowAGatesModifiers() {
        String gate =
                "qubit[3] q; gate g a, b { x a; barrier b; y a; z a; } gate outer a, b { h a; g b, a; barrier; } ";
        assertThat(barriers(gate + "outer q[2], q[0];")).containsExactly(at(2, 2), at(4, 2, 0));
        assertThat(barriers(gate + "ctrl @ pow(-2) @ g q[0], q[1], q[2];")).containsExactly(at(2, 2), at(5, 2));
        assertThat(barriers(gate + "x q[0]; pow(0.5) @ g q[0], q[1];")).containsExactly(at(1, 1));
    }

    @Test
    void droppedIdleGatesDoNotMoveThem() {
        assertThat(barriers("qubit[2] q; id q[0]; barrier q[1]; reset q[0]; barrier q[0]; x q[0];"))
                .containsExactly(at(0, 1), at(1, 0));
    }

    @Test
    void tooManyWidenAndMerge() {
        List<Barrier> barriers =
                barriers("qubit[50000] a; qubit b; for int i in [1:100000] { barrier a; barrier b; } x b; barrier b;");
        assertThat(barriers).hasSizeLessThan(400);
        assertThat(barriers.getLast().position()).isOne();
        assertThat(barriers.getLast().qubits().size()).isEqualTo(50_001);
    }

    private static List<Barrier> barriers(String program) {
        return CircuitFiles.parse(HEAD + program).barriers();
    }

    private static Barrier at(int position, Integer... qubits) {
        return new Barrier(position, List.of(qubits));
    }
}
