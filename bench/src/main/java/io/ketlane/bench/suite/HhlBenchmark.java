package io.ketlane.bench.suite;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.Solution;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A whole solution to 1e-10, of a tridiagonal system whose condition number is at most 41. */
@State(Scope.Thread)
public class HhlBenchmark {
    @Param("16")
    public int unknowns;

    private Simulator simulator;
    private HhlSolver solver;
    private ComplexMatrix matrix;
    private Complex[] vector;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "vector", 1).build();
        solver = HhlSolver.builder().simulator(simulator).build();
        matrix = ComplexMatrix.of(unknowns, unknowns, (r, c) -> switch (r - c) {
            case 0 -> Complex.of(2.1);
            case -1, 1 -> Complex.of(-1);
            default -> Complex.ZERO;
        });
        // The rows' sums, so that x is all ones.
        vector = IntStream.range(0, unknowns)
                .mapToObj(i -> Complex.of(i == 0 || i == unknowns - 1 ? 1.1 : 0.1))
                .toArray(Complex[]::new);
        solver.solve(matrix, vector).x().forEach(x -> Fixtures.check(x, Complex.ONE, 1e-9));
    }

    @Benchmark
    public Solution solve(Work work) {
        work.add(1, 0, 0);
        return solver.solve(matrix, vector);
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
