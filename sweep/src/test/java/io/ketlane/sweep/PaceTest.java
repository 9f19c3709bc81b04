package io.ketlane.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    @Test
    void aSlowStartIsForgotten() {
        Pace pace = new Pace(100);
        assertThat(pace.secondsPerPoint(102, 8)).isEqualTo(4);
        double last = 0;
        for (int second = 9; second < 40; second++) {
            last = pace.secondsPerPoint(102 + 4L * (second - 8), second);
        }
        assertThat(last).isEqualTo(0.25);
    }
}
