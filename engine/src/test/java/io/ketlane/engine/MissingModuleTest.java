package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** The build runs this in a JVM of its own, without the vector module. */
class MissingModuleTest {
    @Test
    void theScalarBackendServesWithOneWarning() {
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("io.ketlane");
        logger.setFilter(record -> !warnings.add(record.getMessage()));
        Circuit circuit = new RandomCircuits(1).circuit(6, 60);
        for (int i = 0; i < 2; i++) {
            try (Simulator simulator = Simulator.builder().build()) {
                assertThat(simulator.backend()).isEqualTo(Backend.SCALAR);
                assertThat(Reference.distance(Reference.run(circuit), simulator.run(circuit)))
                        .isLessThan(1e-12);
            }
        }
        logger.setFilter(null);
        assertThat(warnings).singleElement().asString().contains("--add-modules jdk.incubator.vector");
        assertThatThrownBy(() -> Simulator.builder().backend(Backend.VECTOR).build())
                .hasMessageContaining("--add-modules");
    }
}
