package io.ketlane.internal.support;

/** The cause of a refusal that is no fault of the input: the same work may fit once other work has ended. */
public final class MemoryShortage extends Exception {
    private static final long serialVersionUID = 1;

    public MemoryShortage() {
        super("too little memory is available");
    }

    /** Whether an error came from one, however often it was wrapped since. */
    public static boolean caused(Throwable error) {
        Throwable cause = error.getCause();
        return cause != null && (cause instanceof MemoryShortage || caused(cause));
    }
}
