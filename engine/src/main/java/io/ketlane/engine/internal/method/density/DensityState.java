package io.ketlane.engine.internal.method.density;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.method.Histogram;
import io.ketlane.engine.internal.method.MixedState;
import io.ketlane.engine.internal.method.vector.VectorState;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.run.FlipGroups;
import java.util.function.Function;

/** A density matrix in native memory. */
final class DensityState implements MixedState {
    private final DensityRun run;
    private final VectorState matrix;

    DensityState(DensityRun run) {
        this.run = run;
        matrix = run.matrix();
    }

    @Override
    public int qubits() {
        return run.qubits;
    }

    @Override
    public Complex entry(long row, long column) {
        return read(entries -> entries.get(row, column));
    }

    @Override
    public double expectation(PauliSum observable) {
        FlipGroups terms = FlipGroups.of(observable);
        return read(entries -> entries.expectation(terms));
    }

    @Override
    public double variance(PauliSum observable) {
        FlipGroups terms = FlipGroups.of(observable);
        double mean = expectation(observable);
        double square = read(entries -> entries.expectationOfSquare(terms));
        return Math.max(0, square - mean * mean);
    }

    @Override
    public double[] probabilities(int... qubits) {
        double[] diagonal = read(entries -> entries.diagonal(0));
        double[] sums = new double[1 << qubits.length];
        for (int i = 0; i < diagonal.length; i++) {
            sums[Bits.gather(i, qubits)] += diagonal[i];
        }
        return sums;
    }

    @Override
    public double purity() {
        return matrix.squaredLength();
    }

    @Override
    public double fidelity(double[] psi) {
        return read(entries -> entries.overlap(psi));
    }

    @Override
    public Histogram sample(long shots, long seed) {
        return run.sample(matrix, shots, seed);
    }

    @Override
    public void close() {
        matrix.close();
    }

    private <T> T read(Function<DensityEntries, T> reading) {
        try (var _ = matrix.engine.lock.take()) {
            return reading.apply(run.entries(matrix));
        }
    }
}
