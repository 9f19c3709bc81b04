package io.ketlane.hhl.internal.reading;

import java.util.function.DoubleConsumer;

/**
 * The input register's interleaved amplitudes where a run succeeds.
 *
 * @param variances each number's sampling variance, which is 0 when it is read from the state
 */
public record Reading(double[] amplitudes, double[] variances, double successProbability) {
    /** A way to get a reading from a circuit. */
    public interface Source extends AutoCloseable {
        /**
         * Only round 0 need give the success probability. {@code progress} hears the share that is done, and may throw.
         */
        Reading read(double[] input, int round, DoubleConsumer progress);

        @Override
        void close();
    }
}
