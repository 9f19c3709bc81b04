package io.ketlane.internal.jobs.command;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Simulator;
import io.ketlane.internal.jobs.format.Json;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go: results to standard output, and everything else to standard error. */
public final class Output {
    @Option(names = "--json", description = "Print one JSON object, in full precision.")
    public boolean json;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    public PrintWriter out() {
        return spec.commandLine().getOut();
    }

    public PrintWriter err() {
        return spec.commandLine().getErr();
    }

    public void print(String text) {
        out().print(text);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    public void printf(String format, Object... values) {
        print(String.format(Locale.ROOT, format, values));
    }

    public void printJson(Map<String, Object> result, Backend backend) {
        result.put("backend", backend.name().toLowerCase(Locale.ROOT));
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
        note("ketlane: warning: " + message);
    }
}
