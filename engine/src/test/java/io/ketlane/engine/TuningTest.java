package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
    @ParameterizedTest
    @ValueSource(strings = {"maxMemoryMiB", "blockBits", "blasGateQubits", "blasProductSize"})
    void aPropertyThatIsNoNumberIsRefusedByName(String name) {
        String property = "ketlane." + name;
        String before = System.setProperty(property, "4g");
        try {
            assertThatThrownBy(() -> Simulator.builder().build())
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessage("the property " + property + " must be a whole number, not '4g'");
        } finally {
            System.getProperties().compute(property, (_, _) -> before);
        }
    }
}
