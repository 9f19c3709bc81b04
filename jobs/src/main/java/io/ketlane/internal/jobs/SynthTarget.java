package io.ketlane.internal.jobs;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.files.MatrixFiles;
import io.ketlane.gloa.Targets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Finds the matrix that a synth job is to reach. */
public final class SynthTarget {
    private static final int MAX_QUBITS = 5;

    private SynthTarget() {}

    public static boolean isCircuit(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(qasm[23]?|qsim)(\\.gz)?");
    }

    /** The matrix of a matrix file or a circuit file, or if there is no such file, of a name. */
    public static ComplexMatrix of(Path file, String name, Consumer<String> warnings) {
        if (!Files.exists(file) && !name.equals("-")) {
            return Targets.named(name)
                    .orElseThrow(() -> new InvalidInputException(
                            name + " is no file, nor one of the names " + String.join(", ", Targets.names())));
        } else if (!isCircuit(file)) {
            return MatrixFiles.readMatrix(file);
        }
        Circuit circuit = CircuitFiles.read(file);
        circuit.warnings(false).forEach(warnings);
        try (Simulator simulator =
                Simulator.builder().backend(Backend.SCALAR).withoutBlas().build()) {
            if (circuit.qubits() > MAX_QUBITS) {
                throw new InvalidInputException(
                        "a target has at most " + MAX_QUBITS + " qubits, not " + circuit.qubits());
            }
            return simulator.unitary(circuit);
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }
}
