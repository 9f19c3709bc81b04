package io.ketlane.hhl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
    private static final Regression PLAIN = Regression.builder().build();

    @Test
    void thePapersFourPoints() {
        double r = Math.sqrt(2);
        double[][] x = {{-r, 1 / r, -0.5}, {-r, -1 / r, 0.5}, {r, -1 / r, -0.5}, {r, 1 / r, 0.5}};
        double[] y = {-1 / 8.0 + 1 / (8 * r), 3 / 8.0 - 3 / (8 * r), -1 / 8.0 - 1 / (8 * r), 3 / 8.0 + 3 / (8 * r)};
        RegressionFit fit = PLAIN.fit(x, y);
        assertThat(estimates(fit)).containsExactly(new double[] {1 / 8.0, 1 / 16.0, 1 / 4.0, 1 / 2.0}, within(1e-11));
        assertThat(fit.coefficients().getFirst().standardError()).isNaN();
    }

    @Property(tries = 60, seed = "1")
    void agreesWithQr(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int features,
            @ForAll @IntRange(min = 1, max = 3) int degree,
            @ForAll boolean intercept,
            @ForAll boolean ridged) {
        SplittableRandom random = new SplittableRandom(seed);
        int first = intercept ? 1 : 0;
        int terms = first + features * degree;
        double ridge = ridged ? 2.5 : 0;
        double[][] x = new double[40][];
        Arrays.setAll(x, _ -> random.doubles(features, -1, 2).toArray());
        double[] y = random.doubles(40, 0, 5).toArray();
        // The ridge as extra rows, which leave the intercept alone.
        RealMatrix design = MatrixUtils.createRealMatrix(40 + terms, terms);
        for (int j = 0; j < terms; j++) {
            for (int row = 0; row < 40; row++) {
                design.setEntry(
                        row, j, j < first ? 1 : Math.pow(x[row][(j - first) / degree], (j - first) % degree + 1));
            }
            design.setEntry(40 + j, j, j < first ? 0 : Math.sqrt(ridge));
        }
        QRDecomposition qr = new QRDecomposition(design);
        double[] expected = qr.getSolver()
                .solve(MatrixUtils.createRealVector(Arrays.copyOf(y, 40 + terms)))
                .toArray();
        RegressionFit fit = Regression.builder()
                .intercept(intercept)
                .degree(degree)
                .ridge(ridge)
                .build()
                .fit(x, y);
        assertThat(estimates(fit)).containsExactly(expected, within(1e-9));
        double[] fitted = design.operate(expected);
        assertThat(fit.predict(x[3])).isCloseTo(fitted[3], within(1e-9));
        RealMatrix response = qr.getSolver().getInverse().getSubMatrix(0, terms - 1, 0, 39);
        double freedom =
                40 - response.multiply(design.getSubMatrix(0, 39, 0, terms - 1)).getTrace();
        double deviation = Math.sqrt(IntStream.range(0, 40)
                        .mapToDouble(i -> Math.pow(y[i] - fitted[i], 2))
                        .sum()
                / freedom);
        IntStream.range(0, terms)
                .forEach(j -> assertThat(fit.coefficients().get(j).standardError())
                        .isCloseTo(deviation * response.getRowVector(j).getNorm(), withinPercentage(1e-7)));
    }

    /** With two degrees of freedom, the t distribution has a closed form. */
    @Test
    void theStatisticsOfALineMatchTheirFormulas() {
        RegressionFit fit = PLAIN.fit(
                new double[][] {{0}, {1}, {Double.NaN}, {2}, {3}, {4}}, new double[] {1, 3, 7, 2, 5, Double.NaN});
        double t = 1.1 / Math.sqrt(1.35 / 5);
        assertThat(List.of(fit.rowsUsed(), fit.rowsDropped())).containsExactly(4L, 2L);
        assertThat(new double[] {
                    fit.coefficients().get(1).t(),
                    fit.coefficients().get(1).p(),
                    fit.rSquared(),
                    fit.adjustedRSquared(),
                    fit.f(),
                    fit.p()
                })
                .containsExactly(
                        new double[] {
                            t,
                            1 - t / Math.sqrt(2 + t * t),
                            1 - 2.7 / 8.75,
                            1 - 1.35 / (8.75 / 3),
                            t * t,
                            1 - t / Math.sqrt(2 + t * t)
                        },
                        within(1e-9));
    }

    @Test
    void aPolynomialFarFromTheOriginKeepsItsDigitsAndItsZeros() {
        double[][] x =
                IntStream.range(0, 21).mapToObj(i -> new double[] {100 + i}).toArray(double[][]::new);
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> 3 + row[0] - 2 * Math.pow(row[0], 3) + Math.pow(row[0], 5))
                .toArray();
        RegressionFit fit = Regression.builder().degree(5).build().fit(x, y);
        assertThat(estimates(fit)).containsExactly(new double[] {3, 1, 0, -2, 0, 1}, within(1e-11));
        assertThat(fit.report().converged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-150, 1e150})
    void unitsDoNotMatter(double unit) {
        RegressionFit fit =
                PLAIN.fit(new double[][] {{unit}, {2 * unit}, {4 * unit}}, new double[] {3 / unit, 5 / unit, 9 / unit});
        assertThat(new double[] {estimates(fit)[0] * unit, estimates(fit)[1] * unit * unit})
                .containsExactly(new double[] {1, 2}, within(1e-9));
    }

    @Test
    void textBecomesIndicatorsOfTheLevelsInUse() {
        Observations data = new Observations() {
            @Override
            public List<Variable> features() {
                return List.of(new Variable("g", List.of("c", "unused", "b", "a")));
            }

            @Override
            public void forEach(RowConsumer rows) {
                double[][] all = {{0, 10}, {0, 12}, {1, Double.NaN}, {2, 5}, {3, 1}, {3, 3}};
                Arrays.stream(all).forEach(row -> rows.accept(new double[] {row[0]}, row[1]));
            }
        };
        RegressionFit fit = PLAIN.fit(data);
        assertThat(fit.coefficients()).map(Coefficient::name).containsExactly("(Intercept)", "g=b", "g=c");
        assertThat(estimates(fit)).containsExactly(new double[] {2, 3, 9}, within(1e-9));
        assertThat(fit.predict(1)).isNaN();
        assertThat(estimates(Regression.builder().intercept(false).build().fit(data)))
                .containsExactly(new double[] {2, 5, 11}, within(1e-9));
    }

    @Test
    void collinearColumnsAreNamedAndCanBeDroppedOrRidged() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] x = IntStream.range(0, 30)
                .mapToObj(_ -> random.doubles(3).toArray())
                .map(r -> new double[] {r[0], r[1], r[2], r[0] - 2 * r[2], 0.1})
                .toArray(double[][]::new);
        double[] y = Arrays.stream(x).mapToDouble(row -> 1 + row[1] + row[3]).toArray();
        assertThatThrownBy(() -> PLAIN.fit(x, y))
                .hasMessageContainingAll(
                        "x4 is a linear combination of x1, x3;", "x5 is constant", "`ridge`", "`dropCollinear`");
        RegressionFit dropped = Regression.builder().dropCollinear(true).build().fit(x, y);
        assertThat(dropped.droppedTerms()).containsExactly("x4", "x5");
        assertThat(estimates(dropped)).containsExactly(new double[] {1, 1, 1, -2}, within(1e-9));
        assertThat(Regression.builder().ridge(0.1).build().fit(x, y).rSquared()).isGreaterThan(0.99);
    }

    @Test
    void aRidgeThatOverflowsIsNamed() {
        Regression huge = Regression.builder().ridge(Double.MAX_VALUE).build();
        assertThatThrownBy(() -> huge.fit(new double[][] {{0.1}, {0.2}, {0.4}}, new double[] {1, 2, 3}))
                .hasMessageContaining("the ridge on x1 is beyond the range");
    }

    @Test
    void droppingALowPowerKeepsAHigherOne() {
        double[][] x = IntStream.rangeClosed(-5, 6)
                .mapToObj(i -> new double[] {i, i * i})
                .toArray(double[][]::new);
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> 2 + row[0] + 3 * row[1] + 0.5 * row[1] * row[1])
                .toArray();
        RegressionFit fit =
                Regression.builder().degree(2).dropCollinear(true).build().fit(x, y);
        assertThat(fit.droppedTerms()).containsExactly("x2");
        assertThat(estimates(fit)).containsExactly(new double[] {2, 1, 3, 0.5}, within(1e-9));
    }

    @Test
    void tooLargeAConditionNumberIsRefusedWithTheQubitsNeeded() {
        double[][] x = IntStream.range(0, 20)
                .mapToObj(i -> new double[] {i, i + 1e-4 * (i % 3)})
                .toArray(double[][]::new);
        assertThatThrownBy(() ->
                        PLAIN.fit(x, IntStream.range(0, 20).asDoubleStream().toArray()))
                .hasMessageMatching("a condition number of .* needs 4\\d qubits.*`ridge`.*");
    }

    private static double[] estimates(RegressionFit fit) {
        return fit.coefficients().stream().mapToDouble(Coefficient::estimate).toArray();
    }
}
