package io.ketlane.bench.suite;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A product of unitaries by the SIMD kernel and by BLAS, which shows where the engine should change over. */
@State(Scope.Thread)
public class ProductBenchmark {
    @Param("64")
    public int size;

    @Param({"simd", "blas"})
    public String side;

    private Simulator simulator;
    private ComplexMatrix left;
    private ComplexMatrix right;

    @Setup
    public void prepare() {
        simulator = Fixtures.oneSideOfTheCrossover(side);
        left = Fixtures.dense(size);
        right = left.adjoint();
        Fixtures.check(simulator.multiply(left, right).traceFidelity(ComplexMatrix.identity(size)), 1, 1e-12);
    }

    @Benchmark
    public ComplexMatrix multiply(Work work) {
        work.add((long) size * size, 8L * size * size * size, 0);
        return simulator.multiply(left, right);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
