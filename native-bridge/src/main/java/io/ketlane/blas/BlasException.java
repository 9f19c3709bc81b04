package io.ketlane.blas;

import org.jspecify.annotations.Nullable;

/** A BLAS could not be loaded, or gave a wrong answer when it was tried. */
public final class BlasException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BlasException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
