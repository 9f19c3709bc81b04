package io.ketlane.cli;

import io.ketlane.engine.Precision;
import io.ketlane.internal.jobs.command.Output;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual forms of {@code run} without picocli, which takes longer to load than a small circuit takes to run.
 * It takes only what is plainly valid, and leaves everything else, every error included, to picocli.
 */
final class QuickRun {
    private static final int MAX_DIGITS = 9;

    private QuickRun() {}

    /** The command as picocli would have filled it in, or null. */
    static @Nullable RunCommand parse(String[] args, PrintWriter out, PrintWriter err) {
        if (args.length < 2 || !args[0].equals("run")) {
            return null;
        }
        RunCommand command = new RunCommand();
        command.output = new Output(out, err);
        Set<String> seen = new HashSet<>();
        for (int at = 1; at < args.length; at++) {
            String word = args[at];
            int equals = word.indexOf('=');
            String name = equals < 0 ? word : word.substring(0, equals);
            if (!word.startsWith("-")) {
                command.files.add(Path.of(word));
            } else if (!seen.add(name)) {
                return null;
            } else if (!setSwitch(command, word)) {
                String value = equals >= 0 ? word.substring(equals + 1) : ++at < args.length ? args[at] : "";
                if (value.isEmpty() || value.startsWith("-") || !set(command, name, value)) {
                    return null;
                }
            }
        }
        return command.files.isEmpty() ? null : command;
    }

    private static boolean setSwitch(RunCommand command, String word) {
        switch (word) {
            case "--json" -> command.output.json = true;
            case "--plan-once" -> command.planOnce = true;
            case "--explain" -> command.explain = true;
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean set(RunCommand command, String name, String value) {
        if (name.equals("--observable")) {
            command.options.observableTexts = List.of(value);
            // The order of a text and a file is left to picocli.
            return command.options.observableFiles == null;
        } else if (name.equals("--observable-file")) {
            command.options.observableFiles = List.of(Path.of(value));
            return command.options.observableTexts == null;
        } else if (name.equals("--precision")) {
            command.options.precision = value.equalsIgnoreCase("f32") ? Precision.F32 : Precision.F64;
            return value.equalsIgnoreCase(command.options.precision.name());
        } else if (name.equals("--amplitudes") || name.equals("--probabilities")) {
            return setList(command, name, value);
        } else if (!isCount(value)) {
            return false;
        }
        switch (name) {
            case "--threads" -> command.engine.threads = Integer.parseInt(value);
            case "--repeat" -> command.repeats = Integer.parseInt(value);
            case "--seed" -> command.engine.seed = Long.valueOf(value);
            case "--shots" -> command.options.shots = Long.valueOf(value);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean setList(RunCommand command, String name, String list) {
        List<BigInteger> indices = new ArrayList<>();
        List<Integer> qubits = new ArrayList<>();
        for (String number : list.split(",", -1)) {
            if (!isCount(number)) {
                return false;
            }
            indices.add(new BigInteger(number));
            qubits.add(Integer.valueOf(number));
        }
        if (name.equals("--amplitudes")) {
            command.options.amplitudes = indices;
        } else {
            command.options.probabilities = qubits;
        }
        return true;
    }

    private static boolean isCount(String text) {
        boolean digits = !text.isEmpty() && text.length() <= MAX_DIGITS;
        for (int i = 0; i < text.length(); i++) {
            digits &= text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return digits;
    }
}
