package io.ketlane.hhl.internal.reading;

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
record NoisyReader(SolverCircuit circuit, boolean real, Sampling sampling, Simulator simulator)
        implements Reading.Source {
    /** Runs go in batches of about this many gates, so that progress is heard and an interrupt is noticed. */
    private static final int GATES_PER_BATCH = 1 << 21;
    /** It does not follow the threads, since the batches' seeds decide the result. */
    private static final int LEAST_BATCH = 8;

    @Override
    public Reading read(double[] input, int round, DoubleConsumer progress) {
        int circuits = (real ? 1 : 2) + (round == 0 ? 1 : 0);
        List<Frequencies> parts = IntStream.range(0, real ? 1 : 2)
                .mapToObj(part -> measure(
                        circuit.interference(input, part == 1),
                        sampling.seedOfPart(round, part),
                        share -> progress.accept((part + share) / circuits)))
                .toList();
        if (round > 0) {
            return Frequencies.toReading(parts, Double.NaN);
        }
        Frequencies plain = measure(
                circuit.whole(input, true),
                sampling.seedOfSuccess(),
                share -> progress.accept((circuits - 1 + share) / circuits));
        return Frequencies.toReading(parts, plain.total());
    }

    private Frequencies measure(Circuit run, long seed, DoubleConsumer progress) {
        int size = 1 << circuit.inputQubits;
        Frequencies frequencies = new Frequencies(size, sampling.runs());
        if (sampling.isExact()) {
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

    private void measureExactly(Circuit run, long seed, Frequencies frequencies) {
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

    private void add(Counts counts, Frequencies frequencies) {
        counts.asMap().forEach((bits, hits) -> {
            long index = Long.parseLong(bits, 2);
            frequencies.add((int) index & ((1 << circuit.inputQubits) - 1), sign(index), hits);
        });
    }

    /** What infinitely many shots would give. It overwrites the probabilities of all the qubits. */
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
