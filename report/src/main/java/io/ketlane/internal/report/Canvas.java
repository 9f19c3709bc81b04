package io.ketlane.internal.report;

import static io.ketlane.internal.support.Markup.escape;

import java.util.List;
import java.util.Locale;

/** A chart's SVG, with a plotting area inside margins. Places are shares of that area, from its lower left. */
final class Canvas {
    private static final int WIDTH = 820;
    private static final int LEFT = 78;
    private static final int RIGHT = 24;
    private static final int TOP = 10;
    private static final int PLOT_HEIGHT = 240;
    private static final int COLOURS = 8;
    private static final int MAX_LABEL = 26;

    private final StringBuilder svg = new StringBuilder();
    private int bottom = 44;

    static String colour(int series) {
        return "var(--c" + series % COLOURS + ")";
    }

    static double x(double share) {
        return LEFT + share * (WIDTH - LEFT - RIGHT);
    }

    static double y(double share) {
        return TOP + (1 - share) * PLOT_HEIGHT;
    }

    /** Adds markup, in which any text must already be escaped. */
    @SuppressWarnings("AnnotateFormatMethod")
    void draw(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }

    void line(String style, double x0, double y0, double x1, double y1) {
        draw("<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", style, x(x0), y(y0), x(x1), y(y1));
    }

    void box(String fill, double x0, double y0, double x1, double y1, String tip) {
        double top = Math.min(y(y0), y(y1));
        draw(
                "<rect fill=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" shape-rendering=\"crispEdges\"><title>%s</title></rect>",
                fill, x(x0), top, x(x1) - x(x0), Math.abs(y(y1) - y(y0)), escape(tip));
    }

    void verticalAxis(Scale scale) {
        for (double tick : scale.ticks()) {
            line("grid", 0, scale.share(tick), 1, scale.share(tick));
            leftLabel(Scale.label(tick, 8), scale.share(tick));
        }
    }

    void leftLabel(String label, double share) {
        draw(
                "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
                LEFT - 6, y(share) + 4, escape(shortened(label, 9)));
    }

    void bottomLabel(String label, double share) {
        draw("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>", x(share), y(0) + 17, escape(label));
    }

    /** Labels equal slots along the bottom: slanted if they are crowded, and thinned if there are very many. */
    void categories(List<String> labels) {
        int longest = Math.min(
                MAX_LABEL, labels.stream().mapToInt(String::length).max().orElse(0));
        int every = Math.ceilDiv(labels.size(), longest <= 7 ? 12 : 40);
        boolean slanted = longest * 7.0 * labels.size() / Math.max(1, every) > WIDTH - LEFT - RIGHT;
        bottom = slanted ? 44 + 5 * longest : bottom;
        for (int i = 0; i < labels.size(); i += every) {
            double share = (i + 0.5) / labels.size();
            if (slanted) {
                draw(
                        "<text transform=\"translate(%.1f %.1f)rotate(-45)\" text-anchor=\"end\">%s</text>",
                        x(share) + 4, y(0) + 12, escape(shortened(labels.get(i), MAX_LABEL)));
            } else {
                bottomLabel(shortened(labels.get(i), MAX_LABEL), share);
            }
        }
    }

    String toHtml(String xTitle, String yTitle, List<String> legend) {
        int height = TOP + PLOT_HEIGHT + bottom;
        draw("<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>", x(0.5), height - 6, escape(xTitle));
        draw(
                "<text transform=\"translate(12 %.1f)rotate(-90)\" text-anchor=\"middle\">%s</text>",
                y(0.5), escape(shortened(yTitle, 38)));
        StringBuilder html = new StringBuilder(legend.size() > 1 ? "<div class=\"legend\">" : "<div>");
        for (int i = 0; i < legend.size() && legend.size() > 1; i++) {
            html.append("<span><i style=\"background:" + colour(i) + "\"></i>" + escape(legend.get(i)) + "</span>");
        }
        return html + "</div><svg class=\"chart\" role=\"img\" aria-label=\"" + escape(yTitle) + "\" viewBox=\"0 0 "
                + WIDTH + " " + height + "\">" + svg + "</svg>\n";
    }

    private static String shortened(String label, int most) {
        return label.length() > most ? label.substring(0, most - 1) + "…" : label;
    }
}
