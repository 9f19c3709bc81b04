package io.ketlane.hhl.internal.readout;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Counts;
import io.ketlane.engine.DensityMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.Trajectories;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.internal.support.Seeds;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Estimates amplitudes from the outcomes of the elementary interference circuit under noise, as a device would have to.
 */
record NoisyReader(SolverCircuit circuit, boolean real, SamplingOptions sampling, Simulator simulator)
        implements AmplitudeReader {
    /** Runs go in batches of about this many gates, and progress is reported between batches. */
    private static final int GATES_PER_BATCH = 1 << 21;
    /** The fewest runs in a batch. Each batch has its own seed, so its size must not depend on the thread count. */
    private static final int LEAST_BATCH = 8;

    @Override
    public AmplitudeEstimate read(double[] input, int round, DoubleConsumer progress) {
        int circuits = sampling.circuits(real, round);
        List<SignedFrequencies> parts = IntStream.range(0, real ? 1 : 2)
                .mapToObj(part -> measure(
                        circuit.interference(input, part == 1),
                        sampling.seedOfPart(round, part),
                        Fractions.step(progress, part, circuits)))
                .toList();
        if (round > 0) {
            return SignedFrequencies.toEstimate(parts, Double.NaN);
        }
        SignedFrequencies plain = measure(
                circuit.whole(input, true), sampling.seedOfSuccess(), Fractions.step(progress, circuits - 1, circuits));
        return SignedFrequencies.toEstimate(parts, plain.total());
    }

    private SignedFrequencies measure(Circuit run, long seed, DoubleConsumer progress) {
        int size = 1 << circuit.inputQubits;
        SignedFrequencies frequencies = new SignedFrequencies(size, sampling.runs());
        if (sampling.usesDensityMatrix()) {
            progress.accept(0);
            measureExactly(run, seed, frequencies);
            return frequencies;
        }
        Trajectories trajectories = simulator.trajectories(run, sampling.noise());
        long batch = sampling.noise().affectsGates() || sampling.shots() == 0
                ? Math.max(LEAST_BATCH, GATES_PER_BATCH / run.operations().size())
                : sampling.runs();
        for (long done = 0; done < sampling.runs(); done += batch) {
            progress.accept((double) done / sampling.runs());
            long count = Math.min(batch, sampling.runs() - done);
            long ownSeed = done == 0 ? seed : Seeds.derive(seed, -done);
            if (sampling.shots() > 0) {
                add(trajectories.sample(count, ownSeed), frequencies);
            } else {
                trajectories.forEach(
                        count,
                        ownSeed,
                        state -> expectedSigns(
                                Vectors.probabilities(state.amplitudes(0, Math.toIntExact(1L << state.qubits())))),
                        values -> IntStream.range(0, size).forEach(i -> frequencies.add(i, values[i], 1)));
            }
        }
        return frequencies;
    }

    private void measureExactly(Circuit run, long seed, SignedFrequencies frequencies) {
        try (DensityMatrix matrix = simulator.density(run, sampling.noise()).run()) {
            if (sampling.shots() > 0) {
                add(matrix.sample(sampling.shots(), seed), frequencies);
                return;
            }
            double[] values = expectedSigns(
                    matrix.probabilities(IntStream.range(0, run.qubits()).toArray()));
            IntStream.range(0, values.length).forEach(i -> frequencies.add(i, values[i], 1));
        }
    }

    private void add(Counts counts, SignedFrequencies frequencies) {
        counts.asMap().forEach((bits, hits) -> {
            long index = Long.parseLong(bits, 2);
            frequencies.add((int) index & ((1 << circuit.inputQubits) - 1), sign(index), hits);
        });
    }

    /**
     * The signed frequencies that infinitely many shots would give, readout errors included. It takes the probabilities
     * of all basis states, and overwrites them.
     */
    private double[] expectedSigns(double[] probabilities) {
        for (int qubit = 0, bit = 1; bit < probabilities.length; qubit++, bit *= 2) {
            double up = sampling.noise().readoutError(qubit, false);
            double down = sampling.noise().readoutError(qubit, true);
            for (int i = bit; i < probabilities.length && up + down > 0; i = (i + 1) | bit) {
                double moved = down * probabilities[i] - up * probabilities[i ^ bit];
                probabilities[i] -= moved;
                probabilities[i ^ bit] += moved;
            }
        }
        double[] values = new double[1 << circuit.inputQubits];
        for (int i = 0; i < probabilities.length; i++) {
            values[i & (values.length - 1)] += probabilities[i] * sign(i);
        }
        return values;
    }

    /** 0 for an outcome that fails. One that succeeds counts 1 if the flag is 0, and −1 if it is 1. */
    private double sign(long index) {
        long ancillas = (index & ((1L << circuit.qubits) - 1)) >> circuit.inputQubits;
        if (ancillas != 1L << (circuit.qubits - circuit.inputQubits - 1)) {
            return 0;
        }
        return index >> circuit.qubits == 0 ? 1 : -1;
    }

    @Override
    public void close() {}
}
