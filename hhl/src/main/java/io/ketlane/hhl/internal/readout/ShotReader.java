package io.ketlane.hhl.internal.readout;

import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.CircuitSimulation;
import io.ketlane.hhl.internal.circuits.GateSimulation;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Estimates amplitudes from shots of the noiseless interference circuit. A {@link GateSimulation} with a flag runs that
 * circuit. The shortcut runs only the plain one, whose amplitudes determine the other's. Either way the shots are drawn
 * with all failures as one outcome, so a seed gives the same counts by both.
 */
final class ShotReader implements AmplitudeReader {
    private final CircuitSimulation simulation;
    /** The same simulation if it runs the interference circuit, and null for the shortcut. */
    private final @Nullable GateSimulation interference;

    private final int inputQubits;
    /** Whether the imaginary parts are known to be 0, and so are not measured. */
    private final boolean real;

    private final SamplingOptions sampling;
    private final Simulator simulator;

    ShotReader(SolverCircuit circuit, boolean real, boolean gates, SamplingOptions sampling, Simulator simulator) {
        interference = gates ? new GateSimulation(circuit, true, simulator) : null;
        simulation = interference == null ? circuit.openFused(simulator) : interference;
        inputQubits = circuit.inputQubits;
        this.real = real;
        this.sampling = sampling;
        this.simulator = simulator;
    }

    @Override
    public AmplitudeEstimate read(double[] input, int round, DoubleConsumer progress) {
        return interference == null
                ? readByShortcut(input, round, progress)
                : readByRunning(interference, input, round, progress);
    }

    private AmplitudeEstimate readByRunning(GateSimulation gates, double[] input, int round, DoubleConsumer progress) {
        int circuits = sampling.circuits(real, round);
        List<SignedFrequencies> measured = new ArrayList<>();
        for (int part = 0; part < (real ? 1 : 2); part++) {
            double[] successes = gates.runInterference(input, part == 1, Fractions.step(progress, part, circuits));
            measured.add(draw(successes, sampling.seedOfPart(round, part)));
        }
        return SignedFrequencies.toEstimate(
                measured,
                round == 0
                        ? successRate(gates.run(input, Fractions.step(progress, circuits - 1, circuits)))
                        : Double.NaN);
    }

    private AmplitudeEstimate readByShortcut(double[] input, int round, DoubleConsumer progress) {
        double[] amplitudes = simulation.run(input, progress);
        List<SignedFrequencies> measured = new ArrayList<>();
        for (int part = 0; part < (real ? 1 : 2); part++) {
            measured.add(draw(interfered(amplitudes, part), sampling.seedOfPart(round, part)));
        }
        return SignedFrequencies.toEstimate(measured, round == 0 ? successRate(amplitudes) : Double.NaN);
    }

    /** What {@link GateSimulation#runInterference} would give, from the plain circuit's amplitudes. */
    private double[] interfered(double[] amplitudes, int part) {
        double uniform = 1 / Math.sqrt(1 << inputQubits);
        double[] both = new double[2 * amplitudes.length];
        for (int i = 0; i < amplitudes.length; i++) {
            double reference = i % 2 == part ? uniform : 0;
            both[i] = (amplitudes[i] + reference) / 2;
            both[amplitudes.length + i] = (amplitudes[i] - reference) / 2;
        }
        return both;
    }

    private double successRate(double[] amplitudes) {
        return draw(amplitudes, sampling.seedOfSuccess()).total();
    }

    /** Samples a small state that holds the amplitudes that succeed, and then one amplitude for all failures. */
    private SignedFrequencies draw(double[] successes, long seed) {
        int size = 1 << inputQubits;
        SignedFrequencies frequencies = new SignedFrequencies(size, sampling.shots());
        try (StateVector outcomes = simulator.newState(inputQubits + 2)) {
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
        simulation.close();
    }
}
