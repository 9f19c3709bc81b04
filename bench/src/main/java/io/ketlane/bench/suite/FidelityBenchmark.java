package io.ketlane.bench.suite;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** State fidelity, and trace fidelity of matrices with as many entries, up to 2^14. */
@State(Scope.Thread)
public class FidelityBenchmark {
    @Param("14")
    public int qubits;

    private static final double ANGLE = 0.4;

    private Simulator simulator;
    private StateVector first;
    private StateVector second;
    private ComplexMatrix unitary;
    private ComplexMatrix turned;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "vector", 1).build();
        first = Fixtures.spread(simulator, qubits);
        second = first.copy();
        second.apply(Circuit.builder(qubits).rz(ANGLE, 0).build());
        Fixtures.check(
                first.fidelity(second),
                1 - 4 * Math.pow(Math.sin(ANGLE / 2), 2) * first.probability(0) * (1 - first.probability(0)),
                1e-11);
        ComplexMatrix base = Fixtures.dense(1 << (Math.min(qubits, 14) / 2));
        unitary = base;
        turned = ComplexMatrix.of(
                base.rows(), base.rows(), (r, c) -> base.get(r, c).times(Complex.phase(r % 2 * ANGLE)));
        Fixtures.check(unitary.traceFidelity(turned), Math.cos(ANGLE / 2), 1e-12);
    }

    @Benchmark
    public double state(Work work) {
        work.add(1L << qubits, 8L << qubits, 32L << qubits);
        return first.fidelity(second);
    }

    @Benchmark
    public double trace(Work work) {
        long entries = (long) unitary.rows() * unitary.rows();
        work.add(entries, 8 * entries, 0);
        return unitary.traceFidelity(turned);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
