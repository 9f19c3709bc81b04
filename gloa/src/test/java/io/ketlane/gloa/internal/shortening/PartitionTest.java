package io.ketlane.gloa.internal.shortening;

import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.Circuits;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import io.ketlane.gloa.internal.shortening.steps.StepConversion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionTest {
    @Test
    void regionsKeepEachQubitsOrderAndTheirLimits() {
        for (int seed = 0; seed < 30; seed++) {
            Circuit circuit = Circuit.builder(12)
                    .append(Circuits.random(12, 150, true, seed))
                    .barrier(seed % 12)
                    .rz(Angle.parameter("a"), 3)
                    .append(Circuits.random(12, 150, false, seed))
                    .build();
            StepCircuit stepCircuit = StepConversion.of(circuit, 0);
            Partition.Capacity limits = new Partition.Capacity(2 + seed % 7, 1 + seed, 1 + seed / 2, seed % 2 == 0);
            List<RewriteStep> joined = new ArrayList<>();
            for (Partition partition = new Partition(stepCircuit); partition.hasNext(); ) {
                Region region = partition.next(limits);
                assertThat(region.places().length).isLessThanOrEqualTo(limits.qubits());
                assertThat(region.circuit().cxCount()).isLessThanOrEqualTo(limits.cxCount());
                assertThat(region.circuit().rotations()).isLessThanOrEqualTo(limits.rotations());
                assertThat(region.places().length == 0
                                || region.circuit().steps().stream().allMatch(limits::admits))
                        .isTrue();
                region.place(region.circuit().steps(), joined::add);
            }
            for (int qubit = 0; qubit < 12; qubit++) {
                assertThat(on(qubit, joined)).isEqualTo(on(qubit, stepCircuit.steps()));
            }
        }
    }

    private static List<RewriteStep> on(int qubit, List<RewriteStep> steps) {
        return steps.stream()
                .filter(step -> IntStream.range(0, step.width()).anyMatch(i -> step.qubit(i) == qubit))
                .toList();
    }
}
