package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservableParserTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.5+0.25i Z2", "i Z0", "2 i", "2*i*Z0", "1j X0", "Z0 i"})
    void anImaginaryCoefficientIsRefused(String text) {
        assertThatThrownBy(() -> Observable.parse(text)).hasMessageContaining("must be real");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 Z0\nX1",
                "2 Z0 \r\n\r\n X1\n",
                "2 Z0 +\nX1",
                "2 Z0\n+ X1",
                "2 *\nZ0 I\n1 X1 i3",
                "2\n* Z0 + X1"
            })
    void aNewLineStartsATermUnlessAnOperatorJoinsIt(String text) {
        assertThat(Observable.parse(text).terms())
                .containsExactly(new PauliTerm(2, "Z", List.of(0)), new PauliTerm(1, "X", List.of(1)));
    }

    private static final Observable SUM = Observable.builder()
            .add(-0.5, "")
            .add(0.25, "XY", 0, 1)
            .add(-1e-3, "Z", 2)
            .build();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0.5 + 0.25 X0 Y1 - 1e-3 z2",
                "# a comment\n-.5 // another\n0.25*Y1*X0\n\u22120.001 Z2",
                "(-0.5+0j) [] +\n(0.25-1e-18j) [X0 Y1] +\n0j [X2] +\n-0.001 [Z2]",
                "QubitOperator:\nnp.float64(-0.5) [] +\nnp.complex128(0.25+0j) [X0 Y1] +\n(-0.001-0j) [Z2]",
                "-0.5 * III\n+ 0.25 * IYX\n- 0.001 * ZII",
                "0.5 * (\n  -1.0 * III\n  + 0.5 * IYX\n  - 0.002 * ZII\n)",
                "-0.5+0j * III + 0.25+0j * IYX + (-0.001+0j) ZII",
                "III -0.5\nIYX 0.25\nZII -0.001",
                "III\t(-0.5+0j)\nIYX\t(0.25+0j)\nZII\t(-0.001+0j)\n",
                "III,-0.5\nIYX,0.25\nZII,-1E-03",
                "-0.5 III\n0.25 IYX\n-0.001 ZII",
                "[('III', (-0.5+0j)), ('IYX', np.complex128(0.25+0j)),\n ('ZII', -0.001),]",
                "[[\"III\", -0.5], [\"IYX\", 0.25], [\"-ZII\", 0.001]]",
                "{'III': -0.5, 'IYX': 0.25, 'ZII': -0.001}",
                "[('', [], (-0.5+0j)), ('YX', [1, 0], (0.25+0j)), ('Z', [2], (-0.001+0j))]",
                "SparsePauliOp(['III', 'IYX', 'ZII'],\n              coeffs=[-0.5  +0.j,  0.25 +0.j,\n -0.001-0.j])",
                "SparsePauliOp(['III', 'IYX', 'ZII'],\n coeffs=[-5.0e-01+0.e+00j,  2.5e-01+1.e-17j, -1.e-03+0.j ])",
                "PauliSumOp(SparsePauliOp(['III', 'IYX', 'ZII'],\n coeffs=[-1. +0.j, 0.5+0.j, -0.002+0.j]), coeff=0.5)",
                "-0.5 * I([0, 1, 2]) + 0.25 * (X(0) @ Y(1)) + -0.001 * Z(2)",
                "(\n    -0.5 * I(0)\n  + (0.25+0j) * (X(0) @ Y(1) @ I(2))\n  + -0.001 * Z(2)\n)",
                "-0.5 * I() + (0.5 * X(0)) @ (0.5 * Y(1)) + -0.001 * Z(np.int64(2))",
                "-0.5*(Identity(wires=[0])) + 0.25*(PauliX(wires=[0]) @ PauliY(wires=[1])) + -0.001*(PauliZ(wires=[2]))",
                "  (-0.5) [I0]\n+ (0.25) [X0 Y1]\n+ (-0.001) [Z2]"
            })
    void eachToolsFormGivesTheSameSum(String text) {
        assertThat(Observable.parse(text)).isEqualTo(SUM);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "II -1.5|-0.5",
                "II 1.5|1.5",
                "IIZ0 - -X1|Z0 + X1",
                "Z0 -0.5|Z0 - 0.5",
                "ZI - 0.5|Z1 - 0.5",
                "ZI -0.5|-0.5 Z1",
                "0.5+2i3|2.5",
                "2 (X0 + Z0) @ (Y1 - 3)|2 X0 Y1 + 2 Z0 Y1 - 6 X0 - 6 Z0"
            })
    void formsThatLookAlikeAreToldApart(String text, String meaning) {
        assertThat(Observable.parse(text)).isEqualTo(Observable.parse(meaning));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1 [Z0] +~ (0.5+0.001j) [X0]|line 2, column 2: a coefficient must be real",
                "SparsePauliOp(['X'],~ coeffs=[0.+1.j])|line 2, column 10: a coefficient must be real",
                "SparsePauliOp(['X', 'Y', 'Z'], coeffs=[1.+0.j, ..., 1.+0.j])|set_printoptions",
                "SparsePauliOp(['X', ..., 'Z'], coeffs=[1., 1.])|to_list",
                "SparsePauliOp(['X', 'Y'], coeffs=[1.])|2 labels, but 1 coefficients",
                "SparsePauliOp(['X'], coeffs=[1., 2.])|no more coefficients",
                "[('XQ', 1)]|character 5: expected I, X, Y or Z",
                "XZ 1~XZZ 2|line 2, column 1: this label has 3 letters",
                "Z0 + X|some have none",
                "ZZ~0.5~XX~-1|line 2, column 1: among labels",
                "ZZ,(0.5)|without them",
                "Z 0|no space",
                "0.5 [0^ 1]|fermion",
                "0.5 [X0] +|the text ends",
                "0.5 [X0|the text ends",
                "0.5 [X0] 0.5 [X1]|expected +, -",
                "X(0) @ Z(0)|qubit 0 appears twice",
                "X('a')|wires must be numbers",
                "1e999 Z0|finite",
                "1e308 Z0 + 1e308 Z0|finite",
                "(nan+0j) [Z0]|finite",
                "Z1000000000|at most",
                "(Z0|')'"
            })
    void aMistakeIsNamedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> Observable.parse(text.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMillionTermsAreTheLimit() {
        assertThat(Observable.parse("(" + "Z0\n".repeat(1_000_000) + ")").terms())
                .containsExactly(new PauliTerm(1e6, "Z", List.of(0)));
        assertThatThrownBy(() -> Observable.parse("Z0\n".repeat(1_000_001)))
                .hasMessageContainingAll("line 1000001", "1000000 terms");
        assertThatThrownBy(() -> Observable.parse("(1 + Z0)" + " * (1 + 1)".repeat(40)))
                .hasMessageContaining("1000000 terms");
        assertThatThrownBy(() -> Observable.parse("(".repeat(100_000))).hasMessageContaining("nest deeper");
    }

    @Test
    void anyJumbleOfWordsIsReadOrRefused() {
        String[] words =
                "( ) [ ] ' , + - * @ ~ 0.5 1j Z0 X(1) I IZ i e SparsePauliOp( coeffs= # { : } wires=".split(" ", -1);
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.ints(random.nextInt(7), 0, words.length)
                    .mapToObj(word -> words[word].replace('~', '\n') + (random.nextBoolean() ? " " : ""))
                    .collect(Collectors.joining());
            try {
                Observable sum = Observable.parse(text);
                assertThat(Observable.parse(sum.times(1).toString())).as(text).isEqualTo(sum);
                read++;
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).as(text).startsWith("observable, ");
            }
        }
        assertThat(read).isGreaterThan(500);
    }
}
