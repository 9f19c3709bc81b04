package io.ketlane.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class NoiseFilesTest {
    @Test
    void aQubitsOwnReadoutHoldsOverTheDefault() {
        var model = NoiseFiles.parse(
                "{'version': 1, 'readout': [{'zero_as_one': 0.1, 'one_as_zero': 0.2}, {'qubits': 3, 'zero_as_one': 0, 'one_as_zero': 0.5}]}"
                        .replace('\'', '"'));
        assertThat(model.readoutError(0, true)).isEqualTo(0.2);
        assertThat(model.readoutError(3, true)).isEqualTo(0.5);
    }

    @Test
    void mistakesAreToldWithTheirLines() {
        refuses("{'version': 2}", "version 2");
        refuses("{'version': 1,\n'rulez': []}", "line 2: unknown key 'rulez'");
        refuses(
                "{'version': 1, 'rules': [\n\n{'kraus': [[[1, 0], [0, 0.5]]]}]}",
                "line 3: the Kraus operators are not complete");
    }

    private static void refuses(String json, String message) {
        assertThatThrownBy(() -> NoiseFiles.parse(json.replace('\'', '"'))).hasMessageContaining(message);
    }
}
