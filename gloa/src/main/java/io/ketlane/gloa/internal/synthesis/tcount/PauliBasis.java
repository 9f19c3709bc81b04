package io.ketlane.gloa.internal.synthesis.tcount;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Products of Paulis as numbers: the low bits say which qubits have X, the next ones which have Z, and both make Y. */
record PauliBasis(int qubits) {
    int count() {
        return 1 << (2 * qubits);
    }

    int x(int pauli) {
        return pauli & ((1 << qubits) - 1);
    }

    int z(int pauli) {
        return pauli >> qubits;
    }

    boolean anticommute(int p, int q) {
        return (Integer.bitCount((x(p) & z(q)) ^ (z(p) & x(q))) & 1) == 1;
    }

    /** For anticommuting p and q, the sign in {@code i·p·q = ±(p ^ q)}. */
    int productSign(int p, int q) {
        int power = 1 + ys(p) + ys(q) - ys(p ^ q) + 2 * Integer.bitCount(z(p) & x(q));
        return (power & 3) == 0 ? 1 : -1;
    }

    /** Every single X, then every single Z, then the products of two of those, and so on, up to this many. */
    int[] lightest(int most) {
        return IntStream.range(1, count())
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .limit(most)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Entry {@code p · probes.length + k} is the weight of p in {@code U probes[k] U†}. */
    double[] images(ComplexMatrix unitary, int[] probes) {
        int size = unitary.rows();
        double[] weights = new double[probes.length * count()];
        for (int k = 0; k < probes.length; k++) {
            int generator = probes[k];
            ComplexMatrix image = ComplexMatrix.of(size, size, (r, c) -> {
                Complex sum = Complex.ZERO;
                for (int i = 0; i < size; i++) {
                    sum = sum.plus(unitary.get(r, i ^ x(generator))
                            .times(entry(generator, i))
                            .times(unitary.get(c, i).conjugate()));
                }
                return sum;
            });
            for (int p = 0; p < count(); p++) {
                for (int i = 0; i < size; i++) {
                    weights[probes.length * p + k] +=
                            entry(p, i).times(image.get(i, i ^ x(p))).re() / size;
                }
            }
        }
        return weights;
    }

    /** The one entry of a column that is not zero. */
    private Complex entry(int pauli, int column) {
        int power = (ys(pauli) + 2 * Integer.bitCount(z(pauli) & column)) & 3;
        return (power % 2 == 0 ? Complex.ONE : Complex.I).times(power < 2 ? 1 : -1);
    }

    private int ys(int pauli) {
        return Integer.bitCount(x(pauli) & z(pauli));
    }
}
