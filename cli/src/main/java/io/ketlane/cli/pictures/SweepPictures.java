package io.ketlane.cli.pictures;

import io.ketlane.internal.report.HeatMap;
import io.ketlane.internal.report.LineChart;
import io.ketlane.internal.report.Page;
import io.ketlane.internal.report.Picture;
import io.ketlane.internal.report.Scale;
import io.ketlane.internal.report.Series;
import io.ketlane.sweep.Study;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pictures of a sweep: lines while the second axis is short, and heat maps once it is long. */
public final class SweepPictures {
    private SweepPictures() {}

    public static Page of(Path file, Study study, Path csv) {
        SweepGrid grid = new SweepGrid(study, csv);
        Page page = new Page("Sweep of " + file.getFileName()).facts("Points", study.points(), "Failed", grid.failed);
        if (study.points() > (long) grid.along.labels().length * grid.across.labels().length) {
            page.paragraph("Each drawn value is a mean, over the other axes and over neighbouring points.");
        }
        int drawn = 0;
        for (String name : grid.names) {
            DoubleSummaryStatistics range = Arrays.stream(grid.means(name))
                    .flatMapToDouble(DoubleStream::of)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            // A column that never changes is worth a picture only if it is the main one.
            if (range.getCount() > 0 && !name.equals("std_error") && (drawn == 0 || range.getMax() > range.getMin())) {
                page.section(name, "")
                        .add(grid.across.size() > SweepGrid.MAX_LINES ? map(grid, name) : lines(grid, name, range));
                drawn++;
            }
        }
        return drawn > 0 ? page : page.paragraph("No column of results holds a number to draw.");
    }

    private static Picture map(SweepGrid grid, String name) {
        return new HeatMap(
                grid.along.name(), grid.across.name(), labels(grid.along), labels(grid.across), grid.means(name));
    }

    private static Picture lines(SweepGrid grid, String name, DoubleSummaryStatistics range) {
        double[] numbers = Arrays.stream(grid.along.labels())
                .mapToDouble(SweepGrid::number)
                .toArray();
        boolean numeric = DoubleStream.of(numbers).allMatch(Double::isFinite);
        double[] x = numeric
                ? numbers
                : IntStream.range(0, numbers.length).asDoubleStream().toArray();
        int[] order = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .mapToInt(i -> i)
                .toArray();
        // An axis is logarithmic where its middle value lies far nearer its low end than a linear one's would.
        boolean logX = numeric && x[order[0]] > 0 && x[order[x.length - 1]] > 5 * x[order[x.length / 2]];
        LineChart chart = new LineChart(grid.along.name(), name)
                .logarithmic(
                        logX,
                        range.getMin() > 0 && range.getMax() > 100 * range.getMin() && !name.equals("expectation"))
                .categories(numeric ? List.of() : labels(grid.along));
        double[][] means = grid.means(name);
        double[][] errors = grid.means(name.equals("expectation") ? "std_error" : "");
        for (int line = 0; line < grid.across.labels().length; line++) {
            int y = line;
            chart.add(new Series(
                    grid.across.name() + " = " + labels(grid.across).get(y),
                    IntStream.of(order).mapToDouble(i -> x[i]).toArray(),
                    IntStream.of(order).mapToDouble(i -> means[i][y]).toArray(),
                    IntStream.of(order).mapToDouble(i -> 1.96 * errors[i][y]).toArray()));
        }
        return chart;
    }

    private static List<String> labels(SweepGrid.Dimension axis) {
        return Arrays.stream(axis.labels())
                .map(label -> label.contains(".") && Double.isFinite(SweepGrid.number(label))
                        ? Scale.label(SweepGrid.number(label), 3)
                        : label)
                .toList();
    }
}
