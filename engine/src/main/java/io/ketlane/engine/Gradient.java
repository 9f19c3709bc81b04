package io.ketlane.engine;

import java.util.Collections;
import java.util.Map;

/** An expectation and its derivatives by a circuit's parameters. */
public final class Gradient {
    private final double expectation;
    private final Map<String, Double> derivatives;

    Gradient(double expectation, Map<String, Double> derivatives) {
        this.expectation = expectation;
        this.derivatives = Collections.unmodifiableMap(derivatives);
    }

    /** The expectation itself. */
    public double expectation() {
        return expectation;
    }

    /** The derivative by each parameter, in the order of {@link Circuit#parameters}. */
    public Map<String, Double> derivatives() {
        return derivatives;
    }
}
