package io.ketlane.engine.internal.algebra;

/** A matrix that is no taller than wide, as {@code left · diag(values) · right}. The values descend, and left is square. */
public record Svd(Dense left, double[] values, Dense right) {}
