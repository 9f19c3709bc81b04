package io.ketlane.cli.pictures;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.hhl.Coefficient;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.hhl.Solution;
import io.ketlane.internal.report.BarChart;
import io.ketlane.internal.report.LineChart;
import io.ketlane.internal.report.Page;
import io.ketlane.internal.report.Scale;
import io.ketlane.internal.report.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pictures of paper, solve and regress. */
public final class HhlPictures {
    private static final int MAX_POINTS = 2_000;
    private static final int MAX_BINS = 1_024;
    private static final double[] NONE = {};

    private HhlPictures() {}

    public static Page ofSystem(ComplexMatrix a, Complex[] b, Solution solution) {
        Page page = new Page("A linear system by HHL")
                .facts(
                        "Size",
                        a.rows() + " × " + a.columns(),
                        "Relative residual",
                        Scale.label(solution.residual(), 3));
        boolean complex = solution.x().stream().anyMatch(z -> z.im() != 0);
        List<String> labels = IntStream.range(0, a.columns())
                .boxed()
                .flatMap(i -> (complex ? List.of("Re x" + i, "Im x" + i) : List.of("x" + i)).stream())
                .toList();
        Function<List<Complex>, List<Double>> parts = vector -> vector.stream()
                .flatMap(z -> (complex ? List.of(z.re(), z.im()) : List.of(z.re())).stream())
                .toList();
        addAnswer(
                page,
                labels,
                parts.apply(solution.x()),
                parts.apply(solution.standardErrors()),
                parts.apply(solution.classical()));
        int stride = Math.ceilDiv(a.rows(), MAX_POINTS);
        double[] rows = IntStream.iterate(0, row -> row < a.rows(), row -> row + stride)
                .asDoubleStream()
                .toArray();
        double[] residuals = DoubleStream.of(rows)
                .map(row -> IntStream.range(0, a.columns())
                        .mapToObj(c -> a.get((int) row, c).times(solution.x().get(c)))
                        .reduce(b[(int) row], Complex::minus)
                        .abs())
                .toArray();
        return page.section("Residuals", "The size of b − Ax in each row.")
                .add(new LineChart("row", "residual").pointsOnly().add(new Series("", rows, residuals)));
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
            Page page, List<String> labels, List<Double> answer, List<Double> errors, List<Double> classical) {
        double[] bars = errors.stream().mapToDouble(error -> 1.96 * error).toArray();
        List<Series> both =
                List.of(new Series("HHL", NONE, array(answer), bars), new Series("classical", NONE, array(classical)));
        return page.section(
                        "HHL beside the classical answer",
                        errors.stream().anyMatch(error -> error > 0) ? "Whiskers are 95% sampling intervals." : "")
                .add(new BarChart("", "value", labels, both));
    }

    public static Page addCircuit(Page page, HhlReport report) {
        page.section(
                        "The clock",
                        "The probability of each reading after phase estimation. Dashed lines are the true eigenvalues.")
                .add(clock(report));
        double[] rounds =
                IntStream.rangeClosed(1, report.rounds()).asDoubleStream().toArray();
        page.section("Error by round", "The distance from the classical answer, over its length.")
                .add(new LineChart("round", "relative error")
                        .logarithmic(false, true)
                        .add(new Series("", rounds, array(report.errorByRound()))));
        Circuit circuit = report.circuit();
        boolean exact = report.evolution() == Evolution.EXACT;
        List<Object> facts = new ArrayList<>(List.of(
                "Qubits",
                report.qubits(),
                "Clock qubits",
                report.clockQubits().size(),
                "Condition number",
                Scale.label(report.conditionNumber(), 4),
                "Success probability",
                Scale.label(report.successProbability(), 3),
                "Rounds",
                report.rounds(),
                "Evolution",
                report.evolution().name().toLowerCase(Locale.ROOT),
                "Gates",
                circuit.operations().size(),
                "Depth",
                circuit.depth()));
        facts.addAll(exact ? List.of() : List.of("CX gates", circuit.twoQubitGates()));
        return page.section(
                        "The circuit's cost",
                        exact
                                ? "Each controlled evolution counts as one gate here. --evolution pauli or gloa gives the cost in CX gates."
                                : "For one round, in CX and one-qubit gates.")
                .facts(facts.toArray())
                .circuit(circuit);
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
