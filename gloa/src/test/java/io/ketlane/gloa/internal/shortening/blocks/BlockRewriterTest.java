package io.ketlane.gloa.internal.shortening.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.gloa.Circuits;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.gates.GateProduct;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import io.ketlane.gloa.internal.synthesis.search.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BlockRewriterTest {
    @Test
    void theDistanceIgnoresOnlyAPhase() {
        GateProduct none = matrix(Circuit.builder(2));
        assertThat(matrix(Circuit.builder(2).rz(0.3, 0).x(0).rz(0.3, 0).x(0)).distanceTo(none))
                .isLessThan(1e-15);
        assertThat(matrix(Circuit.builder(2).rz(1e-9, 1)).distanceTo(none)).isCloseTo(1e-9, within(1e-15));
    }

    @Test
    void anyRunOnTwoQubitsTakesThreeGates() {
        for (int seed = 0; seed < 20; seed++) {
            Circuit circuit = Circuits.random(2, 40, true, seed);
            StepCircuit result = block(circuit).decomposed().orElseThrow();
            assertThat(result.cxCount()).isLessThanOrEqualTo(3);
            assertThat(Circuits.distance(circuit, result)).isLessThanOrEqualTo(result.error() + 1e-14);
        }
    }

    /** The exchange conserves the number of ones, so the two turns of both qubits undo each other. */
    @Test
    void aSymmetrysAnglesAreSpare() {
        Circuit circuit = Circuit.builder(2)
                .rz(0.4, 0)
                .rz(0.4, 1)
                .rxx(0.7, 0, 1)
                .ryy(0.7, 0, 1)
                .rz(-0.4, 0)
                .rz(-0.4, 1)
                .build();
        StepCircuit result = block(circuit).withFewerRotations().orElseThrow();
        assertThat(result.rotations()).isEqualTo(2);
        assertThat(Circuits.distance(circuit, result)).isLessThan(1e-13);
    }

    @Test
    void aFitFindsTheFredkinGatesSeven() {
        Circuit circuit = Circuit.builder(3).cx(2, 1).ccx(0, 1, 2).cx(2, 1).build();
        StepCircuit result = block(circuit).refitted(1_000).orElseThrow();
        assertThat(result.cxCount()).isEqualTo(7);
        assertThat(Circuits.distance(circuit, result)).isLessThan(1e-10);
    }

    @Test
    void gloaProposesAShorterLayout() {
        Circuit circuit = Circuit.builder(3)
                .cx(0, 1)
                .cx(1, 2)
                .cx(0, 1)
                .cx(1, 2)
                .ry(0.3, 2)
                .cx(1, 2)
                .build();
        StepCircuit result = block(circuit).evolved(2, 5).orElseThrow();
        assertThat(result.cxCount()).isLessThan(5);
        assertThat(Circuits.distance(circuit, result)).isLessThan(1e-10);
    }

    /** A search would find 14 gates, and the exact decomposition has 19. */
    @Test
    void interruptingTheCallerEndsASynthesisOnAnotherThread() {
        BlockRewriter block = block(Circuits.random(3, 400, true, 5));
        Thread.currentThread().interrupt();
        CompletableFuture<Optional<StepCircuit>> result =
                CompletableFuture.supplyAsync(() -> block.synthesized(1), task -> new Thread(task).start());
        // Blocking would clear the interrupt for as long as it waits.
        while (!result.isDone()) {
            Thread.onSpinWait();
        }
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.join().orElseThrow().cxCount()).isEqualTo(19);
    }

    private static GateProduct matrix(Circuit.Builder circuit) {
        return StepConversion.of(circuit.build(), 0).matrix();
    }

    private static BlockRewriter block(Circuit circuit) {
        return new BlockRewriter(
                StepConversion.of(circuit, 0),
                new BlockRewriter.Context(
                        CouplingGraph.complete(circuit.qubits()),
                        KernelProvider.resolve(Backend.AUTO),
                        1e-10,
                        new SplittableRandom(1),
                        Deadline.after(Duration.ofHours(1))));
    }
}
