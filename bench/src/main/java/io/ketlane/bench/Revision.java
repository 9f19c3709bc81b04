package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.AtomicFile;
import io.ketlane.internal.support.FileErrors;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A git revision, built in a clone of its own, so that the working tree is neither read nor touched. */
record Revision(String commit, Path folder, String classPath) {
    static String resolve(String name) {
        Path here = Path.of("");
        if (Commands.tryRun(here, "git", "rev-parse", "--git-dir").isEmpty()) {
            throw new InvalidInputException("bench ab must run inside a git repository");
        }
        return Commands.tryRun(here, "git", "rev-parse", "--verify", "--end-of-options", name + "^{commit}")
                .orElseThrow(() -> new InvalidInputException("git knows no revision '" + name + "'"));
    }

    /** A finished build of the same commit by the same command in {@code builds} is used again. */
    static Revision build(String commit, Path builds, String command, String classPath, Consumer<String> log) {
        Path folder = builds.resolve("ketlane-ab-" + commit).toAbsolutePath();
        Path stamp = folder.resolve(".git/ketlane-built");
        try {
            if (!Files.exists(stamp) || !Files.readString(stamp).equals(command)) {
                log.accept("building " + commit.substring(0, 7));
                delete(folder);
                String repository = Commands.run(
                                Path.of(""), List.of("git", "rev-parse", "--path-format=absolute", "--git-common-dir"))
                        .strip();
                Commands.run(
                        Path.of(""),
                        List.of(
                                "git",
                                "clone",
                                "--quiet",
                                "--shared",
                                "--no-checkout",
                                "--",
                                repository,
                                folder.toString()));
                Commands.run(folder, List.of("git", "checkout", "--quiet", "--detach", commit));
                Commands.run(folder, Commands.words(command));
                AtomicFile.write(stamp, command, InvalidInputException::new);
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot build in " + folder + ": " + FileErrors.reason(e), e);
        }
        String absolute = Arrays.stream(classPath.split("[:;]", -1))
                .map(entry -> folder + File.separator + entry)
                .collect(Collectors.joining(File.pathSeparator));
        return new Revision(commit, folder, absolute);
    }

    /** Runs this revision's own JMH. */
    String jmh(List<String> arguments) {
        // A fork inherits this JVM's flags, so none of them may limit its compilers.
        List<String> command = new ArrayList<>(List.of(
                Commands.java(), "-XX:+UseSerialGC", "-Duser.language=en", "-cp", classPath, "org.openjdk.jmh.Main"));
        command.addAll(arguments);
        return Commands.run(folder, command);
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
