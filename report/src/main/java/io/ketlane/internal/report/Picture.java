package io.ketlane.internal.report;

/** Something that draws itself into a page, and escapes its own text. */
public sealed interface Picture permits LineChart, BarChart, HeatMap {
    String toHtml();
}
