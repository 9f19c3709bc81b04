package io.ketlane.bench.suite;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.DensityMatrix;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A depolarized 10-layer ansatz, planning included: 1,000 trajectories, and the density matrix on two qubits fewer. */
@State(Scope.Thread)
public class NoiseBenchmark {
    @Param("12")
    public int qubits;

    private static final int TRAJECTORIES = 1_000;
    private static final NoiseModel NOISE = NoiseModel.NONE.withDepolarizing(0.001);
    private static final Observable OBSERVABLE = Observable.parse("Z0 Z1 + 0.5 X0");

    private Simulator simulator;
    private Circuit wide;
    private Circuit narrow;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "vector", 2).build();
        wide = ansatz(qubits);
        narrow = ansatz(qubits - 2);
        Estimate mean = simulator.trajectories(narrow, NOISE).expectation(OBSERVABLE, TRAJECTORIES, 1);
        Fixtures.check(1 + (mean.mean() - density(new Work())) / (5 * mean.standardError()), 1, 1);
    }

    @Benchmark
    public Estimate trajectories(Work work) {
        work.add(TRAJECTORIES, 0, 0);
        return simulator.trajectories(wide, NOISE).expectation(OBSERVABLE, TRAJECTORIES, 1);
    }

    @Benchmark
    public double density(Work work) {
        work.add((long) narrow.operations().size() << (2 * narrow.qubits()), 0, 0);
        try (DensityMatrix matrix = simulator.density(narrow, NOISE).run()) {
            return matrix.expectation(OBSERVABLE);
        }
    }

    @TearDown
    public void close() {
        simulator.close();
    }

    private static Circuit ansatz(int qubits) {
        SplittableRandom random = new SplittableRandom(1);
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int layer = 0; layer < 10; layer++) {
            for (int qubit = 0; qubit < qubits && layer > 0; qubit++) {
                circuit.cx(qubit, (qubit + 1) % qubits);
            }
            for (int qubit = 0; qubit < qubits; qubit++) {
                circuit.rz(random.nextDouble(Math.TAU), qubit)
                        .rx(random.nextDouble(Math.TAU), qubit)
                        .rz(random.nextDouble(Math.TAU), qubit);
            }
        }
        return circuit.build();
    }
}
