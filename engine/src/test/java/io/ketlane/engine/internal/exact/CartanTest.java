package io.ketlane.engine.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CartanTest {
    private static final double Q = Math.PI / 4;

    @Test
    void degenerateAndNearlyDegenerateGatesAreRebuiltToRounding() {
        Random random = new Random(1);
        double[] corners = {0, 0, Q, -Q, Q / 2, 2 * Q, 0.3, -0.3};
        for (int trial = 0; trial < 1000; trial++) {
            double noise = trial % 3 == 0 ? 0 : Math.pow(10, -random.nextInt(17));
            double[] at = random.ints(3, 0, corners.length)
                    .mapToDouble(i -> corners[i] + noise * random.nextGaussian())
                    .toArray();
            ComplexMatrix unitary = gate(at[0], at[1], at[2], trial % 5 > 0, random);
            Cartan cartan = Cartan.of(unitary.toInterleaved());
            assertThat(cartan.x()).isBetween(cartan.y(), Q + 2e-14);
            assertThat(cartan.y()).isGreaterThanOrEqualTo(Math.abs(cartan.z()));
            assertThat(Samples.error(unitary, cartan.gates(0, 0, 1))).isLessThan(1e-14);
        }
    }

    @Test
    void theCoordinatesAndTheCountIgnoreOneQubitGates() {
        double[][] classes = {
            {0, 0, 0, 0},
            {Q, 0, 0, 1},
            {0.2, 0, 0, 2},
            {Q, Q, 0, 2},
            {Q, Q, Q, 3},
            {Q, 0.3, 0.1, 3},
            {0.5, 0.3, -0.1, 3}
        };
        Random random = new Random(2);
        for (int trial = 0; trial < 20 * classes.length; trial++) {
            double[] at = classes[trial % classes.length];
            ComplexMatrix unitary = gate(-at[2], at[0] + 2 * Q, -at[1], true, random);
            Cartan cartan = Cartan.of(unitary.toInterleaved());
            List<Unitary> gates = cartan.gates(1e-13, 0, 1);
            assertThat(new double[] {cartan.x(), cartan.y(), cartan.z(), (double) Samples.cx(gates)})
                    .containsExactly(at, within(1e-14));
            assertThat(Samples.error(unitary, gates)).isLessThan(1e-14);
        }
    }

    private static ComplexMatrix gate(double x, double y, double z, boolean dressed, Random random) {
        List<Unitary> gates = new ArrayList<>(List.of(
                Operation.of(Gate.rxx(-2 * x), 0, 1),
                Operation.of(Gate.ryy(-2 * y), 0, 1),
                Operation.of(Gate.rzz(-2 * z), 0, 1)));
        for (int qubit = 0; dressed && qubit < 2; qubit++) {
            gates.addFirst(Operation.of(Gate.unitary(Samples.unitary(1, random)), qubit));
            gates.addLast(Operation.of(Gate.unitary(Samples.unitary(1, random)), qubit));
        }
        return Samples.matrix(2, gates);
    }
}
