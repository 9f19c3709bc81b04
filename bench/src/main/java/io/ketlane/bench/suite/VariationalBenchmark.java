package io.ketlane.bench.suite;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Gradient;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A 10-layer ansatz with an Ising observable, planned once: one point, and one point with all its derivatives. */
@State(Scope.Thread)
public class VariationalBenchmark {
    @Param("12")
    public int qubits;

    private static final int LAYERS = 10;

    private Simulator simulator;
    private CompiledCircuit ansatz;
    private Observable ising;
    private double[] values;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "vector", 1).build();
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int layer = 0; layer < LAYERS; layer++) {
            for (int qubit = 0; qubit < qubits && layer > 0; qubit++) {
                circuit.cx(qubit, (qubit + 1) % qubits);
            }
            for (int qubit = 0; qubit < qubits; qubit++) {
                String name = layer + "_" + qubit;
                circuit.rz(Angle.parameter("a" + name), qubit)
                        .rx(Angle.parameter("b" + name), qubit)
                        .rz(Angle.parameter("c" + name), qubit);
            }
        }
        ansatz = simulator.compile(circuit.build());
        ising = Observable.parse(IntStream.range(0, qubits)
                .mapToObj(i -> "Z" + i + " Z" + (i + 1) % qubits + " + 0.5 X" + i)
                .collect(Collectors.joining(" + ")));
        values = new SplittableRandom(1)
                .doubles(3L * LAYERS * qubits, 0, Math.TAU)
                .toArray();
        double[] shifted = values.clone();
        shifted[1] += Math.PI / 2;
        double above = ansatz.expectation(ising, shifted);
        shifted[1] -= Math.PI;
        double slope = (above - ansatz.expectation(ising, shifted)) / 2;
        Fixtures.check(
                1 + ansatz.gradient(ising, values).derivatives().getOrDefault("b0_0", Double.NaN), 1 + slope, 1e-10);
    }

    @Benchmark
    public double expectation(Work work) {
        work.add(1, 0, 0);
        return ansatz.expectation(ising, values);
    }

    @Benchmark
    public Gradient gradient(Work work) {
        work.add(values.length, 0, 0);
        return ansatz.gradient(ising, values);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
