package io.ketlane.hhl.internal.readout;

import java.util.Arrays;
import java.util.List;

/**
 * For each index of the input register, the frequency of success with the flag at 0, less that with the flag at 1. From
 * the interference circuit, this estimates the real or imaginary part of an amplitude. As a difference of frequencies,
 * it is unbiased and nearly Gaussian even where the amplitude is 0.
 */
final class SignedFrequencies {
    private final double[] sums;
    private final double[] squares;
    private final long runs;

    SignedFrequencies(int size, long runs) {
        sums = new double[size];
        squares = new double[size];
        this.runs = runs;
    }

    /** Counts {@code times} runs that each gave this value at this index. */
    void add(int index, double value, long times) {
        sums[index] += times * value;
        squares[index] += times * value * value;
    }

    double total() {
        return Arrays.stream(sums).sum() / runs;
    }

    /** {@code parts} has the frequencies for the real parts, and then those for the imaginary parts, if any. */
    static AmplitudeEstimate toEstimate(List<SignedFrequencies> parts, double successProbability) {
        int size = parts.getFirst().sums.length;
        double[] amplitudes = new double[2 * size];
        double[] variances = new double[2 * size];
        for (int part = 0; part < parts.size(); part++) {
            SignedFrequencies found = parts.get(part);
            for (int i = 0; i < size; i++) {
                double mean = found.sums[i] / found.runs;
                amplitudes[2 * i + part] = mean * Math.sqrt(size);
                variances[2 * i + part] =
                        Math.max(0, found.squares[i] / found.runs - mean * mean) / Math.max(1, found.runs - 1) * size;
            }
        }
        return new AmplitudeEstimate(amplitudes, variances, successProbability);
    }
}
