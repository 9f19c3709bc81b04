package io.ketlane.engine.internal.method.density;

import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.gates.Walsh;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.run.Amplitudes;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.FlipGroups;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads and writes a density matrix in the layout of {@link Superoperators}. The caller holds the engine's lock. Sums are
 * added in a fixed order, whatever the threads.
 */
record DensityEntries(Amplitudes state, int qubits, Engine engine) {
    private static final long ROWS = 0x5555_5555_5555_5555L;
    private static final int TILE_QUBITS = 5;

    /** The diagonals of an observable take 16 bytes for each of these. */
    private static final long MAX_VARIANCE_ENTRIES = 1L << 25;

    Complex get(long row, long column) {
        return state.get(Long.expand(row, ROWS) | Long.expand(column, ~ROWS));
    }

    /** The diagonal where the slots have a value. Rounding leaves none below 0. */
    double[] diagonal(long slots) {
        double[] diagonal = new double[1 << qubits];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = Math.max(
                    0,
                    state.get(slots << (2 * qubits) | 3 * Long.expand(i, ROWS)).re());
        }
        return diagonal;
    }

    /** Writes {@code |ψ⟩⟨ψ|} for some interleaved amplitudes. */
    void setPure(double[] psi) {
        forEach(1L << qubits, (_, high) -> {
            for (long index = high << qubits; index < (high + 1) << qubits; index++) {
                int r = 2 * (int) Long.compress(index, ROWS);
                int c = 2 * (int) Long.compress(index, ~ROWS);
                state.set(index, psi[r] * psi[c] + psi[r + 1] * psi[c + 1], psi[r + 1] * psi[c] - psi[r] * psi[c + 1]);
            }
        });
    }

    /** {@code ⟨ψ|ρ|ψ⟩}. */
    double overlap(double[] psi) {
        int tile = 1 << (2 * Math.min(TILE_QUBITS, qubits));
        double[] sums = new double[(int) ((1L << (2 * qubits)) / tile)];
        forEach(sums.length, (_, number) -> {
            double[] entries = new double[2 * tile];
            state.read(number * tile, entries);
            double sum = 0;
            for (int i = 0; i < tile; i++) {
                int r = 2 * (int) Long.compress(number * tile + i, ROWS);
                int c = 2 * (int) Long.compress(number * tile + i, ~ROWS);
                sum += entries[2 * i] * (psi[r] * psi[c] + psi[r + 1] * psi[c + 1])
                        + entries[2 * i + 1] * (psi[r + 1] * psi[c] - psi[r] * psi[c + 1]);
            }
            sums[(int) number] = sum;
        });
        return total(sums);
    }

    /** {@code Tr ρH}, where the terms that flip the qubits f read only the entries ρ[i][i ^ f]. */
    double expectation(FlipGroups terms) {
        int[] groups = firstOfEachMask(terms);
        double[] sums = new double[groups.length];
        forEach(sums.length, (_, g) -> {
            FlipTerms band = band(terms, groups[(int) g]);
            double sum = 0;
            for (int i = 0; i < band.re.length; i++) {
                Complex entry = get(i, i ^ band.flips);
                sum += entry.re() * band.re[i] - entry.im() * band.im[i];
            }
            sums[(int) g] = sum;
        });
        return total(sums);
    }

    /** {@code Tr ρH²}. */
    double expectationOfSquare(FlipGroups terms) {
        int[] groups = firstOfEachMask(terms);
        if ((long) groups.length << qubits > MAX_VARIANCE_ENTRIES) {
            throw new InvalidInputException("in a density matrix of " + qubits + " qubits, a variance is limited to "
                    + (MAX_VARIANCE_ENTRIES >> qubits) + " patterns of X and Y, but the observable has "
                    + groups.length);
        }
        List<FlipTerms> bands =
                Arrays.stream(groups).mapToObj(first -> band(terms, first)).toList();
        double[] sums = new double[bands.size()];
        // The two orders of a pair give conjugate terms.
        forEach(sums.length, (_, f) -> {
            for (int g = 0; g <= f; g++) {
                engine.signal.check();
                sums[(int) f] += (g == f ? 1 : 2) * expectationOfProduct(bands.get(g), bands.get((int) f));
            }
        });
        return total(sums);
    }

    private double expectationOfProduct(FlipTerms second, FlipTerms first) {
        double sum = 0;
        for (int i = 0; i < first.re.length; i++) {
            int j = i ^ first.flips;
            double re = first.re[i] * second.re[j] - first.im[i] * second.im[j];
            double im = first.re[i] * second.im[j] + first.im[i] * second.re[j];
            if (re != 0 || im != 0) {
                Complex entry = get(i, j ^ second.flips);
                sum += entry.re() * re - entry.im() * im;
            }
        }
        return sum;
    }

    /** The terms with one mask together: they take basis state i to {@code i ^ flips}, with a factor for each i. */
    private record FlipTerms(int flips, double[] re, double[] im) {}

    /** The band of a group, and of the next if that flips the same qubits. */
    private FlipTerms band(FlipGroups terms, int first) {
        engine.signal.check();
        double[] re = new double[1 << qubits];
        double[] im = new double[1 << qubits];
        for (int group = first; group < terms.size() && terms.flips(group) == terms.flips(first); group++) {
            // The transform divides by the size.
            terms.addWeights(group, re.length, terms.isImaginary(group) ? im : re);
        }
        return new FlipTerms((int) terms.flips(first), Walsh.coefficients(re), Walsh.coefficients(im));
    }

    private static int[] firstOfEachMask(FlipGroups terms) {
        return IntStream.range(0, terms.size())
                .filter(group -> group == 0 || terms.flips(group) != terms.flips(group - 1))
                .toArray();
    }

    private void forEach(long indices, Workers.Task task) {
        engine.workers.forEach(indices, (worker, index) -> {
            engine.signal.check();
            task.run(worker, index);
        });
    }

    private static double total(double[] sums) {
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return total;
    }
}
