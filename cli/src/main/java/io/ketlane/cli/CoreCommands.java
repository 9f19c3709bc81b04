package io.ketlane.cli;

import io.ketlane.internal.jobs.command.CommandProvider;
import java.util.LinkedHashMap;
import java.util.Map;

/** The commands that are always there. */
final class CoreCommands implements CommandProvider {
    @Override
    public Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("regress", RegressCommand.class);
        commands.put("solve", SolveCommand.class);
        commands.put("paper", PaperCommand.class);
        commands.put("run", RunCommand.class);
        commands.put("draw", DrawCommand.class);
        commands.put("synth", SynthCommand.class);
        commands.put("optimize", OptimizeCommand.class);
        commands.put("sweep", SweepCommand.class);
        commands.put("info", InfoCommand.class);
        return commands;
    }
}
