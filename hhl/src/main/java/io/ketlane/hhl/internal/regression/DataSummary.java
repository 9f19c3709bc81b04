package io.ketlane.hhl.internal.regression;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.Variable;
import java.util.Arrays;
import java.util.List;

/** A first pass over the rows: how many are complete, and among those each column's range and the levels in use. */
public final class DataSummary {
    public final List<Variable> features;
    /** The features' bounds, then the response's. */
    public final double[] least;

    public final double[] most;
    final boolean[][] seen;
    public long used;
    public long dropped;

    public DataSummary(Observations data) {
        features = data.features();
        least = new double[features.size() + 1];
        most = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        seen = features.stream()
                .map(feature -> new boolean[feature.levels().size()])
                .toArray(boolean[][]::new);
        data.forEach(this::add);
        if (used == 0) {
            throw new InvalidInputException(
                    dropped == 0 ? "there are no rows" : "all " + dropped + " rows have a missing value");
        }
    }

    static boolean isComplete(double[] values, double response) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return false;
            }
        }
        return !Double.isNaN(response);
    }

    private void add(double[] values, double response) {
        Interrupts.check();
        long row = used + dropped + 1;
        if (values.length != features.size()) {
            throw new InvalidInputException(
                    "row " + row + " has " + values.length + " features, not " + features.size());
        } else if (!isComplete(values, response)) {
            dropped++;
            return;
        }
        used++;
        for (int i = 0; i <= values.length; i++) {
            double value = i < values.length ? values[i] : response;
            boolean text = i < values.length && seen[i].length > 0;
            if (Double.isInfinite(value) || (text && (value != (int) value || value < 0 || value >= seen[i].length))) {
                throw new InvalidInputException("row " + row + " has " + value + " for "
                        + (i < values.length ? features.get(i).name() : "the response"));
            }
            least[i] = Math.min(least[i], value);
            most[i] = Math.max(most[i], value);
            if (text) {
                seen[i][(int) value] = true;
            }
        }
    }
}
