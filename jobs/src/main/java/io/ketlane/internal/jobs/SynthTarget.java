package io.ketlane.internal.jobs;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a synth job is to reach. */
public sealed interface SynthTarget {

    /** A unitary, an isometry, or a state as a single row or column. */
    record OfMatrix(ComplexMatrix matrix) implements SynthTarget {
        /** A unit vector that is typed to four digits has a length this near to 1. */
        private static final double TYPED_LENGTH_ERROR = 1e-3;

        /** How a vector will be changed to make it a state. */
        public List<String> warnings() {
            int entries = matrix.rows() * matrix.columns();
            if (Math.min(matrix.rows(), matrix.columns()) > 1 || entries == 1) {
                return List.of();
            }
            List<String> warnings = new ArrayList<>();
            double length = Arrays.stream(matrix.toInterleaved()).reduce(0, Math::hypot);
            if (length > 0 && Math.abs(length - 1) > TYPED_LENGTH_ERROR) {
                warnings.add(String.format(Locale.ROOT, "the vector has length %.6g, and is normalised", length));
            }
            if (Integer.bitCount(entries) > 1) {
                warnings.add("the vector's " + entries + " entries are padded with zeros to "
                        + 2 * Integer.highestOneBit(entries));
            }
            return warnings;
        }
    }

    /**
     * A circuit's matrix. A circuit that has none is refused here, where the caller can add the file's name, and so that
     * a study fails once and not at every point.
     */
    record OfCircuit(Circuit circuit) implements SynthTarget {
        private static final int MAX_QUBITS = 10;

        public OfCircuit {
            if (circuit.qubits() > MAX_QUBITS) {
                throw new InvalidInputException(
                        "a target has at most " + MAX_QUBITS + " qubits, not " + circuit.qubits());
            }
            if (circuit.bind(Map.of()).isDynamic()
                    || circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance)) {
                throw new InvalidInputException(
                        "a circuit with a mid-circuit measurement, reset or condition has no matrix");
            }
        }
    }
}
