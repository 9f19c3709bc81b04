package io.ketlane.engine;

/**
 * The mean of independent samples.
 *
 * @param mean the mean
 * @param standardError its standard error, or NaN from one sample
 */
public record Estimate(double mean, double standardError) {}
