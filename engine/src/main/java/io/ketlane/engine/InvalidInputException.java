package io.ketlane.engine;

/** Input that is wrong or past a limit. The message names the cause and the place, and is fit to show to a user. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** An error with the given message. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** An error with the given message and underlying cause. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** This error, with a place such as a file name put before its message. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + getMessage(), this);
    }
}
