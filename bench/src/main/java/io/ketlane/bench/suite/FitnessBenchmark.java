package io.ketlane.bench.suite;

import io.ketlane.blas.Blas;
import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.Candidates;
import io.ketlane.gloa.FitnessEvaluator;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Scoring random 20-gate candidates from the paper's gates, beside multiplying ready-made dense gates by BLAS. */
@State(Scope.Thread)
public class FitnessBenchmark {
    @Param("3")
    public int qubits;

    @Param("1")
    public int threads;

    private static final int GATES = 20;
    /** Too many for a branch predictor to learn. */
    private static final int CANDIDATES = 2048;
    /** Few enough that their matrices stay in cache, which favours BLAS. */
    private static final int DENSE_CANDIDATES = 8;

    private static final List<BasicGate> PAPER = Arrays.stream(BasicGate.values())
            .filter(gate -> gate != BasicGate.P && gate != BasicGate.SDG && gate != BasicGate.TDG)
            .toList();

    private final double[] fidelities = new double[CANDIDATES];
    private Simulator simulator;
    private FitnessEvaluator evaluator;
    private Candidates candidates;
    private Blas blas;
    private MemorySegment[] matrices;
    private MemorySegment[] products;
    private MemorySegment start;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "scalar", 1).build();
        blas = Blas.find().orElseThrow();
        ComplexMatrix target = Fixtures.dense(1 << qubits);
        evaluator = FitnessEvaluator.of(target, threads, Backend.VECTOR);
        candidates = new Candidates(qubits, CANDIDATES, GATES);
        matrices = new MemorySegment[DENSE_CANDIDATES * GATES];
        SplittableRandom random = new SplittableRandom(1);
        Candidates one = new Candidates(qubits, 1, 1);
        for (int i = 0; i < CANDIDATES * GATES; i++) {
            BasicGate gate = PAPER.get(random.nextInt(PAPER.size()));
            int qubit = random.nextInt(qubits);
            int other = random.nextInt(-1, qubits);
            int control = other == qubit ? Candidates.NO_CONTROL : other;
            double angle = random.nextDouble(Math.TAU);
            candidates.set(i / GATES, i % GATES, gate, qubit, control, angle);
            if (i < matrices.length) {
                one.set(0, 0, gate, qubit, control, angle);
                matrices[i] = offHeap(simulator.unitary(one.toCircuit(0)));
            }
        }
        start = offHeap(target.adjoint());
        products = new MemorySegment[] {offHeap(target), offHeap(target)};
        evaluator.evaluate(candidates, fidelities);
        for (int candidate = 0; candidate < DENSE_CANDIDATES; candidate++) {
            Fixtures.check(1 + fidelities[candidate], 1 + byProducts(candidate), 1e-12);
        }
    }

    @Benchmark
    public double evaluator(Work work) {
        evaluator.evaluate(candidates, fidelities);
        work.add(CANDIDATES, 0, 0);
        return fidelities[0];
    }

    @Benchmark
    public double denseProducts(Work work) {
        double sum = 0;
        for (int candidate = 0; candidate < DENSE_CANDIDATES; candidate++) {
            sum += byProducts(candidate);
        }
        work.add(DENSE_CANDIDATES, (8L * DENSE_CANDIDATES * GATES) << (3 * qubits), 0);
        return sum;
    }

    private double byProducts(int candidate) {
        int size = 1 << qubits;
        MemorySegment product = start;
        for (int gate = 0; gate < GATES; gate++) {
            blas.zgemm(size, size, size, matrices[candidate * GATES + gate], product, products[gate % 2]);
            product = products[gate % 2];
        }
        double re = 0;
        double im = 0;
        for (long i = 0; i < size; i++) {
            re += product.getAtIndex(ValueLayout.JAVA_DOUBLE, 2 * i * (size + 1));
            im += product.getAtIndex(ValueLayout.JAVA_DOUBLE, 2 * i * (size + 1) + 1);
        }
        return Math.sqrt(re * re + im * im) / size;
    }

    /** Global memory has no lifetime to check, so a call costs the least that it can. */
    private static MemorySegment offHeap(ComplexMatrix matrix) {
        double[] parts = matrix.toInterleaved();
        return Arena.global().allocate(8L * parts.length, 64).copyFrom(MemorySegment.ofArray(parts));
    }

    @TearDown
    public void close() {
        evaluator.close();
        simulator.close();
    }
}
