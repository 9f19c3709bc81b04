package io.ketlane.internal.jobs.options;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Passes on each warning about a job's files once, however often they are read, and keeps it for the result. The
 * warnings name options by their flags.
 */
public final class FileWarnings implements Consumer<String> {
    private final Set<String> seen = new LinkedHashSet<>();
    private final Consumer<String> listener;

    public FileWarnings(Consumer<String> listener) {
        this.listener = listener;
    }

    /** For a job with no terminal of its own. */
    public static FileWarnings logged() {
        return new FileWarnings(message -> System.getLogger("io.ketlane").log(System.Logger.Level.WARNING, message));
    }

    @Override
    public void accept(String message) {
        String reworded = FlagWording.of(message);
        if (seen.add(reworded)) {
            listener.accept(reworded);
        }
    }

    public List<String> list() {
        return List.copyOf(seen);
    }
}
