package io.ketlane.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.hhl.SparseMatrix;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveJobTest {
    private static final SparseMatrix A = SparseMatrix.of(ComplexMatrix.ofReal(new double[][] {{2, 0.5}, {0.5, 1}}));
    private static final List<Complex> B = List.of(Complex.of(1), Complex.of(-1));

    @ParameterizedTest
    @CsvSource({"HHL, GATES", "HHL, FUSED", "QSVT, GATES", "QSVT, FUSED"})
    void eachMethodAndSimulationAgreesWithCramersRule(SolverMethod method, Simulation simulation) {
        SolveResult result = solve(SolverSettings.builder().method(method).simulation(simulation));
        assertThat(result.solution().x().get(0).re()).isCloseTo(1.5 / 1.75, within(1e-9));
        assertThat(result.solution().x().get(1).re()).isCloseTo(-2.5 / 1.75, within(1e-9));
        assertThat(result.solver().fields())
                .containsEntry("method", Json.name(method))
                .containsEntry(
                        "simulation", Json.name(result.solution().report().simulation()))
                .doesNotContainKeys("gates", "layout");
        assertThat(result.solver().miss()).isEmpty();
    }

    @Test
    void anExportedCircuitAddsItsCostAndTheLayoutThatLeadsToX() {
        SolveResult result =
                solve(SolverSettings.builder().clockQubits(4).refinements(0).elementaryGates(true));
        JsonValue json = JsonValue.parse(Json.write(result.json(List.of("odd"))), "the result");
        assertThat(json.members().keySet())
                .containsExactly("x", "residual", "misfit", "scaled", "embedded", "least_squares", "warnings", "hhl");
        assertThat(json.required("hhl").required("gates").integer())
                .isEqualTo(result.solution().report().gates());
        assertThat(json.required("hhl").required("layout").members().keySet())
                .containsExactly("input", "clock", "ancilla", "indices", "factors");
    }

    @Test
    void oneSeedGivesOneSample() {
        SolverSettings.Builder sampled = SolverSettings.builder().shots(1_000L).refinements(0);
        List<Complex> first = solve(sampled.seed(1)).solution().x();
        assertThat(solve(sampled.seed(1)).solution().x()).isEqualTo(first);
        assertThat(solve(sampled.seed(2)).solution().x()).isNotEqualTo(first);
    }

    @Test
    void aMissedToleranceSaysWhatMayReachIt() {
        assertThat(solve(SolverSettings.builder().clockQubits(4).refinements(1))
                        .solver()
                        .miss())
                .contains("the tolerance was not reached in 2 rounds;"
                        + " more `clockQubits`, `refinements` or `shots` may reach it");
    }

    @Test
    void theOtherMethodsSettingsGetAWarning() {
        SolverSettings.Builder both = SolverSettings.builder().clockQubits(5).epsilon(0.1);
        assertThat(both.build().warnings()).containsExactly("`epsilon` has no effect with this `method`");
        assertThat(both.method(SolverMethod.QSVT).build().warnings())
                .containsExactly("`clockQubits` has no effect with this `method`");
    }

    @Test
    void aSettingOutOfRangeIsRefused() {
        assertThatThrownBy(() -> solve(SolverSettings.builder().refinements(-1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at least 0, not -1");
    }

    @Test
    void aRequestKeepsItsOwnRightHandSide() {
        List<Complex> b = new ArrayList<>(B);
        SolveRequest request = new SolveRequest(A, b, SolverSettings.builder().build());
        b.clear();
        assertThat(request.b()).isEqualTo(B);
    }

    private static SolveResult solve(SolverSettings.Builder settings) {
        try (Simulator simulator = Simulator.builder().threads(1).withoutBlas().build()) {
            return SolveJob.run(new SolveRequest(A, B, settings.build()), simulator, _ -> {});
        }
    }
}
