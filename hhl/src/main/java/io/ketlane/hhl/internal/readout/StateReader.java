package io.ketlane.hhl.internal.readout;

import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.CircuitSimulation;
import java.util.function.DoubleConsumer;

/** Reads exact amplitudes from the state of a noiseless circuit. */
record StateReader(CircuitSimulation simulation) implements AmplitudeReader {
    @Override
    public AmplitudeEstimate read(double[] input, int round, DoubleConsumer progress) {
        double[] amplitudes = simulation.run(input, progress);
        return new AmplitudeEstimate(amplitudes, new double[amplitudes.length], Vectors.dot(amplitudes, amplitudes));
    }

    @Override
    public void close() {
        simulation.close();
    }
}
