package io.ketlane.engine.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.blas.Lapack;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DecompositionsTest {
    /** Matrices of a few ones have repeated and zero singular values, where a careless method gives no unitary. */
    @Property(tries = 120, seed = "1")
    void theFactorsAreUnitaryAndMultiplyToTheMatrix(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 12) int small,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll boolean complex,
            @ForAll boolean lapack) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = small == 12 ? 66 : small;
        ComplexMatrix a = ComplexMatrix.of(size, size, (_, _) -> {
            Complex gaussian = new Complex(random.nextGaussian(), complex ? random.nextGaussian() : 0);
            Complex one = complex && random.nextBoolean() ? Complex.I : Complex.ONE;
            return kind == 0 ? gaussian : random.nextInt(size + 1) == 0 ? one : gaussian.times(kind == 1 ? 0 : 1e-17);
        });
        try (Simulator simulator =
                (lapack ? Simulator.builder() : Simulator.builder().withoutBlas()).build()) {
            assertThat(simulator.lapack().isPresent()).isEqualTo(lapack);
            Svd svd = decompositions(simulator).svd(Dense.of(a));
            check(svd.left().toMatrix(), svd.values(), svd.right().toMatrix(), a, simulator);
            ComplexMatrix hermitian = ComplexMatrix.of(
                    size, size, (r, c) -> a.get(r, c).plus(a.get(c, r).conjugate()));
            Eigen eigen = decompositions(simulator).eigen(Dense.of(hermitian));
            ComplexMatrix right = eigen.right().toMatrix();
            check(right.adjoint(), eigen.values(), right, hermitian, simulator);
        }
    }

    private static void check(
            ComplexMatrix left, double[] values, ComplexMatrix right, ComplexMatrix whole, Simulator simulator) {
        assertThat(Math.max(left.unitarityError(), right.unitarityError())).isLessThan(1e-13);
        ComplexMatrix weighted = ComplexMatrix.of(
                values.length, values.length, (r, c) -> left.get(r, c).times(values[c]));
        assertThat(simulator.multiply(weighted, right).toInterleaved())
                .containsExactly(whole.toInterleaved(), within(2e-12));
    }

    private static Decompositions decompositions(Simulator simulator) {
        return Decompositions.with(new Decompositions.Libraries() {
            @Override
            public boolean hasBlas() {
                return simulator.blas().isPresent();
            }

            @Override
            public ComplexMatrix multiply(ComplexMatrix left, ComplexMatrix right) {
                return simulator.multiply(left, right);
            }

            @Override
            public Optional<Lapack> lapack() {
                return simulator.lapack();
            }
        });
    }
}
