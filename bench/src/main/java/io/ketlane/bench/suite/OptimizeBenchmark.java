package io.ketlane.bench.suite;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.Optimization;
import io.ketlane.gloa.Optimizer;
import java.time.Duration;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Four rounds on random Toffoli, CX, H and T gates, with their translation into IBM's gates. */
@State(Scope.Thread)
public class OptimizeBenchmark {
    @Param("2000")
    public int gates;

    @Param("1")
    public int threads;

    /** Few enough to check the result by simulation. */
    private static final int QUBITS = 14;

    private Optimizer optimizer;
    private Circuit circuit;

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        Circuit.Builder builder = Circuit.builder(QUBITS);
        for (int i = 0; i < gates; i++) {
            int[] on = random.ints(0, QUBITS).distinct().limit(3).toArray();
            switch (random.nextInt(4)) {
                case 0 -> builder.ccx(on[0], on[1], on[2]);
                case 1 -> builder.cx(on[0], on[1]);
                case 2 -> builder.h(on[0]);
                default -> builder.t(on[0]);
            }
        }
        circuit = builder.build();
        optimizer = Optimizer.builder()
                .gates(GateSet.parse("cx,sx,rz"))
                .rounds(4)
                .threads(threads)
                .timeLimit(Duration.ofDays(1))
                .build();
        try (Simulator simulator = Fixtures.simulator("f64", "vector", 1).build();
                StateVector given = Fixtures.spread(simulator, QUBITS);
                StateVector shorter = Fixtures.spread(simulator, QUBITS)) {
            given.apply(circuit);
            shorter.apply(optimizer.optimize(circuit).circuit());
            Fixtures.check(given.fidelity(shorter), 1, 1e-9);
        }
    }

    @Benchmark
    public Optimization optimize(Work work) {
        work.add(gates, 0, 0);
        return optimizer.optimize(circuit);
    }
}
