package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperExampleTest {
    private static final HhlSolver PLAIN = HhlSolver.builder().build();

    @ParameterizedTest
    @CsvSource({
        "5, -0.346544, 6.833648, 10.985491, 13.133931, 0.6876, 0.17353",
        "6, -0.842458, 6.960351, 10.998044, 13.034064, 0.1660, 0.04913",
        "7, -0.960968, 6.990203, 10.999607, 13.008545, 0.0411, 0.01267"
    })
    void smallAnglesGiveThePapersError(
            int r, double x0, double x1, double x2, double x3, double error, double success) {
        PaperExample result = PaperExample.withSmallAngles(r, PLAIN);
        assertThat(array(result.solution())).containsExactly(new double[] {x0, x1, x2, x3}, within(1e-6));
        assertThat(result.error()).isCloseTo(error, within(5e-5));
        assertThat(result.report().successProbability()).isCloseTo(success, within(5e-6));
        assertThat(result.report().qubits()).isEqualTo(7);
        assertThat(result.report().missedGoal()).isFalse();
    }

    @Test
    void exactAnglesOrRefinementRemoveIt() {
        assertThat(array(PaperExample.withExactAngles(PLAIN).solution()))
                .containsExactly(new double[] {-1, 7, 11, 13}, within(1e-12));
        assertThat(PaperExample.withExactAngles(HhlSolver.builder()
                                .clockQubits(6)
                                .evolution(Evolution.PAULI)
                                .build())
                        .error())
                .isLessThan(1e-11);
        assertThat(PaperExample.withSmallAngles(
                                6, HhlSolver.builder().tolerance(1e-10).build())
                        .error())
                .isLessThan(1e-8);
    }

    @Test
    void synthesizedBlocksAreCheapAndKeepTheirPhase() {
        PaperExample result = PaperExample.withExactAngles(
                HhlSolver.builder().evolution(Evolution.GLOA).build());
        assertThat(result.error()).isLessThan(1e-6);
        assertThat(result.report().circuit().twoQubitGates()).isLessThan(60);
    }

    @Test
    void shotsRecoverTheSignsAndTheirBarsCover() {
        List<Double> exact = PaperExample.withSmallAngles(6, PLAIN).solution();
        int covered = 0;
        for (int seed = 0; seed < 250; seed++) {
            PaperExample result = PaperExample.withSmallAngles(
                    6, HhlSolver.builder().shots(100_000).seed(seed).build());
            assertThat(result.solution()).map(Math::signum).containsExactly(-1.0, 1.0, 1.0, 1.0);
            for (int i = 0; i < 4; i++) {
                covered += Math.abs(result.solution().get(i) - exact.get(i))
                                <= 1.96 * result.standardErrors().get(i)
                        ? 1
                        : 0;
            }
        }
        assertThat(covered).isBetween(930, 970);
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(x -> x).toArray();
    }
}
