package io.ketlane.hhl;

import io.ketlane.engine.InvalidInputException;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a regression. They are read twice and never kept, so they may be far larger than memory. */
public interface Observations {
    /** Takes one row. NaN marks a missing value. The array may be reused once the call returns. */
    @FunctionalInterface
    interface RowConsumer {
        /** Takes the features' values in order, and the response. */
        void accept(double[] features, double response);
    }

    /** The features. */
    List<Variable> features();

    /** Gives every row, the same on each call. */
    void forEach(RowConsumer rows);

    /** Rows in memory, with numeric features named x1, x2 and so on. */
    static Observations of(double[][] features, double[] response) {
        if (features.length != response.length) {
            throw new InvalidInputException(
                    "there are " + features.length + " rows of features, but " + response.length + " responses");
        }
        int count = features.length == 0 ? 0 : features[0].length;
        return new Observations() {
            @Override
            public List<Variable> features() {
                return IntStream.rangeClosed(1, count)
                        .mapToObj(i -> Variable.numeric("x" + i))
                        .toList();
            }

            @Override
            public void forEach(RowConsumer rows) {
                for (int row = 0; row < response.length; row++) {
                    rows.accept(features[row], response[row]);
                }
            }
        };
    }
}
