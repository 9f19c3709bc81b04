package io.ketlane.gloa.internal.cliffordt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CliffordTWordsTest {
    private static final List<Gate> LETTERS =
            List.of(Gate.H, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.X, Gate.Y, Gate.Z);

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aRotationTakesThreeTGatesForEachBit() {
        assertThat(checked(1e-10, Gate.rz(0.3)).tCount()).isLessThanOrEqualTo(102);
        for (int i = 0; i < 60; i++) {
            double bits = random.nextDouble(49);
            double angle = random.nextDouble(-7, 7);
            Gate rotation =
                    List.of(Gate.rx(angle), Gate.ry(angle), Gate.p(angle)).get(i % 3);
            assertThat(checked(Math.pow(2, -bits), letter(), rotation, letter()).tCount())
                    .isLessThan((int) (3 * bits + 14));
        }
    }

    @Test
    void degenerateAnglesTakeAtMostFour() {
        for (int i = 0; i < 80; i++) {
            double bits = random.nextDouble(3, 49);
            // Each of these has a tangent of its half in Q(√2), so that the lattice lies in rows along the cap.
            double simple = i % 2 == 0
                    ? i * Math.PI / 8
                    : 2 * Math.atan2(random.nextInt(4) + random.nextInt(3) * Math.sqrt(2), 1 + random.nextInt(4));
            double offset = i % 5 == 0 ? 0 : Math.pow(2, 1 - bits * random.nextDouble(0.4, 1));
            assertThat(checked(Math.pow(2, -bits), Gate.rz(simple + offset)).tCount())
                    .isLessThan((int) (4 * bits + 14));
        }
    }

    @Test
    void twoRotationsTakeSixAndAnyGateSeven() {
        for (int i = 0; i < 20; i++) {
            double bits = random.nextDouble(17, 46);
            Gate[] two = {Gate.rx(random.nextDouble(7)), Gate.rz(random.nextDouble(7))};
            assertThat(checked(Math.pow(2, -bits), two).tCount()).isLessThan((int) (6 * bits + 24));
            assertThat(checked(Math.pow(2, -bits), general()).tCount()).isLessThan((int) (7 * bits + 28));
        }
        assertThat(checked(1e-4, general()).tCount()).isLessThan(42);
        checked(1e-15, general());
        checked(1e-12, Gate.u(1e-11, 1, 2));
    }

    @Test
    void noShorterWordIsAsNear() {
        List<List<Matrix2>> byCount = wordsByTCount(9);
        for (int i = 0; i < 60; i++) {
            double epsilon = random.nextDouble(0.05, i < 50 ? 0.12 : 1);
            Gate gate = i % 2 == 0 ? general() : Gate.rz(random.nextDouble(7));
            Matrix2 inverse = GateMatrices.oneQubit(gate).adjoint();
            int count = checked(epsilon, gate).tCount();
            assertThat(byCount.stream()
                            .limit(count)
                            .flatMap(List::stream)
                            .map(inverse::times)
                            .noneMatch(rest ->
                                    2 - rest.get(0, 0).plus(rest.get(1, 1)).abs() < epsilon * epsilon))
                    .isTrue();
        }
    }

    /** The two searches share only the one-dimensional grid. */
    @Test
    void aRotationIsAsShortAsAnyThatListingFinds() {
        for (int i = 0; i < 30; i++) {
            Matrix2 gate = GateMatrices.oneQubit(Gate.rz(random.nextDouble(7)));
            int count = CliffordTWords.of(gate, 2e-3).tCount();
            assertThat(NearbyGates.within(BigUnitary.of(gate), 2e-3, count / 2 + 2).stream()
                            .mapToInt(near -> BlochMatrix.of(near).tCount())
                            .min())
                    .hasValue(count);
        }
    }

    @Test
    void anExactWordComesBackWithTheFewestT() {
        for (int count = 0; count <= 70; count += 1 + count / 8) {
            // A word in normal form has the fewest T gates, and these two at its start cancel.
            List<Gate> word = new ArrayList<>(List.of(Gate.T, Gate.X, Gate.T, Gate.S));
            for (int i = 0; i < count; i++) {
                word.addAll(random.nextBoolean() ? List.of(Gate.T, Gate.H) : List.of(Gate.T, Gate.H, Gate.S));
            }
            CliffordTWords.Word found = checked(1e-13, word.toArray(Gate[]::new));
            assertThat(found.tCount()).isEqualTo(count);
            assertThat(found.error()).isLessThan(1e-14);
        }
        LETTERS.forEach(letter -> assertThat(checked(1e-15, letter).gates()).containsExactly(letter));
        assertThat(checked(1e-15, Gate.rz(2 * Math.PI)).gates()).isEmpty();
    }

    @Test
    void threadsAgree() {
        Matrix2 gate = GateMatrices.oneQubit(general());
        assertThat(IntStream.range(0, 4)
                        .parallel()
                        .mapToObj(_ -> CliffordTWords.of(gate, 1e-9))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void badInputIsRefused() {
        assertThatThrownBy(() -> CliffordTWords.of(Matrix2.H, Double.NaN)).hasMessageContaining("epsilon");
        assertThatThrownBy(() -> CliffordTWords.of(Matrix2.H.times(2, 0), 0.1)).hasMessageContaining("unitary");
        assertThatThrownBy(() -> CliffordTWords.of(Matrix2.H.times(Double.NaN, 0), 0.1))
                .hasMessageContaining("unitary");
    }

    @Test
    void theNormEquationIsSolvedJustWhereItCanBe() {
        Set<ZRoot2> lengths = new HashSet<>();
        for (int i = 0; i < 15 * 15 * 15 * 15; i++) {
            lengths.add(ZOmega.of(i % 15 - 7, i / 15 % 15 - 7, i / 225 % 15 - 7, i / 3375 - 7)
                    .absSquared());
        }
        for (int i = 0; i < 64 * 91; i++) {
            ZRoot2 xi = ZRoot2.of(i % 64, i / 64 - 45);
            assertThat(Optional.ofNullable(NormEquation.solve(xi)).map(ZOmega::absSquared))
                    .isEqualTo(Optional.of(xi).filter(lengths::contains));
        }
    }

    private CliffordTWords.Word checked(double epsilon, Gate... gates) {
        Matrix2 matrix = Arrays.stream(gates)
                .map(GateMatrices::oneQubit)
                .reduce(Matrix2.IDENTITY, (before, next) -> next.times(before));
        CliffordTWords.Word word = CliffordTWords.of(matrix, epsilon);
        assertThat(word.gates()).isSubsetOf(LETTERS).hasSizeLessThanOrEqualTo(2 * word.tCount() + 4);
        assertThat(word.error())
                .isLessThanOrEqualTo(epsilon)
                .isCloseTo(DecimalMatrix.distance(word.gates(), matrix), within(1e-6 * epsilon));
        return word;
    }

    private Gate letter() {
        return LETTERS.get(random.nextInt(LETTERS.size()));
    }

    private Gate general() {
        return Gate.u(random.nextDouble(Math.PI), random.nextDouble(7), random.nextDouble(7));
    }

    /** Every gate with each number of T gates: a Clifford, and then π/4 turns about the axes. */
    private static List<List<Matrix2>> wordsByTCount(int most) {
        List<Matrix2> cliffords = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            // A turn about Z, and then one of the six places for the Z axis.
            int place = i / 4;
            double polar = place < 4 ? Math.PI / 2 : (place - 4) * Math.PI;
            cliffords.add(GateMatrices.oneQubit(Gate.u(polar, place * Math.PI / 2, i % 4 * Math.PI / 2)));
        }
        List<Matrix2> omegaPower = Stream.of(Gate.rx(Math.PI / 4), Gate.ry(Math.PI / 4), Gate.rz(Math.PI / 4))
                .map(GateMatrices::oneQubit)
                .toList();
        List<List<Matrix2>> words = new ArrayList<>(List.of(cliffords));
        List<List<Matrix2>> byLastAxis = omegaPower.stream()
                .map(turn -> cliffords.stream().map(turn::times).toList())
                .toList();
        while (words.size() <= most) {
            List<List<Matrix2>> shorter = byLastAxis;
            words.add(shorter.stream().flatMap(List::stream).toList());
            byLastAxis = IntStream.range(0, 3)
                    .mapToObj(axis -> Stream.concat(
                                    shorter.get((axis + 1) % 3).stream(), shorter.get((axis + 2) % 3).stream())
                            .map(omegaPower.get(axis)::times)
                            .toList())
                    .toList();
        }
        return words;
    }
}
