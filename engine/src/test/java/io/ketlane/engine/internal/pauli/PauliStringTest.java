package io.ketlane.engine.internal.pauli;

import static io.ketlane.engine.internal.pauli.PauliMatrices.assertSame;
import static io.ketlane.engine.internal.pauli.PauliMatrices.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PauliStringTest {
    @Test
    void axesMultiplyAsTheirMatricesDo() {
        for (Axis left : Axis.ALL) {
            assertThat(Axis.ofBits(left.bits())).isEqualTo(left);
            assertThat(Axis.ofLetter(left.name().charAt(0))).isEqualTo(left);
            assertThat(left.productPhase(left.next())).isEqualTo(1);
            for (Axis right : Axis.ALL) {
                Axis product = left.times(right);
                assertSame(
                        PauliMatrices.of(product == null ? "I" : product.name(), left.productPhase(right)),
                        times(PauliMatrices.of(left.letter()), PauliMatrices.of(right.letter())));
            }
        }
        assertThat(Axis.ofBits(0)).isNull();
        assertThat(Axis.ofLetter('I')).isNull();
    }

    @Test
    void stringsMultiplyAndCommuteAsTheirMatricesDo() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            String first = letters(3, random);
            String second = letters(3, random);
            PauliString left = PauliString.ofLetters(first).withPhase(trial);
            PauliString right = PauliString.ofLetters(second).withPhase(trial / 4);
            ComplexMatrix a = PauliMatrices.of(first, trial % 4);
            ComplexMatrix b = PauliMatrices.of(second, trial / 4 % 4);
            assertSame(PauliMatrices.of(left.times(right), 3), times(a, b));
            Complex corner = times(times(a, b), times(b, a).adjoint()).get(0, 0);
            assertThat(left.commutesWith(right)).isEqualTo(corner.re() > 0);
        }
    }

    @Test
    void entriesAreThoseOfTheKroneckerProduct() {
        for (int masks = 0; masks < 64; masks++) {
            int x = masks % 8;
            int z = masks / 8;
            assertSame(
                    ComplexMatrix.of(8, 8, (r, c) -> r == (c ^ x) ? PauliString.entry(x, z, c) : Complex.ZERO),
                    PauliMatrices.of(PauliString.of(x, z), 3));
        }
    }

    @Test
    void spreadingTheQubitsOverSeveralWordsChangesNothing() {
        Random random = new Random(2);
        int[] places = {0, 63, 64, 127, 200};
        for (int trial = 0; trial < 300; trial++) {
            PauliString left = PauliString.ofLetters(letters(places.length, random));
            PauliString right = PauliString.ofLetters(letters(places.length, random));
            PauliString expected = spread(left.times(right), places);
            PauliString product = spread(left, places).times(spread(right, places));
            assertThat(product).isEqualTo(expected).hasSameHashCodeAs(expected);
            assertThat(spread(left, places).commutesWith(spread(right, places))).isEqualTo(left.commutesWith(right));
            int[] support = Arrays.stream(left.times(right).support())
                    .map(qubit -> places[qubit])
                    .toArray();
            assertThat(product.support()).isEqualTo(support);
            assertThat(product.weight()).isEqualTo(support.length);
            assertThat(product.span()).isEqualTo(Arrays.stream(support).max().orElse(-1) + 1);
        }
    }

    @Test
    void equalityHeedsThePhaseAndIgnoresTrailingIdentities() {
        PauliString far = PauliString.of(Axis.Y, 130);
        assertThat(far.times(far)).isEqualTo(PauliString.IDENTITY);
        assertThat(PauliString.ofLetters("XZ" + "I".repeat(100))).isEqualTo(PauliString.of(1, 2));
        assertThat(far.withPhase(2)).isNotEqualTo(far);
        assertThat(PauliString.of(Axis.Y, 66)).isNotEqualTo(far);
        assertThat(far.axis(130)).isEqualTo(Axis.Y);
        assertThat(far.axis(1000)).isNull();
    }

    @Test
    void textNamesEachQubit() {
        assertThat(PauliString.ofLetters("XIZ")).hasToString("X0 Z2");
        assertThat(PauliString.of(Axis.Y, 70).times(PauliString.of(Axis.X, 70))).hasToString("-i Z70");
        assertThat(PauliString.IDENTITY.withPhase(2)).hasToString("-I");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PauliString.ofLetters("Xy"))
                .withMessageContaining("'y' on qubit 1");
    }

    private static String letters(int qubits, Random random) {
        StringBuilder letters = new StringBuilder();
        random.ints(qubits, 0, 4).forEach(i -> letters.append("IXYZ".charAt(i)));
        return letters.toString();
    }

    private static PauliString spread(PauliString string, int[] places) {
        char[] letters = "I".repeat(places[places.length - 1] + 1).toCharArray();
        for (int i = 0; i < places.length; i++) {
            letters[places[i]] = string.letters(places.length).charAt(i);
        }
        return PauliString.ofLetters(new String(letters)).withPhase(string.phase());
    }
}
