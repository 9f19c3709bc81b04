package io.ketlane.hhl.internal.solving;

/**
 * The amplitudes of the input register where the ancilla is 1 and the clock is 0, interleaved.
 *
 * @param variances each number's sampling variance, which is 0 when it is read from the state
 */
record Reading(double[] amplitudes, double[] variances) {
    /** A way to get a reading from the circuit. */
    interface Source extends AutoCloseable {
        Reading read(double[] input, int round);

        /** The chance that a run on this input passes the post-selection. */
        double successProbability(double[] input, Reading reading);

        @Override
        void close();
    }
}
