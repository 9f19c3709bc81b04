package io.ketlane.engine.internal.algebra;

/**
 * A Hermitian matrix as {@code right† · diag(values) · right}, or a unitary as the same with {@code exp(i values)}. The
 * values are in no order.
 */
public record Eigen(double[] values, Dense right) {}
