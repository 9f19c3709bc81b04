package io.ketlane.internal.jobs.options;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.format.StateFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The state that runs start from. It is read once, however many start from it. */
final class InitialState implements AutoCloseable {
    private final Simulator simulator;
    private final int qubits;
    private @Nullable StateVector state;
    private @Nullable Path held;

    InitialState(Simulator simulator, int qubits) {
        this.simulator = simulator;
        this.qubits = qubits;
    }

    /** The caller must leave it as it is. */
    StateVector read(Path file) {
        if (state == null) {
            try {
                state = simulator.newState(qubits);
            } catch (InvalidInputException e) {
                throw e.at("--state-in needs all " + qubits + " declared qubits");
            }
        }
        if (!file.equals(held)) {
            held = null;
            StateFiles.readNpy(state, file);
            held = file;
        }
        return state;
    }

    @Override
    public void close() {
        if (state != null) {
            state.close();
            state = null;
            held = null;
        }
    }
}
