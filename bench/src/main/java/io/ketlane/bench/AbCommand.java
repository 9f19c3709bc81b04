package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.support.AtomicFile;
import io.ketlane.internal.support.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ab",
        description = "Build two git revisions and run their forks in turn. Exits with 1 if the second is slower.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane bench ab HEAD~1 HEAD --filter GateBenchmark"})
final class AbCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "REV_A", description = "The old revision.")
    private String oldName;

    @Parameters(index = "1", paramLabel = "REV_B", description = "The new revision.")
    private String newName;

    @Option(names = "--filter", paramLabel = "REGEX", description = "The benchmarks to run (default: all).")
    private String filter = ".";

    @Option(names = "--param", paramLabel = "NAME=V,V", description = "Values for a benchmark parameter.")
    private List<String> parameters = new ArrayList<>();

    @Option(
            names = "--forks",
            paramLabel = "N",
            description =
                    "The fewest pairs of forks for each benchmark (default: 5). From 3, more are added where needed.")
    private int forks = 5;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "Add no further round of forks after this long (default: 600).")
    private double timeLimit = 600;

    @Option(names = "--warmup", paramLabel = "MS", description = "Each fork's warm-up (default: 1000).")
    private int warmup = 1000;

    @Option(names = "--time", paramLabel = "MS", description = "Each fork's measurement (default: 1000).")
    private int time = 1000;

    @Option(
            names = "--build",
            paramLabel = "COMMAND",
            description = "Builds a revision (default: Ketlane's own build).")
    private String build = "mvn -q -B -Dmaven.test.skip -Dquick -pl distribution -am package";

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "The built benchmarks and JMH, relative to the checkout.")
    private String classPath = "distribution/target/lib/*";

    @Option(names = "--builds", paramLabel = "DIR", description = "Keep the builds here, and use them again.")
    private @Nullable Path builds;

    @Option(names = "--out", paramLabel = "DIR", description = "Save the forks here as a.json and b.json.")
    private @Nullable Path out;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the order (default: a new one each time).")
    private long seed = System.nanoTime();

    @Mixin
    private Verdicts verdicts;

    @Override
    public Integer call() {
        Comparison.Rule rule = verdicts.rule();
        Profile.compile(filter);
        if (forks < 1 || warmup < 1 || time < 1) {
            throw new InvalidInputException("--forks, --warmup and --time must be positive");
        } else if (!(timeLimit >= 0)) {
            throw new InvalidInputException("--time-limit must be 0 or more seconds, not " + timeLimit);
        }
        List<String> commits = List.of(Revision.resolve(oldName), Revision.resolve(newName));
        try {
            Path scratch = Files.createTempDirectory("ketlane");
            try {
                if (out != null) {
                    Files.createDirectories(out);
                }
                List<Revision> sides = commits.stream()
                        .map(commit -> Revision.build(
                                commit, builds == null ? scratch : builds, build, classPath, verdicts.output::note))
                        .toList();
                return compare(sides, scratch.resolve("fork.json"), rule);
            } finally {
                Revision.delete(scratch);
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot write " + e.getMessage() + ": " + FileErrors.reason(e), e);
        }
    }

    private int compare(List<Revision> sides, Path scratch, Comparison.Rule rule) {
        List<List<String>> listed = sides.stream()
                .map(side -> side.jmh(List.of("-l", "--", filter))
                        .lines()
                        .filter(line -> line.matches("[^\\s:]+"))
                        .toList())
                .toList();
        List<String> shared = new ArrayList<>(
                listed.get(0).stream().filter(listed.get(1)::contains).toList());
        if (shared.isEmpty()) {
            throw new InvalidInputException("no benchmark of both revisions matches '" + filter + "'");
        }
        List<List<Object>> entries = List.of(new ArrayList<>(), new ArrayList<>());
        SplittableRandom random = new SplittableRandom(seed);
        long start = System.nanoTime();
        List<String> open = new ArrayList<>(shared);
        Comparison comparison;
        int round = 0;
        do {
            round++;
            verdicts.output.note(
                    round <= forks
                            ? "round " + round + " of " + forks
                            : "round " + round + ", for " + open.size() + " still undecided");
            Collections.shuffle(open, random);
            for (String benchmark : open) {
                int first = random.nextInt(2);
                for (int side : new int[] {first, 1 - first}) {
                    entries.get(side).addAll(fork(sides.get(side), benchmark, scratch));
                }
            }
            comparison = Comparison.of(
                    JmhFile.of(entries.get(0), oldName),
                    JmhFile.of(entries.get(1), newName),
                    rule,
                    AbCommand::difference);
            if (round >= forks) {
                boolean goesOn = forks >= Comparison.MIN_FORKS && (System.nanoTime() - start) / 1e9 < timeLimit;
                open = new ArrayList<>(goesOn ? comparison.undecided() : List.of());
            }
        } while (!open.isEmpty());
        if (out != null) {
            AtomicFile.write(out.resolve("a.json"), Json.writeIndented(entries.get(0)), InvalidInputException::new);
            AtomicFile.write(out.resolve("b.json"), Json.writeIndented(entries.get(1)), InvalidInputException::new);
        }
        List<String> warnings = comparison.warnings();
        Stream.concat(listed.get(0).stream(), listed.get(1).stream())
                .filter(name -> !shared.contains(name))
                .forEach(name -> warnings.add("in one revision only: " + name));
        return verdicts.print(comparison);
    }

    /** A neighbour only ever slows a fork down, so its fastest short iteration is far steadier than its mean. */
    static Evidence difference(JmhResult old, JmhResult now) {
        return SequentialDifference.paired(
                Arrays.stream(old.peaks()).map(Math::log).toArray(),
                Arrays.stream(now.peaks()).map(Math::log).toArray());
    }

    private List<Object> fork(Revision side, String benchmark, Path file) {
        int slice = Math.min(5, time);
        List<String> arguments = new ArrayList<>(List.of(
                "-f",
                "1",
                "-wi",
                "2",
                "-w",
                Math.ceilDiv(warmup, 2) + "ms",
                "-i",
                "" + time / slice,
                "-r",
                slice + "ms",
                "-foe",
                "true",
                "-v",
                "SILENT",
                "-jvmArgsPrepend",
                String.join(" ", Commands.JVM_FLAGS),
                "-rf",
                "json",
                "-rff",
                file.toString()));
        parameters.forEach(parameter -> arguments.addAll(List.of("-p", parameter)));
        arguments.addAll(List.of("--", "^" + Pattern.quote(benchmark) + "$"));
        side.jmh(arguments);
        return SuiteCommand.withoutLocalPaths(JsonValue.read(file));
    }
}
