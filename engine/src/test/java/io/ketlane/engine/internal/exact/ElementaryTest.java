package io.ketlane.engine.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    private final Random random = new Random(1);

    @Test
    void gatesUnderManyControlsAreExact() {
        List<Gate> gates = List.of(
                Gate.X,
                Gate.ry(0.7),
                Gate.gphase(2),
                Gate.u(1, 2, 3),
                Gate.SWAP,
                Gate.diagonal(0.1, 2, -1, 0.4),
                Gate.permutation(2, 0, 3, 1),
                Gate.unitary(Samples.unitary(2, random)),
                Gate.unitary(Samples.unitary(3, random)));
        for (Gate gate : gates) {
            for (int controls : new int[] {0, 1, 2, 3, 5, gate.qubits() < 2 ? 8 : 6}) {
                Unitary whole = controlled(gate, controls);
                double[] start =
                        random.doubles(2 << (gate.qubits() + controls), -1, 1).toArray();
                double[] state = start;
                for (Unitary part : elementary(whole)) {
                    state = Reference.apply(part.gate().matrix(), part.targets(), part.controls(), state);
                }
                assertThat(Reference.distance(
                                Reference.apply(gate.matrix(), whole.targets(), whole.controls(), start), state))
                        .as(whole.toString())
                        .isLessThan(1e-12);
            }
        }
    }

    @Test
    void controlsCostPolynomially() {
        assertThat(IntStream.rangeClosed(1, 8).mapToLong(count -> Samples.cx(elementary(controlled(Gate.X, count)))))
                .containsExactly(1L, 6L, 14L, 30L, 62L, 110L, 174L, 254L);
        assertThat(Samples.cx(elementary(controlled(Gate.X, 40)))).isLessThan(8 * 40 * 40);
        assertThat(Samples.cx(elementary(controlled(Gate.rz(1), 100)))).isEqualTo(16 * 100 - 48);
    }

    private Unitary controlled(Gate gate, int controls) {
        Unitary whole = Operation.of(gate, IntStream.range(0, gate.qubits()).toArray());
        for (int i = 0; i < controls; i++) {
            whole = whole.controlledBy(gate.qubits() + i, random.nextBoolean());
        }
        return whole;
    }

    private static List<Unitary> elementary(Unitary whole) {
        List<Unitary> parts = new ArrayList<>();
        new Elementary(parts::add).add(whole);
        return parts;
    }
}
