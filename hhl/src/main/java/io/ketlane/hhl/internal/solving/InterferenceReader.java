package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.internal.support.Seeds;
import java.util.Arrays;

/**
 * Estimates amplitudes from measurement outcomes alone, as a device would have to. Each estimate is a difference of two
 * frequencies, so it is unbiased and near to Gaussian even where the amplitude is 0.
 */
record InterferenceReader(HhlCircuit circuit, boolean real, SolverOptions options, Simulator simulator)
        implements Reading.Source {
    /** The means of some numbers, and the variances of those means. */
    private record Means(double[] means, double[] variances) {}

    @Override
    public Reading read(double[] input, int round) {
        int size = 1 << circuit.inputQubits;
        double[] amplitudes = new double[2 * size];
        double[] variances = new double[2 * size];
        for (int part = 0; part < (real ? 1 : 2); part++) {
            Means differences = measure(
                    circuit.interference(input, part == 1), Seeds.derive(options.seed(), 1 + 2L * round + part));
            for (int i = 0; i < size; i++) {
                amplitudes[2 * i + part] = differences.means[i] * Math.sqrt(size);
                variances[2 * i + part] = differences.variances[i] * size;
            }
        }
        return new Reading(amplitudes, variances);
    }

    @Override
    public double successProbability(double[] input, Reading reading) {
        return Arrays.stream(measure(circuit.whole(input), Seeds.derive(options.seed(), 0)).means)
                .sum();
    }

    /** For each input index, the frequency of passing the post-selection, counted negative where a flag is 1. */
    private Means measure(Circuit run, long seed) {
        int size = 1 << circuit.inputQubits;
        double[] sums = new double[size];
        double[] squares = new double[size];
        long count = options.shots() > 0 ? options.shots() : options.trajectories();
        if (options.shots() > 0) {
            simulator
                    .trajectories(run, options.noise())
                    .sample(count, seed)
                    .asMap()
                    .forEach((bits, hits) -> {
                        long index = Long.parseLong(bits, 2);
                        sums[(int) index & (size - 1)] += hits * sign(index);
                        squares[(int) index & (size - 1)] += hits * Math.abs(sign(index));
                    });
        } else {
            simulator.trajectories(run, options.noise()).forEach(count, seed, this::expectedSigns, values -> {
                for (int i = 0; i < size; i++) {
                    sums[i] += values[i];
                    squares[i] += values[i] * values[i];
                }
            });
        }
        double[] means = Vectors.scaled(sums, 1.0 / count);
        double[] variances = new double[size];
        Arrays.setAll(variances, i -> Math.max(0, squares[i] / count - means[i] * means[i]) / Math.max(1, count - 1));
        return new Means(means, variances);
    }

    /** What infinitely many shots of one trajectory would give. */
    private double[] expectedSigns(StateVector state) {
        double[] parts = state.amplitudes(0, Math.toIntExact(1L << state.qubits()));
        double[] probabilities = new double[parts.length / 2];
        Arrays.setAll(probabilities, i -> parts[2 * i] * parts[2 * i] + parts[2 * i + 1] * parts[2 * i + 1]);
        double misread = options.noise().readoutError();
        for (int bit = 1; bit < probabilities.length && misread > 0; bit *= 2) {
            for (int i = bit; i < probabilities.length; i = (i + 1) | bit) {
                double moved = misread * (probabilities[i] - probabilities[i ^ bit]);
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
        long clockAndAncilla = (index & ((1L << circuit.qubits) - 1)) >> circuit.inputQubits;
        if (clockAndAncilla != 1L << circuit.design.qubits()) {
            return 0;
        }
        return index >> circuit.qubits == 0 ? 1 : -1;
    }

    @Override
    public void close() {}
}
