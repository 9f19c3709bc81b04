package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.internal.run.FlipGroups;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObservableTest {
    private static final int QUBITS = 3;
    private static final int SIZE = 1 << QUBITS;

    @Test
    void theAlgebraIsThatOfDenseMatrices() {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            Observable a = draw(random);
            Observable b = trial % 5 == 0 ? a.times(a).minus(a) : draw(random);
            ComplexMatrix left = matrix(a);
            ComplexMatrix right = matrix(b);
            assertSame(
                    a.times(3).minus(b).plus(a),
                    ComplexMatrix.of(
                            SIZE,
                            SIZE,
                            (i, j) -> left.get(i, j).times(Complex.of(4)).minus(right.get(i, j))));
            ComplexMatrix product = ComplexMatrix.of(
                    SIZE,
                    SIZE,
                    (i, j) -> IntStream.range(0, SIZE)
                            .mapToObj(k -> left.get(i, k).times(right.get(k, j)))
                            .reduce(Complex.ZERO, Complex::plus));
            if (IntStream.range(0, SIZE * SIZE)
                    .allMatch(at -> product.get(at / SIZE, at % SIZE)
                                    .minus(product.adjoint().get(at / SIZE, at % SIZE))
                                    .abs()
                            < 1e-12)) {
                assertSame(a.times(b), product);
            } else {
                assertThatThrownBy(() -> a.times(b)).hasMessageContaining("not Hermitian");
                refused++;
            }
            assertThat(Observable.parse(b.toString())).isEqualTo(b).hasSameHashCodeAs(b);
        }
        assertThat(refused).isBetween(100, 240);
    }

    @Test
    void likeTermsMergeAndThoseThatCancelGo() {
        Observable.Builder builder = Observable.builder()
                .add(0.1, "ZIX", 999_999_999, 5, 70)
                .add(2, "")
                .add(new PauliTerm(0.2, "XZ", List.of(70, 999_999_999)));
        Observable both = builder.build();
        assertThat(both.terms())
                .containsExactly(
                        new PauliTerm(0.1 + 0.2, "XZ", List.of(70, 999_999_999)), new PauliTerm(2, "", List.of()));
        assertThat(both.qubits()).isEqualTo(1_000_000_000);
        assertThat(builder.add(-0.3, "XZ", 70, 999_999_999).build()).hasToString("2.0");
        assertThat(both.terms()).hasSize(2);
        assertThat(Observable.parse("Z0 + X1"))
                .isEqualTo(Observable.parse("X1 + Z0"))
                .isNotEqualTo(both);
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            assertThat(simulator.newState(2).expectation(both.times(0))).isZero();
        }
    }

    @Test
    void aFaultyTermIsRefused() {
        Observable.Builder builder = Observable.builder();
        assertThatThrownBy(() -> builder.add(1, "XZ", 0)).hasMessageContaining("each of its 1 qubits");
        assertThatThrownBy(() -> builder.add(1, "Q", 0)).hasMessageContaining("'Q'");
        assertThatThrownBy(() -> builder.add(1, "XZ", 3, 3)).hasMessageContaining("twice");
        assertThatThrownBy(() -> builder.add(1, "X", -1)).hasMessageContaining("not -1");
        assertThatThrownBy(() -> builder.add(Double.NaN, "X", 0)).hasMessageContaining("finite");
        assertThat(builder.build().terms()).isEmpty();
    }

    @Test
    void aPlacementAndItsKernelFormAreMadeOnce() {
        UsedQubits used = UsedQubits.of(Circuit.builder(127).h(100).build(), NoiseModel.NONE);
        Observable sum = Observable.parse("X100 Z126 + X100 + 5 X7");
        Observable placed = used.observable(sum);
        assertThat(placed).isEqualTo(Observable.parse("2 X0"));
        assertThat(FlipGroups.of(placed.sum)).isSameAs(FlipGroups.of(used.observable(sum).sum));
        assertThat(UsedQubits.of(Circuit.builder(127).h(7).build(), NoiseModel.NONE)
                        .observable(sum))
                .isEqualTo(Observable.parse("5 X0"));
    }

    private static Observable draw(SplittableRandom random) {
        Observable.Builder sum = Observable.builder();
        for (int left = random.nextInt(1, 5); left > 0; left--) {
            String letters = random.ints(QUBITS, 0, 4)
                    .mapToObj(pauli -> "IXYZ".substring(pauli, pauli + 1))
                    .collect(Collectors.joining());
            sum.add(random.nextDouble(-1, 1), letters, 2, 0, 1);
        }
        return sum.build();
    }

    private static void assertSame(Observable sum, ComplexMatrix expected) {
        assertThat(matrix(sum).toInterleaved()).containsExactly(expected.toInterleaved(), within(1e-12));
    }

    /** A sum of Kronecker products. */
    private static ComplexMatrix matrix(Observable sum) {
        Map<Character, Gate> paulis = Map.of('X', Gate.X, 'Y', Gate.Y, 'Z', Gate.Z);
        return ComplexMatrix.of(SIZE, SIZE, (row, column) -> {
            Complex total = Complex.ZERO;
            for (PauliTerm term : sum.terms()) {
                Complex entry = Complex.of(term.coefficient());
                for (int qubit = 0; qubit < QUBITS; qubit++) {
                    int at = term.qubits().indexOf(qubit);
                    ComplexMatrix factor = at < 0
                            ? ComplexMatrix.identity(2)
                            : paulis.get(term.letters().charAt(at)).matrix();
                    entry = entry.times(factor.get(row >> qubit & 1, column >> qubit & 1));
                }
                total = total.plus(entry);
            }
            return total;
        });
    }
}
