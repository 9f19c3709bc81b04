package io.ketlane.bench.suite;

import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.format.ObservableFiles;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The expectation of a sum of Pauli products in a given state. */
@State(Scope.Thread)
public class ObservableBenchmark {
    private static final int MASKS = 50;

    /** {@code molecule}; {@code masksN}, for N random terms on each of 50 flip masks; or an observable's file. */
    @Param("molecule")
    public String sum;

    @Param("12")
    public int qubits;

    @Param("2")
    public int threads;

    private Simulator simulator;
    private StateVector state;
    private Observable observable;

    @Setup
    public void prepare() {
        if (sum.equals("molecule")) {
            observable = Molecules.hamiltonian(qubits);
        } else if (sum.matches("masks\\d+")) {
            observable = onMasks(Integer.parseInt(sum.substring("masks".length())));
        } else {
            observable = ObservableFiles.read(Path.of(sum));
        }
        simulator = Fixtures.simulator("f64", "vector", threads).build();
        state = Fixtures.spread(simulator, qubits);
        Fixtures.check(state.expectation(observable), Fixtures.expectationInSpread(observable), 1e-8);
    }

    @Benchmark
    public double expectation(Work work) {
        work.add((long) observable.terms().size() << qubits, 0, 0);
        return state.expectation(observable);
    }

    private Observable onMasks(int terms) {
        SplittableRandom random = new SplittableRandom(1);
        Observable.Builder all = Observable.builder();
        for (int flips : random.ints(MASKS, 0, 1 << qubits).toArray()) {
            for (int term = 0; term < terms; term++) {
                StringBuilder letters = new StringBuilder();
                for (int qubit = 0; qubit < qubits; qubit++) {
                    letters.append("IZXY".charAt(2 * (flips >> qubit & 1) + random.nextInt(2)));
                }
                all.add(
                        random.nextDouble(),
                        letters.toString(),
                        IntStream.range(0, qubits).toArray());
            }
        }
        return all.build();
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
