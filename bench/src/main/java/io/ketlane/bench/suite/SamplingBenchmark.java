package io.ketlane.bench.suite;

import io.ketlane.engine.Counts;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Shots from a state in which nearly every outcome can come. */
@State(Scope.Thread)
public class SamplingBenchmark {
    @Param("20")
    public int qubits;

    @Param("1000000")
    public int shots;

    @Param("2")
    public int threads;

    private Simulator simulator;
    private StateVector state;

    @Setup
    public void prepare() {
        simulator = Fixtures.simulator("f64", "vector", threads).build();
        state = Fixtures.spread(simulator, qubits);
        Counts counts = state.sample(shots, 1);
        long[] outcomes = counts.outcomes();
        long[] frequencies = counts.frequencies();
        double zeros = IntStream.range(0, outcomes.length)
                .mapToLong(i -> (~outcomes[i] & 1) * frequencies[i])
                .sum();
        double expected = (1 + Fixtures.expectationInSpread(Observable.parse("Z0"))) / 2;
        Fixtures.check(zeros / shots, expected, 4 / Math.sqrt(shots));
    }

    @Benchmark
    public long[] numbers(Work work) {
        work.add(shots, 0, 0);
        return state.sample(shots, 1).outcomes();
    }

    @Benchmark
    public List<String> keys(Work work) {
        work.add(shots, 0, 0);
        return new ArrayList<>(state.sample(shots, 1).asMap().keySet());
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
