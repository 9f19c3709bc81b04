package io.ketlane.cli;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a command's output files before its work begins. */
public final class Destinations {
    private Destinations() {}

    /** Refuses an output that cannot be written, or that would replace an input or another output. */
    public static void check(List<Path> inputs, @Nullable Path... outputs) {
        List<Path> taken =
                new ArrayList<>(inputs.stream().map(Destinations::resolved).toList());
        for (Path output : outputs) {
            if (output != null) {
                AtomicFile.checkWritable(output, InvalidInputException::new);
                if (taken.contains(resolved(output))) {
                    throw new InvalidInputException(
                            "cannot write " + output + ": this command also reads or writes it");
                }
                taken.add(resolved(output));
            }
        }
    }

    private static Path resolved(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException absent) {
            return file.toAbsolutePath().normalize();
        }
    }
}
