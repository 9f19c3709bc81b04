package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Compare two JMH JSON files from any project. Exits with 1 on a regression.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane bench compare old.json new.json --format markdown"})
final class CompareCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "OLD.json",
            description = "The earlier results, or a folder for its last file.")
    private Path oldPath;

    @Parameters(index = "1", paramLabel = "NEW.json", description = "The later results, likewise.")
    private Path newPath;

    @Mixin
    private Verdicts verdicts;

    @Override
    public Integer call() {
        Path oldFile = fileAt(oldPath);
        Path newFile = fileAt(newPath);
        Comparison comparison = Comparison.independent(JmhFile.read(oldFile), JmhFile.read(newFile), verdicts.rule());
        if (comparison.results().isEmpty()) {
            // A gate that compared nothing must not pass.
            throw new InvalidInputException(oldFile + " and " + newFile + " have no benchmark in common; "
                    + comparison.warnings().getFirst());
        }
        Optional<RunRecord> old = RunRecord.beside(oldFile);
        Optional<RunRecord> now = RunRecord.beside(newFile);
        if (old.isPresent() && now.isPresent()) {
            flag(
                    comparison.warnings(),
                    "hardware",
                    old.get().machine(),
                    now.get().machine());
            flag(comparison.warnings(), "BLAS", old.get().blas(), now.get().blas());
        }
        return verdicts.print(comparison);
    }

    /** The names that {@code bench run} gives start with the time, so the last is the latest. */
    private static Path fileAt(Path path) {
        return Files.isDirectory(path) ? JmhFile.list(path).getLast() : path;
    }

    private static void flag(List<String> warnings, String what, String old, String now) {
        if (!old.equals(now)) {
            warnings.addFirst("different " + what + ": " + old + " and " + now);
        }
    }
}
