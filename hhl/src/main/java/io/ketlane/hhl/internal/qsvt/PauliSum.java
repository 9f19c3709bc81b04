package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.Walsh;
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
final class PauliSum extends Encoder {
    private static final double ROUNDING = 1e-14;

    /** The weight of Z on one mask's qubits, followed by X on another's. */
    private record Term(int x, int z, Complex weight) {}

    private final List<Term> terms;

    private PauliSum(int indexQubits, List<Term> terms) {
        super(
                Encoding.PAULI,
                indexQubits,
                terms.stream().mapToDouble(term -> term.weight.abs()).toArray());
        this.terms = terms;
    }

    /**
     * The entries whose row and column differ in the same bits share an X mask, and a Walsh transform gives the rest.
     */
    static Optional<Encoder> of(SparseRows matrix, int mostTerms) {
        int qubits = indexQubits(matrix);
        BitSet masks = new BitSet();
        matrix.forEach((row, column, _) -> masks.set(row ^ column));
        if (masks.cardinality() > mostTerms || !fits(qubits, masks.cardinality())) {
            return Optional.empty();
        }
        double negligible = ROUNDING
                * IntStream.range(0, matrix.nonZeros())
                        .mapToDouble(matrix::magnitude)
                        .max()
                        .orElse(0);
        List<Term> terms = new ArrayList<>();
        for (int x = masks.nextSetBit(0); x >= 0; x = masks.nextSetBit(x + 1)) {
            addTerms(matrix, x, negligible, terms);
            if (terms.size() > mostTerms || !fits(qubits, Math.max(1, terms.size()))) {
                return Optional.empty();
            }
        }
        return Optional.of(new PauliSum(qubits, terms));
    }

    private static void addTerms(SparseRows matrix, int x, double negligible, List<Term> terms) {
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
            if (Math.abs(weightsRe[z]) + Math.abs(weightsIm[z]) > negligible) {
                terms.add(new Term(x, z, new Complex(weightsRe[z], weightsIm[z])));
            }
        }
    }

    @Override
    BlockEncoding build(Simulator simulator) {
        double[] phases = new double[1 << (indexQubits + selectQubits())];
        int[] images = IntStream.range(0, phases.length).toArray();
        for (int i = 0; i < terms.size() << indexQubits; i++) {
            Term term = terms.get(i >> indexQubits);
            // Whole turns stay in, so that the phase is a sum over the qubits, and takes few gates.
            phases[i] = term.weight.arg() + Math.PI * Integer.bitCount(i & term.z);
            images[i] = i ^ term.x;
        }
        return new BlockEncoding(
                alpha(),
                new Oracle(
                        indexQubits, selectQubits(), prepare(), null, Gate.diagonal(phases), Gate.permutation(images)),
                BasisChange.NONE);
    }
}
