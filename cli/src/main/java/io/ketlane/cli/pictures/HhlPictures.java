package io.ketlane.cli.pictures;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.Coefficient;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.hhl.Solution;
import io.ketlane.hhl.SparseMatrix;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.BarChart;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.LineChart;
import io.ketlane.internal.report.Page;
import io.ketlane.internal.report.Scale;
import io.ketlane.internal.report.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pictures of paper, solve and regress. */
public final class HhlPictures {
    private static final int MAX_POINTS = 2_000;
    private static final int MAX_BINS = 1_024;
    /** A drawing shows only a circuit's start, but needs all of it built. */
    private static final int MAX_DRAWN_DEGREE = 100_000;

    private static final double[] NONE = {};

    private HhlPictures() {}

    /** What was done to a system before the circuit saw it, a sentence each. */
    public static List<String> treatment(Solution solution) {
        List<String> sentences = new ArrayList<>();
        if (solution.isLeastSquares()) {
            sentences.add(Figures.format(
                    "A is tall, so x is the least-squares fit. Its misfit |b - Ax| / |b| is %.4g.", solution.misfit()));
        }
        if (solution.isScaled()) {
            sentences.add("A was scaled to lower its condition number, so the circuit's state is a scaled x.");
        }
        if (solution.isEmbedded()) {
            sentences.add("A is not Hermitian, so it was embedded in a Hermitian matrix of twice its size.");
        }
        return sentences;
    }

    public static Page ofSystem(SparseMatrix a, List<Complex> b, Solution solution) {
        Page page = new Page("A linear system by " + solution.report().method())
                .facts(
                        "Size",
                        a.rows() + " × " + a.columns(),
                        "Relative residual",
                        Scale.label(solution.residual(), 3),
                        "Misfit",
                        Scale.label(solution.misfit(), 3));
        if (!treatment(solution).isEmpty()) {
            page.section("What was solved", String.join(" ", treatment(solution)));
        }
        boolean complex = solution.x().stream().anyMatch(z -> z.im() != 0);
        int[] shown = spaced(a.columns());
        List<String> labels = IntStream.of(shown)
                .boxed()
                .flatMap(i -> (complex ? List.of("Re x" + i, "Im x" + i) : List.of("x" + i)).stream())
                .toList();
        Function<List<Complex>, List<Double>> parts = vector -> IntStream.of(shown)
                .mapToObj(vector::get)
                .flatMap(z -> (complex ? List.of(z.re(), z.im()) : List.of(z.re())).stream())
                .toList();
        addAnswer(
                page,
                solution.report(),
                labels,
                parts.apply(solution.x()),
                parts.apply(solution.standardErrors()),
                parts.apply(solution.classical()));
        List<Complex> product = a.times(solution.x());
        double[] rows = IntStream.of(spaced(a.rows())).asDoubleStream().toArray();
        double[] residuals = IntStream.of(spaced(a.rows()))
                .mapToDouble(row -> b.get(row).minus(product.get(row)).abs())
                .toArray();
        return page.section("Residuals", "The size of b − Ax in each row.")
                .add(new LineChart("row", "residual").pointsOnly().add(new Series("", rows, residuals)));
    }

    /** Evenly spaced indices, few enough to draw. */
    private static int[] spaced(int count) {
        int stride = Math.ceilDiv(count, MAX_POINTS);
        return IntStream.iterate(0, i -> i < count, i -> i + stride).toArray();
    }

    public static Page ofRegression(String target, Observations data, RegressionFit fit, List<List<String>> table) {
        Page page = new Page("Regression of " + target)
                .facts(
                        "Rows used",
                        fit.rowsUsed(),
                        "Rows dropped",
                        fit.rowsDropped(),
                        "R²",
                        Scale.label(fit.rSquared(), 4),
                        "Residual standard error",
                        Scale.label(fit.residualStandardError(), 4))
                .table(table);
        List<Coefficient> all = fit.coefficients();
        addAnswer(
                page,
                fit.report(),
                all.stream().map(Coefficient::name).toList(),
                all.stream().map(Coefficient::estimate).toList(),
                all.stream().map(Coefficient::samplingError).toList(),
                all.stream().map(Coefficient::classical).toList());
        long stride = Math.ceilDiv(fit.rowsUsed(), MAX_POINTS);
        DoubleStream.Builder fitted = DoubleStream.builder();
        DoubleStream.Builder residuals = DoubleStream.builder();
        long[] count = {0};
        data.forEach((row, response) -> {
            if (!Double.isNaN(response) && DoubleStream.of(row).noneMatch(Double::isNaN) && count[0]++ % stride == 0) {
                fitted.add(fit.predict(row));
                residuals.add(response - fit.predict(row));
            }
        });
        return page.section(
                        "Residuals",
                        "Observed minus fitted, for " + (stride == 1 ? "each row." : "one row in " + stride + "."))
                .add(new LineChart("fitted " + target, "residual")
                        .pointsOnly()
                        .add(new Series(
                                "", fitted.build().toArray(), residuals.build().toArray())));
    }

    public static Page addAnswer(
            Page page,
            HhlReport report,
            List<String> labels,
            List<Double> answer,
            List<Double> errors,
            List<Double> classical) {
        double[] bars = errors.stream().mapToDouble(error -> 1.96 * error).toArray();
        List<Series> both = List.of(
                new Series(report.method().name(), NONE, array(answer), bars),
                new Series("classical", NONE, array(classical)));
        return page.section(
                        report.method() + " beside the classical answer",
                        errors.stream().anyMatch(error -> error > 0) ? "Whiskers are 95% sampling intervals." : "")
                .add(new BarChart("", "value", labels, both));
    }

    /** {@code counted} tells that the elementary gates have been counted already. */
    public static Page addCircuit(Page page, HhlReport report, boolean counted) {
        if (!report.clockHistogram().isEmpty()) {
            page.section(
                            "The clock",
                            "The probability of each reading after phase estimation. Dashed lines are the true eigenvalues.")
                    .add(clock(report));
        }
        double[] rounds =
                IntStream.rangeClosed(1, report.rounds()).asDoubleStream().toArray();
        page.section("Error by round", "The distance from the classical answer, over its length.")
                .add(new LineChart("round", "relative error")
                        .logarithmic(false, true)
                        .add(new Series("", rounds, array(report.errorByRound()))));
        List<Object> facts = new ArrayList<>(List.of(
                "Qubits",
                report.qubits(),
                "Condition number",
                Scale.label(report.conditionNumber(), 4),
                "Success probability",
                Scale.label(report.successProbability(), 3),
                "Rounds",
                report.rounds()));
        facts.addAll(report.encoding()
                .map(kind -> List.<Object>of(
                        "Encoding",
                        Json.name(kind),
                        "α",
                        Scale.label(report.alpha(), 4),
                        "Degree",
                        report.degree(),
                        "Queries",
                        report.queries()))
                .orElseGet(() -> List.of(
                        "Clock qubits", report.clockQubits().size(), "Evolution", Json.name(report.evolution()))));
        boolean gatesKnown = counted || report.evolution() != Evolution.EXACT;
        facts.addAll(
                gatesKnown
                        ? List.of("Gates", report.gates(), "CX gates", report.twoQubitGates(), "Depth", report.depth())
                        : List.of());
        page.section(
                        "The circuit's cost",
                        gatesKnown
                                ? "For one round, in CX and one-qubit gates."
                                : "--cost adds its count in CX and one-qubit gates.")
                .facts(facts.toArray());
        return report.degree() <= MAX_DRAWN_DEGREE ? page.circuit(report.circuit()) : page;
    }

    /** A long clock's readings are added up in bins. */
    private static LineChart clock(HhlReport report) {
        SortedMap<Integer, Double> histogram = report.clockHistogram();
        int width = Math.ceilDiv(histogram.size(), MAX_BINS);
        int first = histogram.firstKey();
        double[] bins = new double[histogram.size() / width];
        histogram.forEach((reading, probability) -> bins[(reading - first) / width] += probability);
        // Each bin is drawn as a step, from its lower edge to its upper one.
        double[] edges = IntStream.range(0, 2 * bins.length)
                .mapToDouble(i -> first - 0.5 + width * Math.ceilDiv(i, 2))
                .toArray();
        double[] heights =
                IntStream.range(0, edges.length).mapToDouble(i -> bins[i / 2]).toArray();
        LineChart chart = new LineChart(
                        "clock reading", width == 1 ? "probability" : "probability per " + width + " readings")
                .filled()
                .add(new Series("", edges, heights));
        report.eigenvalueReadings().forEach(reading -> chart.mark(reading, "eigenvalue at " + Scale.label(reading, 5)));
        return chart;
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
