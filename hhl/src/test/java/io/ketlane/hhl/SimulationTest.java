package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    @ParameterizedTest
    @CsvSource({"HHL,GATES", "HHL,FUSED", "QSVT,GATES", "QSVT,FUSED"})
    void theReportNamesTheSimulation(SolverMethod method, Simulation simulation) {
        Solution solution = HhlSolver.builder()
                .method(method)
                .simulation(simulation)
                .build()
                .solve(Systems.chain(4, 1), Systems.ones(4));
        assertThat(solution.report().simulation()).isEqualTo(simulation);
        assertThat(solution.residual()).isLessThan(1e-10);
    }
}
