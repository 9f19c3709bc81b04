package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.machine.HeldMemory;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each interrupt comes from a callback, at a known point, so no test depends on time. */
class InterruptTest {
    private static final double[][] FEATURES = {{1, 2}, {2, 1}, {3, 5}, {4, 3}, {6, 4}};
    private static final double[] RESPONSE = {3, 5, 7, 9, 13};

    @AfterEach
    void clearTheInterrupt() {
        var _ = Thread.interrupted();
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void beforeTheRoundsThereIsNoAnswer(SolverMethod method) {
        HhlSolver solver = HhlSolver.builder().method(method).build();
        Thread.currentThread().interrupt();
        assertCancelled(() -> solver.solve(Systems.chain(8, 1), Systems.ones(8)));
    }

    @Test
    void boundingTheSingularValuesStopsAtItsNextStep() {
        AtomicInteger reports = new AtomicInteger();
        HhlSolver solver = HhlSolver.builder()
                .method(SolverMethod.QSVT)
                .progress(progress -> {
                    assertThat(progress.round()).isZero();
                    reports.incrementAndGet();
                    Thread.currentThread().interrupt();
                })
                .build();
        // A grid's band is wide, so the search goes on for a while before it factorises.
        int side = 60;
        SparseMatrix.Builder grid = SparseMatrix.builder(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            grid.add(i, i, 4.2);
            for (int step : new int[] {1, side}) {
                if (i >= step) {
                    grid.add(i, i - step, -1).add(i - step, i, -1);
                }
            }
        }
        assertCancelled(() -> solver.solve(grid.build(), Systems.ones(side * side)));
        assertThat(reports).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void eitherPassOverTheRowsStopsAtOnce(int interruptedRow) {
        AtomicInteger given = new AtomicInteger();
        Observations rows = Observations.of(FEATURES, RESPONSE);
        Observations interrupting = new Observations() {
            @Override
            public List<Variable> features() {
                return rows.features();
            }

            @Override
            public void forEach(RowConsumer consumer) {
                rows.forEach((features, response) -> {
                    if (given.incrementAndGet() == interruptedRow) {
                        Thread.currentThread().interrupt();
                    }
                    consumer.accept(features, response);
                });
            }
        };
        assertCancelled(() -> Regression.builder().build().fit(interrupting));
        assertThat(given).hasValue(interruptedRow);
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void anInterruptedRegressionStillHasItsStatistics(SolverMethod method) {
        HhlSolver solver = interruptingAt(3, HhlSolver.builder().method(method));
        RegressionFit fit = Regression.builder().solver(solver).build().fit(FEATURES, RESPONSE);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(fit.report().interrupted()).isTrue();
        assertThat(fit.coefficients().get(1).estimate()).isCloseTo(2, within(1e-2));
        assertThat(fit.coefficients().get(1).standardError()).isFinite();
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void countingGatesStopsAndCanBeRepeated(SolverMethod method) {
        HhlSolver.Builder solver = HhlSolver.builder().method(method).evolution(Evolution.EXACT);
        HhlReport report =
                solver.build().solve(Systems.chain(4, 1), Systems.ones(4)).report();
        Thread.currentThread().interrupt();
        assertCancelled(report::gates);
        assertThat(report.gates())
                .isEqualTo(solver.countGates(true)
                        .build()
                        .solve(Systems.chain(4, 1), Systems.ones(4))
                        .report()
                        .gates());
    }

    @ParameterizedTest
    @CsvSource({
        "HHL,GATES,exact",
        "HHL,FUSED,exact",
        "HHL,GATES,shots",
        "HHL,AUTO,noise",
        "QSVT,GATES,exact",
        "QSVT,FUSED,exact",
        "QSVT,FUSED,shots"
    })
    void aGivenSimulatorLosesNoMemoryAndStaysUsable(SolverMethod method, Simulation simulation, String readout) {
        SparseMatrix a = Systems.chain(2, 1);
        try (Simulator simulator = Simulator.builder().build()) {
            HhlSolver.Builder solver = HhlSolver.builder()
                    .method(method)
                    .simulation(simulation)
                    .simulator(simulator)
                    .refinements(1)
                    .clockQubits(4);
            switch (readout) {
                case "shots" -> solver.shots(1_000);
                case "noise" ->
                    solver.noise(NoiseModel.parse("depolarizing=0.001")).trajectories(4);
                default -> {}
            }
            HhlSolver whole = solver.build();
            Solution before = whole.solve(a, Systems.ones(2));
            long held = HeldMemory.bytes();

            Solution stopped = interruptingAt(2, solver).solve(a, Systems.ones(2));
            assertThat(Thread.interrupted()).isTrue();
            assertThat(stopped.report().rounds()).isEqualTo(1);
            assertThat(HeldMemory.bytes()).isLessThanOrEqualTo(held);
            assertThat(whole.solve(a, Systems.ones(2)).x()).isEqualTo(before.x());
        }
    }

    private static HhlSolver interruptingAt(int round, HhlSolver.Builder solver) {
        return solver.progress(progress -> {
                    if (progress.round() == round) {
                        Thread.currentThread().interrupt();
                    }
                })
                .build();
    }

    /** It also checks that the interrupt stayed set, and clears it. */
    private static void assertCancelled(Runnable call) {
        assertThatThrownBy(call::run).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
