package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.files.MatrixFiles;
import io.ketlane.gloa.Targets;
import io.ketlane.internal.jobs.SynthTarget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads the target of a synth job. */
public final class TargetFiles {
    private TargetFiles() {}

    public static boolean isCircuit(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(qasm[23]?|qsim)(\\.gz)?");
    }

    /** The matrix, vector or circuit in a file. If there is no such file, {@code name} must name a known target. */
    public static SynthTarget read(Path file, String name, Consumer<String> warnings) {
        if (!Files.exists(file) && !name.equals("-")) {
            return new SynthTarget.OfMatrix(Targets.named(name)
                    .orElseThrow(() -> new InvalidInputException(
                            name + " is no file, nor one of the names " + String.join(", ", Targets.names()))));
        } else if (!isCircuit(file)) {
            SynthTarget.OfMatrix target = new SynthTarget.OfMatrix(MatrixFiles.readMatrix(file, warnings));
            target.warnings().forEach(warnings);
            return target;
        }
        Circuit circuit = CircuitFiles.read(file);
        circuit.warnings(false).forEach(warnings);
        try {
            return new SynthTarget.OfCircuit(circuit);
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }
}
