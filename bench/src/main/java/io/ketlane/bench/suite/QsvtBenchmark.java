package io.ketlane.bench.suite;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.HeapState;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.engine.internal.query.QuerySequence;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.Solution;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.hhl.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** QSVT: a query beside five plain passes over a state of the same size, finding the phases, and a whole solution. */
public class QsvtBenchmark {
    private static final int QUERIES = 200;

    /** A five-point stencil's encoding, which takes five qubits beside the index. */
    @State(Scope.Thread)
    public static class Queries {
        @Param("13")
        public int qubits;

        /**
         * Shifts and real entries for "banded", shifts and phases for "complex", or random permutations for
         * "scattered".
         */
        @Param("banded")
        public String kind;

        @Param("1")
        public int threads;

        private QuerySequence sequence;
        private double[] phases;

        @Setup
        public void prepare() {

            SplittableRandom random = new SplittableRandom(1);
            int size = 1 << (qubits - 5);
            Oracle oracle = oracle(size, random);
            sequence = new QuerySequence(oracle, Backend.VECTOR, threads);
            phases = random.doubles(QUERIES, -1, 1).toArray();
            double[] input = random.doubles(2L * size, -1, 1).toArray();
            // One query and its phase, on both values of the signal qubit, give the encoded block times the phase's
            // cosine.
            sequence.start(input);
            sequence.run(phases, 0, 1);
            double[] found = sequence.amplitudes();
            double[] expected = new HeapState(Arrays.copyOf(input, 2 << oracle.qubits()))
                    .apply(oracle.gates())
                    .amplitudes();
            Fixtures.check(
                    new Complex(found[0], found[1]),
                    new Complex(expected[0], expected[1]).times(Math.cos(phases[0])),
                    1e-10);
        }

        private Oracle oracle(int size, SplittableRandom random) {
            int index = qubits - 5;
            int side = 1 << (index / 2);
            int[] shifts = {0, 1, -1, side, -side, 0, 0, 0};
            List<Integer> images = new ArrayList<>();
            for (int term = 0; term < shifts.length; term++) {
                for (int i = 0; i < size; i++) {
                    images.add(term * size + Math.floorMod(i + shifts[term], size));
                }
                if (kind.equals("scattered")) {
                    Collections.shuffle(images.subList(term * size, images.size()), random);
                }
            }
            List<Operation.Unitary> prepare = List.of(
                    Operation.of(Gate.ry(1), index + 2),
                    Operation.of(Gate.H, index).controlledBy(index + 2, false),
                    Operation.of(Gate.H, index + 1).controlledBy(index + 2, false));
            return new Oracle(
                    index,
                    3,
                    prepare,
                    Gate.multiplexedRy(random.doubles(8L * size, 0, 3).toArray()),
                    kind.equals("complex")
                            ? Gate.diagonal(random.doubles(8L * size).toArray())
                            : null,
                    Gate.permutation(images.stream().mapToInt(i -> i).toArray()));
        }

        @TearDown
        public void close() {
            sequence.close();
        }
    }

    /** The engine's plainest pass: one general gate on one qubit. */
    @State(Scope.Thread)
    public static class Passes {
        @Param("13")
        public int qubits;

        @Param("1")
        public int threads;

        private final GateBenchmark gate = new GateBenchmark();

        @Setup
        public void prepare() {
            gate.kind = "general";
            gate.target = 5;
            gate.qubits = qubits;
            gate.precision = "f64";
            gate.backend = "vector";
            gate.threads = threads;
            gate.prepare();
        }

        @TearDown
        public void close() {
            gate.close();
        }
    }

    /**
     * Two unknowns whose condition number calls for this degree, so that nearly all the setting up is for the phases.
     */
    @State(Scope.Thread)
    public static class Polynomial {
        @Param("20000")
        public int degree;

        private final HhlSolver solver = HhlSolver.builder()
                .method(SolverMethod.QSVT)
                .simulation(Simulation.FUSED)
                .encoding(Encoding.DENSE)
                .build();
        private double[][] matrix;

        @Setup
        public void prepare() {
            double least = Math.log(200) / degree;
            matrix = new double[][] {{1 + least, 1 - least}, {1 - least, 1 + least}};
            Solution solution = solver.solve(matrix, new double[] {1, -1});
            Fixtures.check(solution.x().getFirst().re(), 0.5 / least, 1e-9);
            Fixtures.check(solution.report().degree(), degree, 0.02);
        }
    }

    /** The second difference, whose condition number is 0.4 times the square of its size. */
    @State(Scope.Thread)
    public static class Chain {
        @Param("64")
        public int unknowns;

        private Simulator simulator;
        private HhlSolver solver;
        private SparseMatrix matrix;
        private Complex[] vector;

        @Setup
        public void prepare() {
            simulator = Fixtures.simulator("f64", "vector", 1).build();
            solver = HhlSolver.builder()
                    .method(SolverMethod.QSVT)
                    .simulation(Simulation.FUSED)
                    .simulator(simulator)
                    .build();
            SparseMatrix.Builder entries =
                    SparseMatrix.builder(unknowns, unknowns).add(0, 0, 2);
            IntStream.range(1, unknowns)
                    .forEach(i -> entries.add(i, i, 2).add(i, i - 1, -1).add(i - 1, i, -1));
            matrix = entries.build();
            vector = matrix.times(Collections.nCopies(unknowns, Complex.ONE)).toArray(Complex[]::new);
            solver.solve(matrix, vector).x().forEach(x -> Fixtures.check(x, Complex.ONE, 1e-9));
        }

        @TearDown
        public void close() {
            simulator.close();
        }
    }

    @Benchmark
    @OperationsPerInvocation(QUERIES)
    public void query(Queries state, Work work) {
        state.sequence.run(state.phases, 0, QUERIES);
        work.add((long) QUERIES << state.qubits, 0, 0);
    }

    @Benchmark
    public void fivePasses(Passes state, Work work) {
        for (int pass = 0; pass < 5; pass++) {
            state.gate.apply(work);
        }
    }

    /** With b = 0 there is no round. */
    @Benchmark
    public Solution phases(Polynomial state, Work work) {
        work.add(state.degree, 0, 0);
        return state.solver.solve(state.matrix, new double[2]);
    }

    @Benchmark
    public Solution solve(Chain state, Work work) {
        work.add(1, 0, 0);
        return state.solver.solve(state.matrix, state.vector);
    }
}
