package io.ketlane.hhl.internal.reading;

import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.Core;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Reads a noiseless circuit. Its shots are drawn from the outcomes of the interference circuit, which one simulation
 * of the plain circuit determines, with all outcomes that fail counted as one.
 */
final class StateReader implements Reading.Source {
    private final SolverCircuit circuit;
    private final Core core;

    private final boolean real;
    private final boolean gates;
    private final Sampling sampling;
    private final Simulator simulator;

    StateReader(SolverCircuit circuit, boolean real, boolean gates, Sampling sampling, Simulator simulator) {
        this.circuit = circuit;
        core = circuit.openCore(simulator);
        this.gates = gates;
        this.real = real;
        this.sampling = sampling;
        this.simulator = simulator;
    }

    @Override
    public Reading read(double[] input, int round, DoubleConsumer progress) {
        double[] amplitudes = gates ? runGates(input) : circuit.run(input, core, progress);
        if (sampling.shots() == 0) {
            return new Reading(amplitudes, new double[amplitudes.length], Vectors.dot(amplitudes, amplitudes));
        }
        List<Frequencies> parts = IntStream.range(0, real ? 1 : 2)
                .mapToObj(part -> draw(interfered(amplitudes, part), sampling.seedOfPart(round, part)))
                .toList();
        return Frequencies.toReading(
                parts, round == 0 ? draw(amplitudes, sampling.seedOfSuccess()).total() : Double.NaN);
    }

    private double[] runGates(double[] input) {
        try (StateVector state = simulator.run(circuit.whole(input, false))) {
            return state.amplitudes(1L << (circuit.qubits - 1), 1 << circuit.inputQubits);
        }
    }

    /** The successful amplitudes where the flag is 0, and then those where it is 1. */
    private double[] interfered(double[] amplitudes, int part) {
        double reference = 1 / Math.sqrt(1 << circuit.inputQubits);
        double[] both = new double[2 * amplitudes.length];
        Arrays.setAll(
                both,
                i -> (amplitudes[i % amplitudes.length]
                                + (i % 2 == part ? reference : 0) * (i < amplitudes.length ? 1 : -1))
                        / 2);
        return both;
    }

    private Frequencies draw(double[] successes, long seed) {
        int size = 1 << circuit.inputQubits;
        Frequencies frequencies = new Frequencies(size, sampling.shots());
        try (StateVector outcomes = simulator.newState(circuit.inputQubits + 2)) {
            outcomes.setAmplitudes(0, successes);
            outcomes.setAmplitudes(2L * size, Math.sqrt(Math.max(0, 1 - Vectors.dot(successes, successes))), 0);
            outcomes.sample(sampling.shots(), seed).asMap().forEach((bits, hits) -> {
                int outcome = Integer.parseInt(bits, 2);
                if (outcome < 2 * size) {
                    frequencies.add(outcome % size, outcome < size ? 1 : -1, hits);
                }
            });
        }
        return frequencies;
    }

    @Override
    public void close() {
        core.close();
    }
}
