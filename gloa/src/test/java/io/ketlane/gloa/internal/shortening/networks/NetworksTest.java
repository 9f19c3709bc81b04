package io.ketlane.gloa.internal.shortening.networks;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.Circuits;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.Routing;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NetworksTest {
    @Test
    void foldingKeepsTheMatrix() {
        for (int seed = 0; seed < 60; seed++) {
            Circuit circuit = Circuits.random(2 + seed % 4, 80, seed % 3 == 0, seed);
            assertThat(Circuits.distance(circuit, PhaseFolding.of(StepConversion.of(circuit, 0), 0)))
                    .as("seed %d", seed)
                    .isLessThan(1e-13);
        }
    }

    @Test
    void aWideCircuitAndItsInverseVanishInOnePass() {
        Circuit half = Circuits.random(150, 4_000, false, 1);
        List<RewriteStep> steps = new ArrayList<>(StepConversion.of(half, 0).steps());
        steps.addAll(StepConversion.of(half.inverse(), 0).steps());
        assertThat(PhaseFolding.of(new StepCircuit(150, steps, 0), 0).rotations())
                .isZero();
    }

    @Test
    void nothingFoldsAcrossAWall() {
        Circuit circuit = Circuit.builder(2).t(0).t(1).barrier(0).t(0).t(1).build();
        assertThat(PhaseFolding.of(StepConversion.of(circuit, 0), 0).steps().stream()
                        .filter(RewriteStep.AxisRotation.class::isInstance)
                        .map(step -> step.qubit(0)))
                .containsExactly(0, 0);
    }

    @Test
    void annealingKeepsTheMatrixAndTheCoupling() {
        for (int seed = 0; seed < 40; seed++) {
            int qubits = 3 + seed % 3;
            CouplingGraph graph = seed % 2 == 0 ? CouplingGraph.complete(qubits) : CouplingGraph.line(qubits);
            Circuit circuit = Routing.of(Circuits.random(qubits, 50, seed % 4 < 2, seed), graph);
            StepCircuit start = StepConversion.of(circuit, 0);
            StepCircuit result = annealed(start, graph, 4_000);
            assertThat(result.cxCount()).isLessThanOrEqualTo(start.cxCount());
            assertThat(result.steps()).allMatch(step -> step.width() == 1 || graph.joins(step.qubit(0), step.qubit(1)));
            assertThat(Circuits.distance(circuit, result)).as("seed %d", seed).isLessThan(1e-13);
        }
    }

    /** Maslov's count, arXiv:1508.03273: three CX for each Toffoli that is undone, and six for the one that is not. */
    @Test
    void pairedToffolisTakeThreeGatesEach() {
        Circuit circuit = Circuits.ladder(4);
        StepCircuit result =
                annealed(PhaseFolding.of(StepConversion.of(circuit, 0), 1e-14), CouplingGraph.complete(7), 200_000);
        assertThat(result.cxCount()).isEqualTo(4 * 3 + 6);
        assertThat(Circuits.distance(circuit, result)).isLessThan(1e-13);
    }

    @Test
    void distantSwapsCancel() {
        Circuit circuit = Circuit.builder(3)
                .swap(0, 1)
                .t(0)
                .cx(0, 2)
                .rx(0.3, 0)
                .t(2)
                .cx(2, 1)
                .ry(0.4, 1)
                .t(1)
                .swap(1, 0)
                .build();
        StepCircuit result = annealed(StepConversion.of(circuit, 0), CouplingGraph.complete(3), 2_000);
        assertThat(result.cxCount()).isEqualTo(2);
        assertThat(Circuits.distance(circuit, result)).isLessThan(1e-14);
    }

    @Test
    void theProofRefusesOtherSignsAndOrders() {
        PauliNetwork network =
                network(Circuit.builder(2).t(0).cx(0, 1).rx(0.3, 0).rx(0.2, 1));
        assertThat(network.isSameAs(
                        network(Circuit.builder(2).rx(0.2, 1).cx(0, 1).t(0).rx(0.3, 0))))
                .isTrue();
        assertThat(network.isSameAs(
                        network(Circuit.builder(2).cx(0, 1).rx(0.3, 0).t(0).rx(0.2, 1))))
                .isFalse();
        assertThat(network.isSameAs(network(
                        Circuit.builder(2).x(0).t(0).x(0).cx(0, 1).rx(0.3, 0).rx(0.2, 1))))
                .isFalse();
        assertThat(network.isSameAs(network(
                        Circuit.builder(2).t(0).cx(0, 1).rx(0.3, 0).rx(0.2, 1).z(1))))
                .isFalse();
        assertThat(network.isSameAs(network(Circuit.builder(2).t(0).cx(0, 1).rx(0.3, 0))))
                .isFalse();
    }

    /** Two Toffolis with one control and the target in common are one Toffoli between CX gates. */
    @Test
    void aNestTradesEightTGatesForSeven() {
        for (int seed = 0; seed < 10; seed++) {
            Circuit.Builder frame = Circuit.builder(5);
            Circuits.random(5, 30, false, seed).operations().stream()
                    .filter(gate -> !gate.toString().matches(".*=t(dg)?,.*"))
                    .forEach(frame::add);
            Circuit circuit = frame.ccx(0, 1, 3).ccx(0, 2, 3).build();
            StepCircuit folded = PhaseFolding.of(StepConversion.of(circuit, 1e-14), 1e-14);
            StepCircuit traded =
                    SpiderNests.trade(folded, new SplittableRandom(seed)).orElseThrow();
            assertThat(List.of(folded.rotations(), traded.rotations())).containsExactly(8, 7);
            assertThat(Circuits.distance(circuit, traded)).isLessThan(1e-13);
            assertThat(SpiderNests.trade(traded, new SplittableRandom(seed))).isEmpty();
        }
    }

    private static PauliNetwork network(Circuit.Builder circuit) {
        return new PauliNetwork(StepConversion.of(circuit.build(), 0));
    }

    private static StepCircuit annealed(StepCircuit stepCircuit, CouplingGraph graph, long moves) {
        return NetworkAnnealing.of(stepCircuit, graph, moves, new SplittableRandom(1), () -> false);
    }
}
