package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservableParserTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.5+0.25i Z2", "i Z0", "2 i", "2*i*Z0", "1j X0", "Z0 i"})
    void anImaginaryCoefficientIsRefused(String text) {
        assertThatThrownBy(() -> Observable.parse(text)).hasMessageContaining("must be real");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 Z0\nX1",
                "2 Z0 \r\n\r\n X1\n",
                "2 Z0 +\nX1",
                "2 Z0\n+ X1",
                "2 *\nZ0 I\n1 X1 i3",
                "2\n* Z0 + X1"
            })
    void aNewLineStartsATermUnlessAnOperatorJoinsIt(String text) {
        assertThat(new ObservableParser(text).terms())
                .containsExactly(new PauliTerm(2, "Z", List.of(0)), new PauliTerm(1, "X", List.of(1)));
    }
}
