package io.ketlane.bench.suite;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One gate applied to a state. The defaults are a general gate on a state that fits in L2. */
@State(Scope.Thread)
public class GateBenchmark {
    @Param("general")
    public String kind;

    @Param("7")
    public int target;

    @Param("14")
    public int qubits;

    @Param("f64")
    public String precision;

    @Param("vector")
    public String backend;

    @Param("1")
    public int threads;

    private static final double[] NO_PARAMETERS = {};

    private Simulator simulator;
    private StateVector state;
    private CompiledCircuit gate;
    private long flops;
    private long bytes;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator(precision, backend, threads).build();
        state = Fixtures.spread(simulator, qubits);
        int width = kind.startsWith("dense") ? Integer.parseInt(kind.substring(5)) : 1;
        int[] targets =
                IntStream.range(0, width).map(i -> (target + i) % qubits).toArray();
        boolean controlled = kind.equals("cx") || kind.equals("controlled");
        Gate matrix = switch (kind) {
            case "cx" -> Gate.X;
            case "diagonal" -> Gate.rz(0.3);
            default -> Gate.unitary(Fixtures.dense(1 << width));
        };
        Operation.Unitary operation = Operation.of(matrix, targets);
        gate = simulator.compile(Circuit.builder(qubits)
                .add(controlled ? operation.controlledBy((target + 1) % qubits) : operation)
                .build());
        long flopsPerAmplitude = switch (kind) {
            case "cx" -> 0;
            case "diagonal" -> 6;
            default -> (8L << width) - 2;
        };
        flops = flopsPerAmplitude << (controlled ? qubits - 1 : qubits);
        bytes = (precision.equals("f64") ? 32L : 16L) << qubits;
        Complex expected = Fixtures.lastAmplitudeAfter(matrix.matrix(), targets, state);
        gate.applyTo(state);
        Fixtures.check(state.amplitude((1L << qubits) - 1), expected, precision.equals("f64") ? 1e-11 : 1e-3);
    }

    @Benchmark
    public void apply(Work work) {
        gate.applyTo(state, NO_PARAMETERS);
        work.add(1L << qubits, flops, bytes);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
