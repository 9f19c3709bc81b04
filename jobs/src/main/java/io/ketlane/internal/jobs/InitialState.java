package io.ketlane.internal.jobs;

import io.ketlane.engine.StateVector;
import io.ketlane.engine.format.StateFiles;
import java.nio.file.Path;

/**
 * Where a run's first state comes from. It is not a {@link StateVector}, because that belongs to one simulator. A job keeps
 * the state that it has loaded for as long as its requests have an equal source.
 */
@FunctionalInterface
public interface InitialState {
    /** Sets every amplitude of a state that has all the circuit's declared qubits. */
    void writeInto(StateVector state);

    /** A vector in NumPy's format, which goes into the state without passing through the heap whole. */
    record NpyFile(Path file) implements InitialState {
        @Override
        public void writeInto(StateVector state) {
            StateFiles.readNpy(state, file);
        }
    }
}
