package io.ketlane.cli;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.kernel.WarmUp;
import io.ketlane.internal.jobs.options.FlagWording;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The ketlane command: finds the subcommand, and turns every failure into one message and an exit code. */
@Command(
        name = "ketlane",
        description = "A SIMD quantum state-vector engine, with circuit synthesis and HHL regression.",
        footer = {"", "Example:", "  ketlane regress examples/houses.csv --target price"},
        versionProvider = Main.Version.class)
public final class Main {
    static final int MISSED = 1;
    static final int BAD_INPUT = 2;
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
        boolean running = args.length > 1 && args[0].equals("run");
        if (running) {
            WarmUp.start(guessPrecision(args));
        }
        StandardError.restore();
        System.setProperty("java.util.logging.SimpleFormatter.format", "ketlane: warning: %5$s%n");
        int code = run(args, writer(FileDescriptor.out), writer(FileDescriptor.err));
        Interruption.finished(code);
        // System.exit searches every jar for a logger, which takes time. A run leaves no thread, so it can just return.
        if (code != 0 || !running) {
            System.exit(code);
        }
    }

    /** Runs a command, and gives its exit code. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        try {
            RunCommand quick = QuickRun.parse(args, out, err);
            int code = quick == null ? Parsing.execute(args, out, err) : quick.call();
            if (out.checkError()) {
                throw new InvalidInputException("cannot write to standard output");
            }
            return code;
        } catch (RuntimeException | OutOfMemoryError e) {
            return fail(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The warm-up should not wait for the arguments to be parsed. */
    private static Precision guessPrecision(String[] args) {
        for (String argument : args) {
            if (argument.equalsIgnoreCase("f32") || argument.equalsIgnoreCase("--precision=f32")) {
                return Precision.F32;
            }
        }
        return Precision.F64;
    }

    static int fail(Throwable e, PrintWriter err) {
        if (e instanceof InvalidInputException || e instanceof InvalidPathException) {
            err.println("ketlane: " + FlagWording.of(String.valueOf(e.getMessage())));
            return BAD_INPUT;
        } else if (e instanceof CancellationException) {
            err.println("ketlane: interrupted");
            return Interruption.KILLED;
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
}
