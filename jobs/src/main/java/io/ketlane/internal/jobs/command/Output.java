package io.ketlane.internal.jobs.command;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Simulator;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.FlagWording;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go: results to standard output, and everything else to standard error. */
public final class Output {
    @Option(names = "--json", description = "Print one JSON object, in full precision.")
    public boolean json;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    private final @Nullable PrintWriter out;
    private final @Nullable PrintWriter err;

    /** For picocli, whose command has the streams. */
    public Output() {
        this(null, null);
    }

    public Output(@Nullable PrintWriter out, @Nullable PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public PrintWriter out() {
        return out == null ? spec.commandLine().getOut() : out;
    }

    public PrintWriter err() {
        return err == null ? spec.commandLine().getErr() : err;
    }

    public void print(String text) {
        out().print(text);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    public void printf(String format, Object... values) {
        print(String.format(Locale.ROOT, format, values));
    }

    public void printJson(Map<String, Object> result, Backend backend) {
        result.put("backend", Json.name(backend));
        print(Json.write(result) + "\n");
    }

    /** For a command that simulates nothing itself, the backend is the one that it would get. */
    public void printJson(Map<String, Object> result) {
        try (Simulator simulator = Simulator.builder().withoutBlas().build()) {
            printJson(result, simulator.backend());
        }
    }

    public void note(String message) {
        err().println(message);
        err().flush();
    }

    public void warn(String message) {
        note("ketlane: warning: " + FlagWording.of(message));
    }
}
