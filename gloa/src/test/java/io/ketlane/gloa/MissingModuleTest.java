package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Backend;
import org.junit.jupiter.api.Test;

/** The build runs this in a JVM of its own, without the vector module. */
class MissingModuleTest {
    @Test
    void everyMethodRunsOnTheScalarKernels() {
        assertThat(Synthesizer.builder()
                        .build()
                        .synthesize(Unitaries.named("swap"))
                        .twoQubitGates())
                .isEqualTo(3);
        Synthesizer published = Synthesizer.builder()
                .method(Synthesizer.Method.GLOA)
                .gates(GateSet.parse("x"))
                .maxGates(2)
                .build();
        assertThat(published.synthesize(Unitaries.named("cx")).reachedGoal()).isTrue();
        assertThatThrownBy(() -> FitnessEvaluator.of(Unitaries.named("cx"), 1, Backend.VECTOR))
                .hasMessageContaining("--add-modules");
    }
}
