package io.ketlane.hhl.internal.readout;

/**
 * The input register's interleaved amplitudes where a run succeeds.
 *
 * @param variances each number's sampling variance, which is 0 when it is read from the state
 * @param successProbability that of the circuit without a flag. After the first round it may be NaN
 */
public record AmplitudeEstimate(double[] amplitudes, double[] variances, double successProbability) {}
