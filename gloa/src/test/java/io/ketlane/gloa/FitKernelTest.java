package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds the kernels of a fit to their definitions. The build runs this at 128, 256 and 512 bits. */
class FitKernelTest {
    private static final List<RowKernels> BOTH = List.of(RowKernels.of(Backend.VECTOR), RowKernels.of(Backend.SCALAR));

    @Test
    void theWidthIsTheOneAskedFor() {
        int bits = 64 * BOTH.getFirst().lanes();
        assertThat(bits)
                .isEqualTo(Integer.getInteger("ketlane.vectorBits", bits))
                .isGreaterThanOrEqualTo(128);
    }

    @Property(tries = 20, seed = "1")
    void rowsAreMixedAndOverlappedAsDefined(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int qubits) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 1 << qubits;
        int partner = 1 << random.nextInt(qubits);
        int[] listed = IntStream.range(0, size)
                .filter(row -> (row & partner) == 0 && random.nextInt(4) > 0)
                .toArray();
        double[] gate = random.doubles(8, -1, 1).toArray();
        for (RowKernels kernels : BOTH) {
            int width = Math.max(size, kernels.lanes());
            double[] rows = random.doubles(2L * width * size, -1, 1).toArray();
            double[] mixed = rows.clone();
            double[] overlap = new double[rows.length];
            kernels.mixRows(mixed, width, listed, partner, gate);
            kernels.overlap(rows, width, size, listed, 0, partner, overlap);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < width; column++) {
                    Complex expected = entry(rows, width, row, column);
                    if (Arrays.binarySearch(listed, row & ~partner) >= 0) {
                        int at = (row & partner) == 0 ? 0 : 4;
                        expected = new Complex(gate[at], gate[at + 1])
                                .times(entry(rows, width, row & ~partner, column))
                                .plus(new Complex(gate[at + 2], gate[at + 3])
                                        .times(entry(rows, width, row | partner, column)));
                    }
                    assertThat(entry(mixed, width, row, column).minus(expected).abs())
                            .isLessThan(1e-14);
                    Complex sum = Complex.ZERO;
                    for (int listedRow : listed) {
                        sum = sum.plus(entry(rows, width, listedRow, row)
                                .conjugate()
                                .times(entry(rows, width, listedRow + partner, column)));
                    }
                    assertThat(entry(overlap, width, row, column).minus(sum).abs())
                            .isLessThan(1e-13);
                }
            }
        }
    }

    @Property(tries = 10, seed = "2")
    void dotProductsAreAsDefined(@ForAll long seed, @ForAll @IntRange(max = 5) int eighths) {
        double[] vectors = new SplittableRandom(seed).doubles(48 * 7, -1, 1).toArray();
        double[] expected = IntStream.range(0, 8)
                .mapToDouble(pair -> IntStream.range(0, 8 * eighths)
                        .mapToDouble(k -> vectors[48 * (1 + pair / 4) + k] * vectors[48 * (3 + pair % 4) + k])
                        .sum())
                .toArray();
        for (RowKernels kernels : BOTH) {
            double[] out = new double[64];
            kernels.dots(vectors, 48, 8 * eighths, 1, 3, out);
            assertThat(Arrays.copyOf(out, 8)).containsExactly(expected, within(1e-13));
        }
    }

    @Test
    void aFitFindsItsAnglesOnEverySize() {
        for (int qubits = 1; qubits <= 5; qubits++) {
            ComplexMatrix target = Unitaries.of(chain(qubits, 0));
            assertThat(Unitaries.of(AngleFit.of(chain(qubits, 0.1), target).circuit())
                            .traceFidelity(target))
                    .isCloseTo(1, within(1e-12));
        }
    }

    private static Circuit chain(int qubits, double error) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int qubit = 0; qubit < qubits; qubit++) {
            circuit.ry(0.4 + qubit + error, qubit).rz(0.9 - error, qubit);
            if (qubit > 0) {
                circuit.cp(1.1 + error, qubit - 1, qubit);
            }
        }
        return circuit.build();
    }

    private static Complex entry(double[] rows, int width, int row, int column) {
        return new Complex(rows[2 * width * row + column], rows[2 * width * row + width + column]);
    }
}
