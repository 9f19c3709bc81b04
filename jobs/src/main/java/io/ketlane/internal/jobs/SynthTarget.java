package io.ketlane.internal.jobs;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.files.MatrixFiles;
import io.ketlane.gloa.Synthesis;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.Targets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a synth job is to reach: a matrix, a vector or a circuit. */
public final class SynthTarget {
    private static final int MAX_QUBITS = 10;

    /** A vector typed to four digits has a length this near to 1. */
    private static final double ROUNDED_LENGTH = 1e-3;

    private final Function<Synthesizer, Synthesis> synthesis;

    private SynthTarget(Function<Synthesizer, Synthesis> synthesis) {
        this.synthesis = synthesis;
    }

    public static boolean isCircuit(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(qasm[23]?|qsim)(\\.gz)?");
    }

    /** That of a matrix, vector or circuit file, or if there is no such file, of a name. */
    public static SynthTarget of(Path file, String name, Consumer<String> warnings) {
        if (!Files.exists(file) && !name.equals("-")) {
            ComplexMatrix named = Targets.named(name)
                    .orElseThrow(() -> new InvalidInputException(
                            name + " is no file, nor one of the names " + String.join(", ", Targets.names())));
            return new SynthTarget(synthesizer -> synthesizer.synthesize(named));
        } else if (!isCircuit(file)) {
            ComplexMatrix matrix = MatrixFiles.readMatrix(file, warnings);
            warnOfChanges(matrix, warnings);
            return new SynthTarget(synthesizer -> synthesizer.synthesize(matrix));
        }
        Circuit circuit = CircuitFiles.read(file);
        circuit.warnings(false).forEach(warnings);
        try {
            requireMatrix(circuit);
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
        return new SynthTarget(synthesizer -> synthesizer.synthesize(circuit));
    }

    public Synthesis synthesize(Synthesizer synthesizer) {
        return synthesis.apply(synthesizer);
    }

    /** The synthesizer would refuse it too, but without the file's name, and in a study once for each point. */
    private static void requireMatrix(Circuit circuit) {
        if (circuit.qubits() > MAX_QUBITS) {
            throw new InvalidInputException("a target has at most " + MAX_QUBITS + " qubits, not " + circuit.qubits());
        }
        if (circuit.bind(Map.of()).isDynamic()
                || circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance)) {
            throw new InvalidInputException(
                    "a circuit with a mid-circuit measurement, reset or condition has no matrix");
        }
    }

    private static void warnOfChanges(ComplexMatrix matrix, Consumer<String> warnings) {
        int entries = matrix.rows() * matrix.columns();
        if (Math.min(matrix.rows(), matrix.columns()) > 1 || entries == 1) {
            return;
        }
        double length = Arrays.stream(matrix.toInterleaved()).reduce(0, Math::hypot);
        if (length > 0 && Math.abs(length - 1) > ROUNDED_LENGTH) {
            warnings.accept(String.format(Locale.ROOT, "the vector has length %.6g, and is normalised", length));
        }
        if (Integer.bitCount(entries) > 1) {
            warnings.accept("the vector's " + entries + " entries are padded with zeros to "
                    + 2 * Integer.highestOneBit(entries));
        }
    }
}
