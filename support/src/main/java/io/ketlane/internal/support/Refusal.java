package io.ketlane.internal.support;

import java.io.IOException;

/**
 * Makes the exception that a failed read or write ends in. Callers pass {@code InvalidInputException::new}, which this
 * module cannot name, since it lies beneath the engine.
 */
@FunctionalInterface
public interface Refusal {
    RuntimeException of(String message, IOException cause);
}
