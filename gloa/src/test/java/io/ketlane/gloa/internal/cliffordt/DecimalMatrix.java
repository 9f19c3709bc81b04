package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * A 2×2 complex matrix at 60 digits, which shares no arithmetic with the rings. Its parts are interleaved, row by row.
 */
final class DecimalMatrix {
    private static final MathContext DIGITS = new MathContext(60);
    private static final BigDecimal ROOT_HALF = new BigDecimal("0.5").sqrt(DIGITS);

    private final BigDecimal[] parts;

    private DecimalMatrix(BigDecimal[] parts) {
        this.parts = parts;
    }

    /** The operator distance, up to a phase, of a word from a matrix that is unitary to rounding. */
    static double distance(List<Gate> word, Matrix2 gate) {
        DecimalMatrix product = new DecimalMatrix(Arrays.stream(gate.adjoint().toArray())
                .mapToObj(BigDecimal::new)
                .toArray(BigDecimal[]::new));
        for (Gate letter : word) {
            product = exactly(letter).times(product);
        }
        // With the phase taken out, the product is cos a + i sin a (n·σ) plus a Hermitian part that is the gate's
        // rounding.
        BigDecimal[] p = product.parts;
        BigDecimal re = p[0].add(p[6]);
        BigDecimal im = p[1].add(p[7]);
        double trace = Math.hypot(re.doubleValue(), im.doubleValue());
        double x = p[3].add(p[5])
                .multiply(re)
                .subtract(p[2].add(p[4]).multiply(im))
                .doubleValue();
        double y = p[2].subtract(p[4])
                .multiply(re)
                .add(p[3].subtract(p[5]).multiply(im))
                .doubleValue();
        double z = p[1].subtract(p[7])
                .multiply(re)
                .subtract(p[0].subtract(p[6]).multiply(im))
                .doubleValue();
        return 2 * Math.sin(Math.atan2(Math.sqrt(x * x + y * y + z * z), trace * trace) / 2);
    }

    /** Every part of these gates' matrices is 0, ±1 or ±1/√2. */
    private static DecimalMatrix exactly(Gate gate) {
        return new DecimalMatrix(Arrays.stream(gate.matrix().toInterleaved())
                .mapToObj(part -> part == Math.rint(part)
                        ? BigDecimal.valueOf((long) part)
                        : ROOT_HALF.multiply(BigDecimal.valueOf((long) Math.signum(part))))
                .toArray(BigDecimal[]::new));
    }

    private DecimalMatrix times(DecimalMatrix other) {
        BigDecimal[] product = new BigDecimal[8];
        Arrays.fill(product, BigDecimal.ZERO);
        for (int i = 0; i < 8; i++) {
            int left = 4 * (i / 4) + 2 * (i % 2);
            int right = 4 * (i % 2) + 2 * (i / 2 % 2);
            int at = 2 * (i / 2);
            product[at] = product[at].add(
                    parts[left].multiply(other.parts[right]).subtract(parts[left + 1].multiply(other.parts[right + 1])),
                    DIGITS);
            product[at + 1] = product[at + 1].add(
                    parts[left].multiply(other.parts[right + 1]).add(parts[left + 1].multiply(other.parts[right])),
                    DIGITS);
        }
        return new DecimalMatrix(product);
    }
}
