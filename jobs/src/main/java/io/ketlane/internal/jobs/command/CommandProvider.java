package io.ketlane.internal.jobs.command;

import java.util.Map;

/** Offers commands to the command line, which finds providers by {@link java.util.ServiceLoader}. */
public interface CommandProvider {
    /** Each command's name and its picocli class, in the order of the help. */
    Map<String, Class<?>> commands();
}
