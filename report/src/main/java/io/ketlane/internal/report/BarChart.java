package io.ketlane.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;

/** A bar for each label and series, side by side. The series' x values are not used. */
public record BarChart(String xTitle, String yTitle, List<String> labels, List<Series> all) implements Picture {
    @Override
    public String toHtml() {
        Canvas canvas = new Canvas();
        Scale y = Scale.of(
                DoubleStream.concat(DoubleStream.of(0), all.stream().flatMapToDouble(Series::extremes)), false);
        canvas.verticalAxis(y);
        canvas.categories(labels);
        double slot = 1.0 / labels.size();
        double width = Math.min(0.8 * slot / all.size(), 0.08);
        for (int i = 0; i < labels.size(); i++) {
            for (int k = 0; k < all.size(); k++) {
                double value = all.get(k).y()[i];
                double spread = all.get(k).spread(i);
                double left = (i + 0.5) * slot + (k - all.size() / 2.0) * width;
                canvas.box(
                        Canvas.colour(k),
                        left,
                        y.share(0),
                        left + width,
                        y.share(value),
                        labels.get(i) + ": " + Scale.label(value, 7));
                if (spread > 0) {
                    canvas.line(
                            "whisker",
                            left + width / 2,
                            y.share(value - spread),
                            left + width / 2,
                            y.share(value + spread));
                }
            }
        }
        return canvas.toHtml(xTitle, yTitle, all.stream().map(Series::name).toList());
    }
}
