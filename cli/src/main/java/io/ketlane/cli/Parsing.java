package io.ketlane.cli;

import io.ketlane.internal.jobs.command.CommandProvider;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** Sets up picocli for the commands. It is apart from {@link Main} so that a {@link QuickRun} loads none of it. */
final class Parsing {
    private Parsing() {}

    static int execute(String[] args, PrintWriter out, PrintWriter err) {
        return parser(args.length == 0 ? "" : args[0]).setOut(out).setErr(err).execute(args);
    }

    /** Reading a command's annotations takes time, so only the chosen one is read. */
    static CommandLine parser(String chosen) {
        Map<String, Class<?>> commands = new LinkedHashMap<>(new CoreCommands().commands());
        // Searching the class path opens every jar, which a core command need not wait for.
        if (!commands.containsKey(chosen)) {
            ServiceLoader.load(CommandProvider.class).forEach(provider -> commands.putAll(provider.commands()));
            commands.put("completion", Completion.class);
        }
        boolean onlyOne = commands.containsKey(chosen) && !chosen.equals("completion");
        CommandLine parser = new CommandLine(new Main());
        commands.forEach((name, type) -> {
            if (!onlyOne || name.equals(chosen)) {
                parser.addSubcommand(name, type);
            }
        });
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((e, _) -> usageError(e))
                .setExecutionExceptionHandler((e, command, _) -> Main.fail(
                        e instanceof CommandLine.ExecutionException && e.getCause() != null ? e.getCause() : e,
                        command.getErr()));
    }

    private static int usageError(ParameterException e) {
        CommandLine command = e.getCommandLine();
        String guess = e instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "; did you mean '" + unmatched.getSuggestions().getFirst() + "'?"
                : "";
        command.getErr()
                .println("ketlane: " + e.getMessage() + guess + " (see '"
                        + command.getCommandSpec().qualifiedName() + " --help')");
        return Main.BAD_INPUT;
    }

    @Command(
            description = "Print a completion script for bash or zsh.",
            footer = {"", "Example:", "  source <(ketlane completion)"})
    static final class Completion implements Runnable {
        @CommandLine.Spec
        private CommandLine.Model.CommandSpec spec;

        @Override
        public void run() {
            spec.commandLine()
                    .getOut()
                    .print(AutoComplete.bash("ketlane", spec.root().commandLine()));
        }
    }
}
