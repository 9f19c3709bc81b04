package io.ketlane.internal.report;

import io.ketlane.internal.support.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lines with error bands, or points alone. */
public final class LineChart implements Picture {
    private static final int MAX_DOTTED = 80;

    private record Marker(double x, String tip) {}

    private final String xTitle;
    private final String yTitle;
    private final List<Series> all = new ArrayList<>();
    private final List<Marker> markers = new ArrayList<>();
    private List<String> categories = List.of();
    private boolean logX;
    private boolean logY;
    private boolean joined = true;
    private boolean filled;

    public LineChart(String xTitle, String yTitle) {
        this.xTitle = xTitle;
        this.yTitle = yTitle;
    }

    public LineChart add(Series series) {
        all.add(series);
        return this;
    }

    /** A dashed vertical line. */
    public LineChart mark(double x, String tip) {
        markers.add(new Marker(x, tip));
        return this;
    }

    /** Names the x values 0, 1, 2 and so on. */
    public LineChart categories(List<String> names) {
        categories = names;
        return this;
    }

    public LineChart logarithmic(boolean x, boolean y) {
        logX = x;
        logY = y;
        return this;
    }

    /** Shades the area down to 0, as for a histogram. */
    public LineChart filled() {
        filled = true;
        return this;
    }

    public LineChart pointsOnly() {
        joined = false;
        return this;
    }

    @Override
    public String toHtml() {
        Canvas canvas = new Canvas();
        Scale x = categories.isEmpty()
                ? Scale.of(
                        DoubleStream.concat(
                                all.stream().flatMapToDouble(series -> DoubleStream.of(series.x())),
                                markers.stream().mapToDouble(Marker::x)),
                        logX)
                : new Scale(-0.5, categories.size() - 0.5, false, true);
        Scale y = Scale.of(all.stream().flatMapToDouble(Series::extremes), logY);
        canvas.verticalAxis(y);
        if (categories.isEmpty()) {
            x.ticks().forEach(tick -> canvas.bottomLabel(Scale.label(tick, 8), x.share(tick)));
        } else {
            canvas.categories(categories);
        }
        for (Marker marker : markers) {
            canvas.draw("<g><title>%s</title>", Markup.escape(marker.tip));
            canvas.line("marker", x.share(marker.x), 0, x.share(marker.x), 1);
            canvas.draw("</g>");
        }
        for (int i = 0; i < all.size(); i++) {
            draw(canvas, all.get(i), Canvas.colour(i), x, y);
        }
        return canvas.toHtml(xTitle, yTitle, all.stream().map(Series::name).toList());
    }

    private void draw(Canvas canvas, Series series, String colour, Scale x, Scale y) {
        int[] shown = IntStream.range(0, series.y().length)
                .filter(i -> Double.isFinite(series.x()[i] + series.y()[i]))
                .toArray();
        StringBuilder line = new StringBuilder();
        StringBuilder band = new StringBuilder();
        for (int i : shown) {
            double at = x.share(series.x()[i]);
            line.append(point(at, y.share(series.y()[i])));
            band.insert(0, point(at, y.share(series.y()[i] - series.spread(i))))
                    .append(point(at, y.share(series.y()[i] + series.spread(i))));
        }
        if (series.spreads().length > 0) {
            canvas.draw("<polygon fill=\"%1$s\" stroke=\"%1$s\" opacity=\".2\" points=\"%2$s\"/>", colour, band);
        }
        if (filled) {
            canvas.draw(
                    "<polygon fill=\"%s\" opacity=\".5\" points=\"%s\"/>",
                    colour,
                    point(x.share(series.x()[0]), y.share(0))
                            + line
                            + point(x.share(series.x()[series.x().length - 1]), y.share(0)));
        }
        if (joined) {
            canvas.draw("<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.8\" points=\"%s\"/>", colour, line);
        }
        for (int i : filled || (joined && shown.length > MAX_DOTTED) ? new int[0] : shown) {
            canvas.draw(
                    "<circle fill=\"%s\" opacity=\".8\" r=\"2.6\" cx=\"%.1f\" cy=\"%.1f\"><title>%s</title></circle>",
                    colour,
                    Canvas.x(x.share(series.x()[i])),
                    Canvas.y(y.share(series.y()[i])),
                    Scale.label(series.y()[i], 6));
        }
    }

    private static String point(double x, double y) {
        return String.format(Locale.ROOT, "%.1f,%.1f ", Canvas.x(x), Canvas.y(y));
    }
}
