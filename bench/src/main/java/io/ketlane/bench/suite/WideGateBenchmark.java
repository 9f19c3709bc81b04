package io.ketlane.bench.suite;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A dense gate by the SIMD kernel and by BLAS, which shows where the engine should change over. */
@State(Scope.Thread)
public class WideGateBenchmark {
    @Param("6")
    public int width;

    @Param("18")
    public int qubits;

    @Param({"simd", "blas"})
    public String side;

    private Simulator simulator;
    private StateVector state;
    private CompiledCircuit gate;

    @Setup
    public void prepare() {
        simulator = Fixtures.oneSideOfTheCrossover(side);
        state = Fixtures.spread(simulator, qubits);
        int[] targets = IntStream.range(0, width).toArray();
        ComplexMatrix matrix = Fixtures.dense(1 << width);
        gate = simulator.compile(
                Circuit.builder(qubits).gate(Gate.unitary(matrix), targets).build());
        Complex expected = Fixtures.lastAmplitudeAfter(matrix, targets, state);
        gate.applyTo(state);
        Fixtures.check(state.amplitude((1L << qubits) - 1), expected, 1e-8);
    }

    @Benchmark
    public void apply(Work work) {
        gate.applyTo(state);
        work.add(1L << qubits, 8L << (width + qubits), 0);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
