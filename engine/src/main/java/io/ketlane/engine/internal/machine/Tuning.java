package io.ketlane.engine.internal.machine;

import io.ketlane.engine.InvalidInputException;
import java.util.OptionalInt;

/** System properties that hold a whole number. A mistyped one is an error, since a limit that is ignored protects nothing. */
public enum Tuning {
    MAX_MEMORY_MIB("ketlane.maxMemoryMiB"),
    BLOCK_BITS("ketlane.blockBits"),
    BLAS_GATE_QUBITS("ketlane.blasGateQubits"),
    BLAS_PRODUCT_SIZE("ketlane.blasProductSize");

    private final String property;

    Tuning(String property) {
        this.property = property;
    }

    /** Fails now, rather than in the initialiser of some class that reads one. */
    public static void checkAll() {
        for (Tuning tuning : values()) {
            var _ = tuning.value();
        }
    }

    public String property() {
        return property;
    }

    public OptionalInt value() {
        String text = System.getProperty(property);
        try {
            return text == null ? OptionalInt.empty() : OptionalInt.of(Integer.decode(text.strip()));
        } catch (NumberFormatException e) {
            throw new InvalidInputException(
                    "the property " + property + " must be a whole number, not '" + text + "'", e);
        }
    }
}
