package io.ketlane.cli;

import static io.ketlane.internal.report.Figures.number;

import io.ketlane.hhl.Coefficient;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import java.util.List;

/** A fit as R's summary shows one. */
final class RegressionSummary {
    private RegressionSummary() {}

    static TextTable coefficients(RegressionFit fit) {
        boolean sampled = fit.report().isSampled();
        TextTable table = new TextTable(
                "", "Estimate", "Std. Error", "t value", "Pr(>|t|)", "", sampled ? "95% sampling bar" : "");
        for (Coefficient c : fit.coefficients()) {
            String t = Math.abs(c.t()) < 1e6 ? Figures.format("%.3f", c.t()) : number(c.t(), 3);
            table.add(
                    c.name(),
                    number(c.estimate(), 7),
                    number(c.standardError(), 4),
                    t,
                    probability(c.p()),
                    stars(c.p()),
                    sampled ? number(1.96 * c.samplingError(), 2) : "");
        }
        return table;
    }

    static String text(String target, RegressionFit fit, List<Double> predictions) {
        StringBuilder text = new StringBuilder(
                "Regression of " + target.replaceAll("\\p{Cc}", " ") + " on " + fit.rowsUsed() + " rows");
        text.append(fit.rowsDropped() > 0 ? " (" + fit.rowsDropped() + " dropped for missing values)" : "");
        text.append("\n\n").append(coefficients(fit)).append('\n');
        if (!fit.droppedTerms().isEmpty()) {
            text.append("Left out as collinear: ")
                    .append(String.join(", ", fit.droppedTerms()).replaceAll("\\p{Cc}", " "))
                    .append('\n');
        }
        text.append(Figures.format(
                "Residual standard error: %s on %s degrees of freedom\nR-squared: %s, adjusted: %s\nF: %s on %s and %s degrees of freedom, p: %s\n",
                number(fit.residualStandardError(), 4),
                freedom(fit.degreesOfFreedom()),
                number(fit.rSquared(), 4),
                number(fit.adjustedRSquared(), 4),
                number(fit.f(), 4),
                freedom(fit.modelDegreesOfFreedom()),
                freedom(fit.degreesOfFreedom()),
                probability(fit.p())));
        if (!predictions.isEmpty()) {
            TextTable table = new TextTable("Row", "Predicted " + target);
            for (int i = 0; i < predictions.size(); i++) {
                table.add("" + (i + 1), number(predictions.get(i), 7));
            }
            text.append('\n').append(table);
        }
        return text.toString();
    }

    /** R's marks of significance. */
    private static String stars(double p) {
        if (p < 0.001) {
            return "***";
        } else if (p < 0.01) {
            return "** ";
        } else if (p < 0.05) {
            return "*  ";
        }
        return p < 0.1 ? ".  " : "";
    }

    private static String probability(double p) {
        return p < 2e-16 ? "<2e-16" : number(p, 3);
    }

    private static String freedom(double degrees) {
        return Figures.format(degrees == Math.rint(degrees) ? "%.0f" : "%.2f", degrees);
    }
}
