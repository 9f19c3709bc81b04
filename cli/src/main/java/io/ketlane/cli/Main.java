package io.ketlane.cli;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.kernel.WarmUp;
import io.ketlane.internal.jobs.command.CommandProvider;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The ketlane command: finds the subcommand, and turns every failure into one message and an exit code. */
@Command(
        name = "ketlane",
        description = "A SIMD quantum state-vector engine, with circuit synthesis and HHL regression.",
        footer = {"", "Example:", "  ketlane regress examples/houses.csv --target price"},
        versionProvider = Main.Version.class)
public final class Main {
    static final int MISSED = 1;
    private static final int BAD_INPUT = 2;
    private static final int FAULT = 3;

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @CommandLine.Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    /** Runs a command, and exits with its code. */
    public static void main(String[] args) {
        if (args.length > 1 && args[0].equals("run")) {
            // Parsing the arguments takes as long as the warm-up should, so the precision is only guessed at.
            WarmUp.start(String.join(" ", args).matches("(?is).*--precision.f32.*") ? Precision.F32 : Precision.F64);
        }
        StandardError.restore();
        System.setProperty("java.util.logging.SimpleFormatter.format", "ketlane: warning: %5$s%n");
        int code = run(args, writer(FileDescriptor.out), writer(FileDescriptor.err));
        Interruption.finished(code);
        System.exit(code);
    }

    /** Runs a command, and gives its exit code. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine parser = parser(args.length == 0 ? "" : args[0]).setOut(out).setErr(err);
        try {
            int code = parser.execute(args);
            if (out.checkError()) {
                throw new InvalidInputException("cannot write to standard output");
            }
            return code;
        } catch (InvalidInputException | OutOfMemoryError e) {
            return fail(e, err);
        } finally {
            out.flush();
            err.flush();
        }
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
                .setExecutionExceptionHandler((e, command, _) -> fail(e, command.getErr()));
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
        return BAD_INPUT;
    }

    private static int fail(Throwable e, PrintWriter err) {
        if (e instanceof CommandLine.ExecutionException && e.getCause() != null) {
            return fail(e.getCause(), err);
        } else if (e instanceof InvalidInputException || e instanceof InvalidPathException) {
            err.println("ketlane: " + e.getMessage());
            return BAD_INPUT;
        } else if (e instanceof OutOfMemoryError) {
            err.println(
                    "ketlane: the Java heap is too small for this input; raise it with KETLANE_OPTS=-Xmx8g or the like");
            return BAD_INPUT;
        }
        err.println("ketlane: this is a fault in Ketlane, not in your input:");
        e.printStackTrace(err);
        return FAULT;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
    }

    /** The version in the jar's manifest. */
    public static final class Version implements CommandLine.IVersionProvider {
        public static String number() {
            String version = Main.class.getPackage().getImplementationVersion();
            return version == null ? "unpackaged" : version;
        }

        @Override
        public String[] getVersion() {
            return new String[] {"ketlane " + number()};
        }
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
