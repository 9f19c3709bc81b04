package io.ketlane.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Coefficient;
import io.ketlane.hhl.Observations;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegressJobTest {
    /** Σx = 10, Σx² = 30, Σy = 15 and Σxy = 46. */
    private static final Observations LINE =
            Observations.of(new double[][] {{1}, {2}, {3}, {4}}, new double[] {1, 3, 5, 6});

    @Test
    void theDefaultIsALineWithAnIntercept() {
        RegressResult result = fit(RegressRequest.builder(LINE));
        assertThat(estimates(result)).containsExactly(new double[] {-0.5, 1.7}, within(1e-9));
        List<Double> predictions = new ArrayList<>();
        result.predict(Observations.of(new double[][] {{10}}, new double[] {Double.NaN}), predictions::add);
        assertThat(predictions.getFirst()).isCloseTo(16.5, within(1e-8));
        assertThat(result.json(List.of(), predictions))
                .containsEntry("predictions", predictions)
                .containsKey("hhl");
        assertThat(result.json(List.of(), null)).containsEntry("rows_used", 4L).doesNotContainKey("predictions");
    }

    @Test
    void aRidgeThroughTheOriginHasItsClosedForm() {
        assertThat(estimates(fit(RegressRequest.builder(LINE).intercept(false).ridge(2.0))))
                .containsExactly(new double[] {46.0 / (30 + 2)}, within(1e-9));
    }

    @Test
    void aDegreeAddsPowers() {
        Observations parabola = Observations.of(new double[][] {{-1}, {0}, {1}, {2}}, new double[] {2, 1, 6, 17});
        assertThat(estimates(fit(RegressRequest.builder(parabola).degree(2))))
                .containsExactly(new double[] {1, 2, 3}, within(1e-8));
    }

    @Test
    void collinearColumnsAreRefusedOrDropped() {
        RegressRequest.Builder twice = RegressRequest.builder(Observations.of(
                new double[][] {{1, 2}, {2, 4}, {3, 6}, {4, 8}}, new double[] {1, 3, 5, 6}));
        assertThatThrownBy(() -> fit(twice)).hasMessageContaining("x2 is a linear combination of x1");
        assertThat(fit(twice.dropCollinear(true)).fields()).containsEntry("dropped_terms", List.of("x2"));
    }

    private static double[] estimates(RegressResult result) {
        return result.fit().coefficients().stream()
                .mapToDouble(Coefficient::estimate)
                .toArray();
    }

    private static RegressResult fit(RegressRequest.Builder request) {
        try (Simulator simulator = Simulator.builder().threads(1).withoutBlas().build()) {
            return RegressJob.run(request.build(), simulator, _ -> {});
        }
    }
}
