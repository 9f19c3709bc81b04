package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.DensityMatrix;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The noise file has every key and channel of version 1. The expected numbers are those that release 0.2.0 gave. */
class ReleasedFormatTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/0.2.0");

    private final Circuit circuit = CircuitFiles.read(RELEASED.resolve("circuit.qasm"));
    private final NoiseModel noise = NoiseFiles.read(RELEASED.resolve("noise.json"));

    @Test
    void aNoiseFileKeepsItsExactResults() {
        try (Simulator simulator = Simulator.builder().build();
                DensityMatrix matrix = simulator.density(circuit, noise).run()) {
            double[] released = {
                0.24960844532122003, 0.031671311601041106, 0.22876524172285137, 0.02902664308800922,
                0.03074268166551669, 0.2097630443546075, 0.02817555709451274, 0.19224707515224243
            };
            assertThat(matrix.probabilities(0, 1, 2)).containsExactly(released, within(1e-13));
            assertThat(matrix.expectation(Observable.parse("X1 Z2 + 0.5 Z0")))
                    .isCloseTo(0.6334194371360352, within(1e-13));
        }
    }

    @Test
    void aNoiseFileKeepsItsSeededCounts() {
        try (Simulator simulator = Simulator.builder().build()) {
            assertThat(simulator.trajectories(circuit, noise).sample(2000, 5).frequencies())
                    .containsExactly(442, 64, 417, 61, 129, 425, 93, 369);
        }
        assertThat(noise.warnings(circuit)).isEmpty();
    }
}
