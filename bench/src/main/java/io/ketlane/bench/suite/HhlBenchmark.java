package io.ketlane.bench.suite;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.Simulation;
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
    private HhlSolver fused;
    private HhlSolver byGates;
    private ComplexMatrix matrix;
    private Complex[] vector;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "vector", 1).build();
        HhlSolver.Builder solver = HhlSolver.builder().simulator(simulator);
        fused = solver.simulation(Simulation.FUSED).build();
        byGates = solver.simulation(Simulation.GATES).build();
        matrix = ComplexMatrix.of(unknowns, unknowns, (r, c) -> switch (r - c) {
            case 0 -> Complex.of(2.1);
            case -1, 1 -> Complex.of(-1);
            default -> Complex.ZERO;
        });
        // The rows' sums, so that x is all ones.
        vector = IntStream.range(0, unknowns)
                .mapToObj(i -> Complex.of(i == 0 || i == unknowns - 1 ? 1.1 : 0.1))
                .toArray(Complex[]::new);
        fused.solve(matrix, vector).x().forEach(x -> Fixtures.check(x, Complex.ONE, 1e-9));
    }

    /** By the shortcut. */
    @Benchmark
    public Solution solve(Work work) {
        work.add(1, 0, 0);
        return fused.solve(matrix, vector);
    }

    /** With every gate on the whole state. The check is here so that the shortcut's forks compile no kernels for it. */
    @Benchmark
    public Solution gates(Work work) {
        work.add(1, 0, 0);
        Solution solution = byGates.solve(matrix, vector);
        Fixtures.check(solution.x().getFirst(), Complex.ONE, 1e-9);
        return solution;
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
