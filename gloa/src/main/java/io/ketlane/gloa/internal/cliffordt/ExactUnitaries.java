package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells which unitaries Clifford+T may write exactly, with no ancilla. By Giles and Selinger, those are the ones with
 * entries in Z[1/√2, i] and the determinant of a power of T on one of their qubits, up to a global phase.
 */
public final class ExactUnitaries {
    /** The rounding error that a long circuit may leave in an entry of its matrix. No test is stricter than this. */
    private static final double LEAST_ENTRY_ERROR = 1e-13;

    /** Denominators are bounded so that a number outside the ring passes for one in it about this often. */
    private static final double FALSE_POSITIVE_RATE = 1.0 / 64;

    /** Denominators up to √2 to this power are always allowed, so a loose tolerance passes anything. */
    private static final int LEAST_EXPONENT = 8;

    private ExactUnitaries() {}

    /** False only if no circuit with moderate denominators has every entry within this tolerance of the target's. */
    public static boolean mayInclude(ComplexMatrix target, double tolerance) {
        int size = target.rows();
        double phase = determinantPhase(target) / size;
        // A circuit's determinant is a power of ω. These global phases, times powers of ω, are all that give the target
        // such a one.
        int choices = Math.max(2, size / 8);
        for (int choice = 0; choice < choices; choice++) {
            Complex factor = Complex.phase(Math.PI / 4 * choice / choices - phase);
            // The closer the entries are to the ring, the larger the denominators that can be told from chance.
            for (double error = LEAST_ENTRY_ERROR; error < Math.min(1, 2 * tolerance); error *= 64) {
                if (isInRing(target, factor, error)) {
                    return true;
                }
            }
            if (isInRing(target, factor, Math.clamp(2 * tolerance, LEAST_ENTRY_ERROR, 1))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInRing(ComplexMatrix matrix, Complex factor, double error) {
        int exponent = Math.max(LEAST_EXPONENT, Math.getExponent(FALSE_POSITIVE_RATE / error));
        for (int i = 0; i < matrix.rows() * matrix.rows(); i++) {
            Complex entry = matrix.get(i / matrix.rows(), i % matrix.rows()).times(factor);
            for (double part : new double[] {entry.re(), entry.im()}) {
                if (Math.abs(part) > error
                        && GridProblem.near(BigReal.of(part), error, exponent, 64)
                                .isEmpty()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The phase of the determinant, by Gaussian elimination with pivoting. */
    private static double determinantPhase(ComplexMatrix matrix) {
        int size = matrix.rows();
        List<Complex[]> rows = new ArrayList<>();
        IntStream.range(0, size)
                .forEach(r -> rows.add(
                        IntStream.range(0, size).mapToObj(c -> matrix.get(r, c)).toArray(Complex[]::new)));
        double phase = 0;
        for (int next = 0; next < size; next++) {
            int column = next;
            int largest = rows.indexOf(Collections.max(rows, Comparator.comparingDouble(row -> row[column].abs())));
            Complex[] pivot = rows.remove(largest);
            phase += pivot[column].arg() + Math.PI * (largest % 2);
            Complex inverse = pivot[column].conjugate().times(1 / pivot[column].absSquared());
            for (Complex[] row : rows) {
                Complex multiple = row[column].times(inverse);
                Arrays.setAll(row, c -> row[c].minus(pivot[c].times(multiple)));
            }
        }
        return phase;
    }
}
