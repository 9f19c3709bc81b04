package io.ketlane.bench;

import io.ketlane.internal.jobs.command.CommandProvider;
import java.util.Map;

/** Adds {@code bench} to the command line. */
public final class BenchCommands implements CommandProvider {
    @Override
    public Map<String, Class<?>> commands() {
        return Map.of("bench", BenchCommand.class);
    }
}
