package io.ketlane.hhl.internal.circuits;

import java.util.function.DoubleConsumer;

/** The simulation of a circuit between its changes of basis. */
public interface Core extends AutoCloseable {
    /**
     * Takes the input register's interleaved amplitudes, with every other qubit at 0, and gives those that pass the
     * post-selection. {@code progress} often hears the share that is done, and may throw to stop the run.
     */
    double[] apply(double[] amplitudes, DoubleConsumer progress);

    @Override
    void close();
}
