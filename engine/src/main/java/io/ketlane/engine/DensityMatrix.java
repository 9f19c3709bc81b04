package io.ketlane.engine;

import io.ketlane.engine.internal.noise.DensityEntries;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.run.PauliString;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The exact mixed state of a noisy circuit before its final measurements. Only {@link #sample} has readout error. Like a
 * {@link StateVector}, it holds native memory until it or its simulator is closed.
 */
public final class DensityMatrix implements AutoCloseable {
    private final UsedQubits used;
    private final int qubits;
    private final DensityRun run;
    private final StateVector state;

    /** Runs again with the unused qubits that an observable flips, if there are any. */
    private final Function<Observable, Optional<DensityMatrix>> widening;

    DensityMatrix(UsedQubits used, int qubits, DensityRun run, Function<Observable, Optional<DensityMatrix>> widening) {
        this.widening = widening;
        this.used = used;
        this.qubits = qubits;
        this.run = run;
        state = run.matrix();
    }

    /** The number of qubits that the circuit declares. Those that no gate reaches are 0, and take no memory. */
    public int qubits() {
        return qubits;
    }

    /** The entry {@code <row|ρ|column>}, where qubit 0 is the least significant bit of each index. */
    public Complex entry(long row, long column) {
        OptionalLong left = index(row);
        OptionalLong right = index(column);
        return read(entries -> left.isPresent() && right.isPresent()
                ? entries.get(left.getAsLong(), right.getAsLong())
                : Complex.ZERO);
    }

    /** The expectation {@code Tr ρH}. */
    public double expectation(Observable observable) {
        List<PauliString> strings = stringsOf(used.observable(observable));
        return read(entries -> entries.expectation(strings));
    }

    /** The variance of an observable's outcomes, {@code Tr ρH² − (Tr ρH)²}. */
    public double variance(Observable observable) {
        List<PauliString> strings = stringsOf(used.observable(observable));
        // A term that flips an unused qubit has no mean, but does have a variance.
        try (DensityMatrix wider = widening.apply(observable).orElse(null)) {
            if (wider != null) {
                return wider.variance(observable);
            }
        }
        double mean = read(entries -> entries.expectation(strings));
        double square = read(entries -> entries.expectationOfSquare(strings));
        return Math.max(0, square - mean * mean);
    }

    /** The probability of each value of some qubits, of which the first is the least significant. */
    public double[] probabilities(int... chosen) {
        Marginal marginal = used.marginal(chosen);
        double[] diagonal = read(entries -> entries.diagonal(0));
        return marginal.read(places -> {
            double[] sums = new double[1 << places.length];
            for (int i = 0; i < diagonal.length; i++) {
                sums[Bits.gather(i, places)] += diagonal[i];
            }
            return sums;
        });
    }

    /** {@code Tr ρ²}, which is 1 for a pure state. */
    public double purity() {
        return state.innerProduct(state).re();
    }

    /** The fidelity {@code <ψ|ρ|ψ>} with a pure state of as many qubits. */
    public double fidelity(StateVector pure) {
        if (pure.qubits() != qubits) {
            throw new InvalidInputException(
                    "the density matrix has " + qubits + " qubits, but the state has " + pure.qubits());
        }
        int[] held = IntStream.range(0, qubits)
                .filter(qubit -> used.place(qubit) >= 0 && used.place(qubit) < run.qubits)
                .toArray();
        double[] psi = new double[2 << run.qubits];
        for (int i = 0; i < 1 << held.length; i++) {
            Complex amplitude = pure.amplitude(Bits.scatter(i, held));
            psi[2 * i] = amplitude.re();
            psi[2 * i + 1] = amplitude.im();
        }
        return read(entries -> entries.overlap(psi));
    }

    /**
     * The circuit's classical bits after many runs, with readout error. With no measurement, every qubit is measured.
     * Mid-circuit outcomes take one more run, in which each of them doubles the memory.
     */
    public Counts sample(long shots, long seed) {
        return run.sample(state, shots, seed);
    }

    @Override
    public void close() {
        state.close();
    }

    private OptionalLong index(long basisState) {
        OptionalLong index = used.index(BigInteger.valueOf(basisState));
        return index.isPresent() && index.getAsLong() >> run.qubits == 0 ? index : OptionalLong.empty();
    }

    private List<PauliString> stringsOf(Observable placed) {
        return placed.sumFor(run.qubits).strings();
    }

    private <T> T read(Function<DensityEntries, T> reading) {
        synchronized (state.engine) {
            return reading.apply(run.entries(state));
        }
    }
}
