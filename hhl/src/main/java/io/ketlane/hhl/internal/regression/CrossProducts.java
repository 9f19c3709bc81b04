package io.ketlane.hhl.internal.regression;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.Observations;
import org.apache.commons.numbers.core.DD;

/** Sums the products of a design's columns and the response over all rows, in double-double. */
public final class CrossProducts {
    private final Design design;
    private final double[] high;
    private final double[] low;
    private final double[][] sumHigh;
    private final double[][] sumLow;
    private long rows;

    private CrossProducts(Design design) {
        this.design = design;
        int size = design.terms.size() + 1;
        high = new double[size];
        low = new double[size];
        sumHigh = new double[size][size];
        sumLow = new double[size][size];
    }

    /** The symmetric matrix of sums, with the response last. */
    public static DD[][] of(Design design, Observations data, long expectedRows) {
        CrossProducts products = new CrossProducts(design);
        data.forEach(products::add);
        if (products.rows != expectedRows) {
            throw new InvalidInputException("the data changed while it was being read");
        }
        DD[][] sums = new DD[products.high.length][products.high.length];
        for (int i = 0; i < sums.length; i++) {
            for (int j = 0; j <= i; j++) {
                sums[i][j] = DD.ofSum(products.sumHigh[i][j], products.sumLow[i][j]);
                sums[j][i] = sums[i][j];
            }
        }
        return sums;
    }

    /** This loop is most of a long table's arithmetic, so it works on arrays rather than on DD objects. */
    private void add(double[] values, double response) {
        Interrupts.check();
        if (!DataSummary.isComplete(values, response)) {
            return;
        }
        rows++;
        design.expand(values, response, high, low);
        for (int i = 0; i < high.length; i++) {
            double a = high[i];
            double aLow = low[i];
            double[] highs = sumHigh[i];
            double[] lows = sumLow[i];
            for (int j = 0; j <= i && a != 0; j++) {
                double product = a * high[j];
                double productError = Math.fma(a, high[j], -product) + (a * low[j] + aLow * high[j]);
                double sum = highs[j] + product;
                double taken = sum - highs[j];
                double error = (highs[j] - (sum - taken)) + (product - taken) + productError + lows[j];
                highs[j] = sum + error;
                lows[j] = error - (highs[j] - sum);
            }
        }
    }
}
