package io.ketlane.hhl.internal.readout;

import java.util.function.DoubleConsumer;

/** A way to get amplitudes from a solver's circuit, round after round. */
public interface AmplitudeReader extends AutoCloseable {
    /** Rounds count from 0. {@code progress} is told the fraction that is done, and may throw to stop the run. */
    AmplitudeEstimate read(double[] input, int round, DoubleConsumer progress);

    @Override
    void close();
}
