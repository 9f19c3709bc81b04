package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.Walsh;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.circuits.BasisChange;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A matrix as a linear combination of Pauli products. Each is unitary, so no qubit is needed to load it. */
final class PauliEncoder extends Encoder {
    /** A coefficient below this fraction of the matrix's largest entry is rounding error. */
    private static final double MIN_RELATIVE_COEFFICIENT = 1e-14;

    /**
     * The string's phase makes it X^x Z^z, whose entries are all ±1, so the coefficient holds all of the term's phase.
     */
    private record ScaledString(PauliString string, Complex coefficient) {}

    private final List<ScaledString> terms;

    private PauliEncoder(int indexQubits, List<ScaledString> terms) {
        super(
                Encoding.PAULI,
                indexQubits,
                terms.stream().mapToDouble(term -> term.coefficient.abs()).toArray());
        this.terms = terms;
    }

    /**
     * Decomposes a matrix, unless it has more than {@code mostTerms} terms. The entries with one value of row XOR
     * column belong to the strings with that x mask, and their Walsh transform gives the coefficient for each z mask.
     */
    static Optional<Encoder> of(SparseRows matrix, int mostTerms) {
        int qubits = indexQubits(matrix);
        BitSet masks = new BitSet();
        matrix.forEach((row, column, _) -> masks.set(row ^ column));
        if (masks.cardinality() > mostTerms || !fits(qubits, masks.cardinality())) {
            return Optional.empty();
        }
        double cutoff = MIN_RELATIVE_COEFFICIENT
                * IntStream.range(0, matrix.nonZeros())
                        .mapToDouble(matrix::magnitude)
                        .max()
                        .orElse(0);
        List<ScaledString> terms = new ArrayList<>();
        for (int x = masks.nextSetBit(0); x >= 0; x = masks.nextSetBit(x + 1)) {
            Interrupts.check();
            addTerms(matrix, x, cutoff, terms);
            if (terms.size() > mostTerms || !fits(qubits, Math.max(1, terms.size()))) {
                return Optional.empty();
            }
        }
        return Optional.of(new PauliEncoder(qubits, terms));
    }

    private static void addTerms(SparseRows matrix, int x, double cutoff, List<ScaledString> terms) {
        double[] re = new double[1 << indexQubits(matrix)];
        double[] im = new double[re.length];
        for (int row = 0; row < matrix.rows(); row++) {
            Complex entry = matrix.get(row, row ^ x);
            re[row ^ x] = entry.re();
            im[row ^ x] = entry.im();
        }
        double[] weightsRe = Walsh.coefficients(re);
        double[] weightsIm = Walsh.coefficients(im);
        for (int z = 0; z < re.length; z++) {
            if (Math.abs(weightsRe[z]) + Math.abs(weightsIm[z]) > cutoff) {
                PauliString string = PauliString.of(x, z).withPhase(-PauliString.xzPhase(x, z));
                terms.add(new ScaledString(string, new Complex(weightsRe[z], weightsIm[z])));
            }
        }
    }

    @Override
    BlockEncoding build(Simulator simulator) {
        double[] phases = new double[1 << (indexQubits + selectQubits())];
        int[] images = IntStream.range(0, phases.length).toArray();
        for (int i = 0; i < terms.size() << indexQubits; i++) {
            ScaledString term = terms.get(i >> indexQubits);
            // The phase is not reduced modulo 2π. As a sum over the qubits, it takes few elementary gates.
            phases[i] = term.coefficient.arg() + Math.PI * Long.bitCount(i & term.string.z());
            images[i] = i ^ (int) term.string.x();
        }
        return new BlockEncoding(
                alpha(),
                new Oracle(
                        indexQubits, selectQubits(), prepare(), null, Gate.diagonal(phases), Gate.permutation(images)),
                BasisChange.NONE);
    }
}
