package io.ketlane.bench.suite;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Gradient;
import io.ketlane.engine.Observable;
import io.ketlane.engine.PauliTerm;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One point of a variational study, planned once: its state, its energy, and its energy with all derivatives. */
@State(Scope.Thread)
public class GradientBenchmark {
    private static final int QAOA_LAYERS = 4;

    /** {@code uccsd}, with a third as many electrons as qubits; or {@code qaoa}, for MaxCut of a random cubic graph. */
    @Param("uccsd")
    public String ansatz;

    @Param("12")
    public int qubits;

    @Param("2")
    public int threads;

    private Simulator simulator;
    private CompiledCircuit compiled;
    private StateVector state;
    private Observable energy;
    private double[] values;

    @Setup
    public void prepare() {
        boolean qaoa = ansatz.equals("qaoa");
        energy = qaoa ? cubicGraph() : Molecules.hamiltonian(qubits);
        Circuit circuit = qaoa ? qaoa(energy) : Molecules.uccsd(qubits, qubits / 3);
        simulator = Fixtures.simulator("f64", "vector", threads).build();
        compiled = simulator.compile(circuit);
        state = simulator.newState(qubits);
        values = new SplittableRandom(1)
                .doubles(circuit.parameters().size(), -0.3, 0.3)
                .toArray();
        Fixtures.checkGradient(compiled, energy, values);
    }

    @Benchmark
    public void state(Work work) {
        work.add(1, 0, 0);
        compiled.runInto(state, values);
    }

    @Benchmark
    public double energy(Work work) {
        work.add(1, 0, 0);
        return compiled.expectation(energy, values);
    }

    @Benchmark
    public Gradient gradient(Work work) {
        work.add(1, 0, 0);
        return compiled.gradient(energy, values);
    }

    /** A ring and a random matching, as a term ZZ for each edge. */
    private Observable cubicGraph() {
        List<Integer> order = new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
        Collections.shuffle(order, new SplittableRandom(1));
        Observable.Builder edges = Observable.builder();
        for (int i = 0; i < qubits; i++) {
            edges.add(1, "ZZ", i, (i + 1) % qubits);
            if (i % 2 == 1) {
                edges.add(1, "ZZ", order.get(i - 1), order.get(i));
            }
        }
        return edges.build();
    }

    private Circuit qaoa(Observable edges) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        IntStream.range(0, qubits).forEach(circuit::h);
        for (int layer = 0; layer < QAOA_LAYERS; layer++) {
            for (PauliTerm edge : edges.terms()) {
                Angle gamma = Angle.parameter("gamma" + layer).times(edge.coefficient());
                circuit.rzz(gamma, edge.qubits().get(0), edge.qubits().get(1));
            }
            for (int qubit = 0; qubit < qubits; qubit++) {
                circuit.rx(Angle.parameter("beta" + layer), qubit);
            }
        }
        return circuit.build();
    }

    @TearDown
    public void close() {
        simulator.close();
    }
}
