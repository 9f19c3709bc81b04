package io.ketlane.hhl.internal.reading;

import java.util.Arrays;
import java.util.List;

/**
 * For each input index, the frequency of success, counted negative where the flag is 1. From the interference circuit
 * that is an estimate of an amplitude's part: a difference of two frequencies, so it is unbiased and near to Gaussian
 * even where the amplitude is 0.
 */
final class Frequencies {
    private final double[] sums;
    private final double[] squares;
    private final long runs;

    Frequencies(int size, long runs) {
        sums = new double[size];
        squares = new double[size];
        this.runs = runs;
    }

    /** Adds what some runs each gave at an index. */
    void add(int index, double value, long times) {
        sums[index] += times * value;
        squares[index] += times * value * value;
    }

    double total() {
        return Arrays.stream(sums).sum() / runs;
    }

    /** From the real parts' frequencies, and then the imaginary parts', if those were measured. */
    static Reading toReading(List<Frequencies> parts, double successProbability) {
        int size = parts.getFirst().sums.length;
        double[] amplitudes = new double[2 * size];
        double[] variances = new double[2 * size];
        for (int part = 0; part < parts.size(); part++) {
            Frequencies found = parts.get(part);
            for (int i = 0; i < size; i++) {
                double mean = found.sums[i] / found.runs;
                amplitudes[2 * i + part] = mean * Math.sqrt(size);
                variances[2 * i + part] =
                        Math.max(0, found.squares[i] / found.runs - mean * mean) / Math.max(1, found.runs - 1) * size;
            }
        }
        return new Reading(amplitudes, variances, successProbability);
    }
}
