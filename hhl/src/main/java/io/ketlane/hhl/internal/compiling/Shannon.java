package io.ketlane.hhl.internal.compiling;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.gates.Walsh;
import io.ketlane.hhl.internal.algebra.Decompositions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a dense gate as one-qubit gates and CX, by the block-ZXZ form of the quantum Shannon decomposition (Krol and
 * Al-Ars, arXiv:2403.13692). Two to five qubits take 4, 26, 126 and 550 CX, and each further one about four times as
 * many. It needs only polar decompositions, which stay accurate where singular values repeat.
 */
record Shannon(Simulator simulator, Consumer<Unitary> out) {
    /** Takes a structured matrix's eigenvalues away from −1, where they have no principal root. */
    private static final Complex GENERIC = Complex.phase(0.7361);

    /**
     * {@code diag(P, Q)} is {@code before} on the lower qubits, then RZ of the top one by their value, then {@code
     * after}.
     */
    private record Demultiplexed(ComplexMatrix before, double[] angles, ComplexMatrix after) {}

    void add(ComplexMatrix unitary, List<Integer> qubits) {
        if (qubits.size() == 1) {
            out.accept(Operation.of(Gate.unitary(unitary), qubits.getFirst()));
            return;
        }
        // U = diag(A₁, A₂) · H · diag(I, B) · H · diag(I, C), with the Hadamards on the top qubit.
        int half = unitary.rows() / 2;
        ComplexMatrix identity = ComplexMatrix.identity(half);
        ComplexMatrix x = block(unitary, 0, 0);
        ComplexMatrix y = block(unitary, 0, half);
        ComplexMatrix inverseC = scaled(times(polar(y).adjoint(), polar(x)), Complex.I);
        ComplexMatrix a1 = sum(x, times(y, inverseC));
        ComplexMatrix a2 = sum(block(unitary, half, 0), times(block(unitary, half, half), inverseC));
        ComplexMatrix b = sum(scaled(times(a1.adjoint(), x), Complex.of(2)), scaled(identity, Complex.of(-1)));

        // The outer multiplexers each leave out the CX next to a Hadamard. Past it, that is a CZ, which joins the
        // middle.
        Demultiplexed first = demultiplex(identity, inverseC.adjoint());
        Demultiplexed last = demultiplex(a1, a2);
        Demultiplexed middle =
                demultiplex(times(last.before, first.after), conjugatedByZ(times(last.before, times(b, first.after))));
        List<Integer> lower = qubits.subList(0, qubits.size() - 1);
        Unitary hadamard = Operation.of(Gate.H, qubits.getLast());
        add(first.before, lower);
        openMultiplexer(first.angles, qubits).forEach(out);
        out.accept(hadamard);
        add(middle.before, lower);
        openMultiplexer(middle.angles, qubits).forEach(out);
        out.accept(Operation.of(Gate.X, qubits.getLast()).controlledBy(lower.getLast()));
        add(middle.after, lower);
        out.accept(hadamard);
        openMultiplexer(last.angles, qubits).reversed().forEach(out);
        add(last.after, lower);
    }

    /** A multiplexed RZ of the last qubit, in Gray-code order, less its closing CX from the qubit before. */
    private static List<Unitary> openMultiplexer(double[] angles, List<Integer> qubits) {
        double[] terms = Walsh.coefficients(angles);
        List<Unitary> gates = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) {
            if (i > 0) {
                gates.add(Operation.of(Gate.X, qubits.getLast())
                        .controlledBy(qubits.get(Integer.numberOfTrailingZeros(i))));
            }
            gates.add(Operation.of(Gate.rz(terms[i ^ i >> 1]), qubits.getLast()));
        }
        return gates;
    }

    /** With {@code P Q† = V D² V†}, P is {@code V D W} and Q is {@code V D† W}. */
    private Demultiplexed demultiplex(ComplexMatrix p, ComplexMatrix q) {
        int size = p.rows();
        ComplexMatrix ratio = times(p, q.adjoint());
        // The fourth root's phases lie within ±π/4, where their sines tell them apart.
        ComplexMatrix root = squareRoot(squareRoot(scaled(ratio, GENERIC)));
        ComplexMatrix inverseV =
                Decompositions.eigen(scaled(root, Complex.I), simulator).right();
        ComplexMatrix v = inverseV.adjoint();
        ComplexMatrix squares = times(inverseV, times(ratio, v));
        double[] angles = new double[size];
        Arrays.setAll(angles, i -> -squares.get(i, i).arg());
        Complex[] d = Arrays.stream(angles)
                .mapToObj(angle -> Complex.phase(-angle / 2))
                .toArray(Complex[]::new);
        return new Demultiplexed(
                times(ComplexMatrix.of(size, size, (r, c) -> inverseV.get(r, c).times(d[r])), q), angles, v);
    }

    private ComplexMatrix squareRoot(ComplexMatrix unitary) {
        return polar(sum(unitary, ComplexMatrix.identity(unitary.rows())));
    }

    /** The nearest unitary. */
    private ComplexMatrix polar(ComplexMatrix matrix) {
        Decompositions.Svd svd = Decompositions.svd(matrix, simulator);
        return times(svd.left(), svd.right());
    }

    private ComplexMatrix times(ComplexMatrix a, ComplexMatrix b) {
        return simulator.multiply(a, b);
    }

    private static ComplexMatrix block(ComplexMatrix matrix, int row, int column) {
        return ComplexMatrix.of(matrix.rows() / 2, matrix.rows() / 2, (r, c) -> matrix.get(row + r, column + c));
    }

    private static ComplexMatrix sum(ComplexMatrix a, ComplexMatrix b) {
        return ComplexMatrix.of(a.rows(), a.rows(), (r, c) -> a.get(r, c).plus(b.get(r, c)));
    }

    private static ComplexMatrix scaled(ComplexMatrix a, Complex factor) {
        return ComplexMatrix.of(a.rows(), a.rows(), (r, c) -> a.get(r, c).times(factor));
    }

    /** By Z on the top qubit. */
    private static ComplexMatrix conjugatedByZ(ComplexMatrix a) {
        return ComplexMatrix.of(
                a.rows(), a.rows(), (r, c) -> a.get(r, c).times(((r ^ c) & a.rows() / 2) == 0 ? 1 : -1));
    }
}
