package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;
import java.util.ArrayList;
import java.util.List;

/** A Hermitian eigenproblem of norm about 1: reflections make it tridiagonal and real, and shifted QR steps solve that. */
final class Tridiagonal {
    private static final int MAX_STEPS = 200;

    private final int size;
    private final List<Reflection> reflections = new ArrayList<>();
    private final double[] diagonal;

    /** Entry i joins i and i + 1. */
    private final double[] links;

    /** The factors that make the links real. */
    private final Complex[] phases;

    /** The real problem's eigenvectors, as rows, which have no length if only values are wanted. */
    private final double[][] vectors;

    private Tridiagonal(Dense hermitian, boolean withVectors) {
        size = hermitian.rows;
        diagonal = new double[size];
        links = new double[size];
        phases = new Complex[size];
        vectors = new double[size][withVectors ? size : 0];
        for (int i = 0; withVectors && i < size; i++) {
            vectors[i][i] = 1;
        }
        reduce(hermitian.copy());
        iterate();
    }

    static double[] values(Dense hermitian) {
        return new Tridiagonal(hermitian, false).diagonal;
    }

    static Eigen solve(Dense hermitian) {
        Tridiagonal solved = new Tridiagonal(hermitian, true);
        Dense columns = new Dense(solved.size, solved.size);
        for (int r = 0; r < solved.size; r++) {
            for (int c = 0; c < solved.size; c++) {
                columns.set(r, c, solved.phases[r].times(solved.vectors[c][r]));
            }
        }
        solved.reflections.reversed().forEach(reflection -> reflection.apply(columns, 0));
        return new Eigen(solved.diagonal, columns.adjoint());
    }

    private void reduce(Dense matrix) {
        phases[0] = Complex.ONE;
        for (int i = 0; i < size; i++) {
            diagonal[i] = matrix.re[i][i];
            if (i + 1 < size) {
                reflections.add(Reflection.clearing(matrix, i, i + 1));
                reflections.getLast().conjugate(matrix);
                links[i] = Math.sqrt(matrix.absSquared(i + 1, i));
                phases[i + 1] = Reflection.direction(phases[i].times(matrix.get(i + 1, i)));
            }
        }
    }

    private void iterate() {
        // A shift cannot resolve a link that is below the last digit of the diagonal.
        double negligible = 1e-100;
        for (int i = 0; i < size; i++) {
            negligible = Math.max(negligible, 4e-16 * (Math.abs(diagonal[i]) + links[i]));
        }
        for (int last = size - 1; last > 0; last--) {
            for (int steps = 0; Math.abs(links[last - 1]) > negligible; steps++) {
                if (steps == MAX_STEPS) {
                    throw new IllegalStateException("the QR iteration did not converge");
                }
                int first = last - 1;
                while (first > 0 && Math.abs(links[first - 1]) > negligible) {
                    first--;
                }
                step(first, last);
            }
        }
    }

    /** Wilkinson's shift makes a bulge at the top, which rotations chase off the bottom. */
    private void step(int first, int last) {
        Dense.checkInterrupt(size);
        double gap = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = links[last - 1] * links[last - 1];
        double shift = diagonal[last] - square / (gap + Math.copySign(Math.sqrt(gap * gap + square), gap));
        double kept = diagonal[first] - shift;
        double bulge = links[first];
        for (int i = first; i < last; i++) {
            double length = Math.sqrt(kept * kept + bulge * bulge);
            double cos = length < 1e-150 ? 1 : kept / length;
            double sin = length < 1e-150 ? 0 : bulge / length;
            if (i > first) {
                links[i - 1] = length;
            }
            double mixed = sin * (diagonal[i + 1] - diagonal[i]) + 2 * cos * links[i];
            diagonal[i] += sin * mixed;
            diagonal[i + 1] -= sin * mixed;
            links[i] = cos * mixed - links[i];
            kept = links[i];
            if (i + 1 < last) {
                bulge = sin * links[i + 1];
                links[i + 1] *= cos;
            }
            rotate(vectors[i], vectors[i + 1], cos, sin);
        }
    }

    private static void rotate(double[] p, double[] q, double cos, double sin) {
        for (int i = 0; i < p.length; i++) {
            double a = p[i];
            double b = q[i];
            p[i] = cos * a + sin * b;
            q[i] = cos * b - sin * a;
        }
    }
}
