package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Processor;
import io.ketlane.engine.internal.machine.Tuning;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs other programs. No shell is involved, so a file's name or a revision can never become a command. */
final class Commands {
    /** Flags that choose the kernels. A record describes this JVM, so the JVMs that it measures must have them too. */
    private static final Pattern TUNING = Pattern.compile(Stream.concat(
                    Stream.of("-XX:UseAVX", "-XX:UseSVE", "-XX:MaxVectorSize", "-Dketlane.vectorBits"),
                    Stream.of(Tuning.values()).map(tuning -> "-D" + tuning.property()))
            .map(Pattern::quote)
            .collect(Collectors.joining("|", "(", ")=\\w+")));

    static final List<String> JVM_FLAGS = Stream.of(
                    Stream.of("--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"),
                    Processor.fullWidthFlag().stream(),
                    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                            .filter(TUNING.asMatchPredicate())
                            // The launcher's own flag would otherwise stand twice.
                            .dropWhile(flag ->
                                    flag.equals(Processor.fullWidthFlag().orElse(""))))
            .flatMap(flags -> flags)
            .toList();

    private static final Pattern PIECE = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'|([^\\s\"']++)|(\\s++)|.");
    private static final int LINES_SHOWN = 15;

    private Commands() {}

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Splits a command at blanks that are outside quotes. */
    static List<String> words(String command) {
        List<String> words = new ArrayList<>(List.of(""));
        for (Matcher piece = PIECE.matcher(command.strip()); piece.find(); ) {
            if (piece.group(4) != null) {
                words.add("");
            } else {
                words.add(words.removeLast() + unquoted(piece, command));
            }
        }
        return words;
    }

    private static String unquoted(Matcher piece, String command) {
        for (int group = 1; group <= 3; group++) {
            if (piece.group(group) != null) {
                return piece.group(group);
            }
        }
        throw new InvalidInputException("a quote is not closed in the command " + command);
    }

    static Optional<String> tryRun(Path folder, String... command) {
        try {
            return Optional.of(run(folder, List.of(command)).strip());
        } catch (InvalidInputException failed) {
            return Optional.empty();
        }
    }

    /** Gives standard output. A failure's message ends with the last that the program said. */
    static String run(Path folder, List<String> command) {
        try {
            Path errors = Files.createTempFile("ketlane", ".log");
            try {
                ProcessBuilder builder = new ProcessBuilder(command)
                        .directory(folder.toAbsolutePath().toFile())
                        .redirectError(errors.toFile());
                builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
                Process process = builder.start();
                process.getOutputStream().close();
                String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                int code = process.onExit().join().exitValue();
                if (code != 0) {
                    List<String> said = (out + new String(Files.readAllBytes(errors), StandardCharsets.UTF_8))
                            .lines()
                            .filter(line -> !line.isBlank())
                            .toList();
                    throw new InvalidInputException(command.getFirst() + " ended with exit code " + code + ":\n"
                            + String.join("\n", said.subList(Math.max(0, said.size() - LINES_SHOWN), said.size())));
                }
                return out;
            } finally {
                Files.deleteIfExists(errors);
            }
        } catch (IOException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
