package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.StateVector;
import java.util.function.DoubleConsumer;

/** The gates that every round runs after its state preparation, compiled once for one simulator. */
@FunctionalInterface
public interface RoundGates {
    /** {@code progress} is told the fraction that is done, and may throw to stop the run. */
    void applyTo(StateVector state, DoubleConsumer progress);
}
