package io.ketlane.bench.suite;

import io.ketlane.bench.Workloads;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.format.CircuitFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A whole circuit from |0…0⟩, planning included. */
@State(Scope.Thread)
public class CircuitBenchmark {
    @Param("rcs")
    public String family;

    @Param("20")
    public int qubits;

    @Param("f32")
    public String precision;

    @Param("2")
    public int threads;

    private Simulator simulator;
    private StateVector state;
    private Circuit circuit;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator(precision, "vector", threads).build();
        circuit = CircuitFiles.parse(Workloads.generate(family, qubits));
        // The inverse gets a quite different plan, so the two would not undo each other if either were wrong.
        state = simulator.run(circuit);
        state.apply(circuit.inverse());
        Fixtures.check(state.amplitude(0), Complex.ONE, precision.equals("f64") ? 1e-11 : 1e-3);
    }

    @Benchmark
    public void run(Work work) {
        simulator.compile(circuit).runInto(state);
        work.add((long) circuit.operations().size() << qubits, 0, 0);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
