package io.ketlane.engine.internal.method;

/** An expectation, and its derivative by each parameter in order. */
public record Derivatives(double expectation, double[] byParameter) {}
