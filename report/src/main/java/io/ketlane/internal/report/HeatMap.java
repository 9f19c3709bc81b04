package io.ketlane.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Values on a grid as colours, with {@code values[x][y]} at label x along the bottom and label y up the side. */
public record HeatMap(String xTitle, String yTitle, List<String> xLabels, List<String> yLabels, double[][] values)
        implements Picture {
    /** From dark to light, so that the order survives colour blindness and either scheme. */
    private static final int[][] STOPS = {{40, 30, 105}, {35, 110, 160}, {50, 175, 135}, {245, 225, 80}};

    @Override
    public String toHtml() {
        DoubleSummaryStatistics range = Arrays.stream(values)
                .flatMapToDouble(DoubleStream::of)
                .filter(Double::isFinite)
                .summaryStatistics();
        Canvas canvas = new Canvas();
        canvas.categories(xLabels);
        double width = 1.0 / xLabels.size();
        double height = 1.0 / yLabels.size();
        for (int y = 0; y < yLabels.size(); y++) {
            if (y % Math.ceilDiv(yLabels.size(), 10) == 0) {
                canvas.leftLabel(yLabels.get(y), (y + 0.5) * height);
            }
            for (int x = 0; x < xLabels.size(); x++) {
                if (Double.isFinite(values[x][y])) {
                    double share = range.getMax() > range.getMin()
                            ? (values[x][y] - range.getMin()) / (range.getMax() - range.getMin())
                            : 0.5;
                    canvas.box(
                            colour(share),
                            x * width,
                            y * height,
                            (x + 1.02) * width,
                            (y + 1.02) * height,
                            Scale.label(values[x][y], 5));
                }
            }
        }
        String ramp = String.join(",", colour(0), colour(1 / 3.0), colour(2 / 3.0), colour(1));
        return "<div class=\"legend\"><span>" + Scale.label(range.getMin(), 4)
                + " <i style=\"width:160px;background:linear-gradient(90deg," + ramp + ")\"></i>"
                + Scale.label(range.getMax(), 4) + "</span></div>" + canvas.toHtml(xTitle, yTitle, List.of());
    }

    private static String colour(double share) {
        double place = share * (STOPS.length - 1);
        int stop = Math.min((int) place, STOPS.length - 2);
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
            rgb = rgb << 8
                    | (int) (STOPS[stop][channel] + (place - stop) * (STOPS[stop + 1][channel] - STOPS[stop][channel]));
        }
        return String.format(Locale.ROOT, "#%06x", rgb);
    }
}
