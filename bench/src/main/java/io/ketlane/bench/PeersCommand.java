package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Precision;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import io.ketlane.internal.support.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "peers",
        description =
                "Run Ketlane and other simulators in turn on the same circuits. Exits with 1 if their amplitudes differ.",
        sortOptions = false,
        footer = {
            "",
            "Example:",
            "  ketlane bench peers qft:24 --precision f32 --peer 'qsim=qsim_base -c {file} -t {threads} -f 3 -z -v 2'"
        })
final class PeersCommand implements Callable<Integer> {
    /** A single-precision peer is about 1e-5 off, and a wrong gate or qubit order is off by about 1. */
    private static final double MAX_DISAGREEMENT = 1e-3;

    @Parameters(
            paramLabel = "WORKLOAD",
            description =
                    "Circuit files, or FAMILY:QUBITS of rcs, ansatz, dense, qft, qaoa, adder, qv, heis, ucc, knn, wstate (default: each on 24).")
    private List<String> workloads =
            Workloads.FAMILIES.stream().map(family -> family + ":24").toList();

    @Option(
            names = "--peer",
            paramLabel = "NAME=COMMAND",
            required = true,
            description =
                    "A command, with {file}, {threads} and {repeat} filled in. Of several with one name, the fastest counts.")
    private List<String> peers = new ArrayList<>();

    @Option(names = "--precision", paramLabel = "f64|f32", description = "Ketlane's precision (default: f64).")
    private Precision precision = Precision.F64;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for each side (default: every processor).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--rounds", paramLabel = "N", description = "How often each side takes its turn (default: 3).")
    private int rounds = 3;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            description = "Runs within one process, of which the first is warm-up (default: 4).")
    private int repeats = 4;

    @Option(names = "--plan-once", description = "Leave planning out of Ketlane's time.")
    private boolean planOnce;

    @Option(names = "--cold", description = "Time whole processes of one run each, with the JVM's start.")
    private boolean cold;

    @Mixin
    private Output output;

    @Spec
    private CommandSpec spec;

    /** {@code ratios} has the peer's time over Ketlane's in each round. */
    private record Result(
            String workload,
            String peer,
            String command,
            double own,
            double other,
            double[] ratios,
            double disagreement) {
        double ratio() {
            return median(ratios);
        }

        boolean agrees() {
            return disagreement <= MAX_DISAGREEMENT;
        }
    }

    @Override
    public Integer call() throws IOException {
        if (rounds < 1
                || repeats < 1
                || threads < 1
                || !peers.stream().allMatch(peer -> peer.matches("(?s)[^=\\s]+=\\s*\\S.*"))) {
            throw new InvalidInputException(
                    "each --peer is NAME=COMMAND, and --rounds, --repeat and --threads are positive");
        }
        Path scratch = Files.createTempDirectory("ketlane");
        List<Result> results = new ArrayList<>();
        try {
            List<Path> files =
                    workloads.stream().map(workload -> file(workload, scratch)).toList();
            files.forEach(file -> results.addAll(race(file)));
        } finally {
            Revision.delete(scratch);
        }
        print(results);
        return results.stream().allMatch(Result::agrees) ? 0 : 1;
    }

    private static Path file(String workload, Path scratch) {
        if (!workload.matches("[a-z]+:\\d{1,3}")) {
            return Path.of(workload).toAbsolutePath();
        }
        Path file = scratch.resolve(workload.replace(":", "") + ".qsim");
        AtomicFile.write(
                file,
                Workloads.generate(workload.replaceAll(":.*", ""), Integer.parseInt(workload.replaceAll(".*:", ""))),
                InvalidInputException::new);
        return file;
    }

    private List<Result> race(Path file) {
        int qubits = CircuitFiles.read(file).qubits();
        List<PeerRun> own = new ArrayList<>();
        Map<String, List<PeerRun>> others = new LinkedHashMap<>();
        for (int round = 1; round <= rounds; round++) {
            output.note(file.getFileName() + ": round " + round + " of " + rounds);
            own.add(PeerRun.of(ketlane(file, qubits)));
            for (String peer : peers.stream().distinct().toList()) {
                List<String> command = Commands.words(peer.substring(peer.indexOf('=') + 1)).stream()
                        .map(word -> word.replace("{threads}", "" + threads)
                                .replace("{repeat}", "" + (cold ? 1 : repeats))
                                .replace("{file}", file.toString()))
                        .toList();
                others.computeIfAbsent(peer, _ -> new ArrayList<>()).add(PeerRun.of(command));
            }
        }
        Map<String, Result> best = new LinkedHashMap<>();
        others.forEach((peer, runs) -> {
            double[] ratios = IntStream.range(0, rounds)
                    .mapToDouble(round -> time(runs.get(round)) / time(own.get(round)))
                    .toArray();
            double disagreement = runs.stream()
                    .mapToDouble(run -> own.getFirst().disagreement(run, qubits))
                    .max()
                    .orElseThrow();
            Result result = new Result(
                    String.valueOf(file.getFileName()),
                    peer.substring(0, peer.indexOf('=')),
                    peer.substring(peer.indexOf('=') + 1),
                    medianTime(own),
                    medianTime(runs),
                    ratios,
                    disagreement);
            // Of a peer's commands, one with wrong amplitudes is shown if there is any, and otherwise the fastest.
            best.merge(
                    result.peer,
                    result,
                    BinaryOperator.minBy(Comparator.comparing(Result::agrees).thenComparingDouble(Result::other)));
        });
        return List.copyOf(best.values());
    }

    private List<String> ketlane(Path file, int qubits) {
        List<String> command = ownCommand();
        String indices = IntStream.range(0, 1 << Math.min(3, qubits))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
        command.addAll(List.of(
                "run",
                file.toString(),
                "--json",
                "--precision=" + precision,
                "--threads=" + threads,
                "--repeat=" + (cold ? 1 : repeats),
                "--amplitudes=" + indices));
        // Written as a user would: a switch with a value takes the slower way through picocli.
        if (planOnce) {
            command.add("--plan-once");
        }
        return command;
    }

    /** The launcher if there is one, since its flags count towards the time; else the main class that is running. */
    private List<String> ownCommand() {
        String launcher = System.getProperty("ketlane.launcher");
        if (launcher != null) {
            return new ArrayList<>(List.of(launcher));
        }
        List<String> command = new ArrayList<>(List.of(Commands.java()));
        command.addAll(Commands.JVM_FLAGS);
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                spec.root().userObject().getClass().getName()));
        return command;
    }

    private void print(List<Result> results) {
        Map<String, Double> means = results.stream()
                .collect(Collectors.groupingBy(
                        Result::peer,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(
                                Collectors.averagingDouble(result -> Math.log(result.ratio())), Math::exp)));
        if (output.json) {
            List<Map<String, Object>> rows = results.stream()
                    .map(r -> Json.object(
                            "workload",
                            r.workload,
                            "peer",
                            r.peer,
                            "command",
                            r.command,
                            "seconds",
                            r.own,
                            "peer_seconds",
                            r.other,
                            "ratio",
                            r.ratio(),
                            "ratio_low",
                            StatUtils.min(r.ratios),
                            "ratio_high",
                            StatUtils.max(r.ratios),
                            "disagreement",
                            r.disagreement,
                            "agrees",
                            r.agrees()))
                    .toList();
            output.printJson(Json.object("results", rows, "geometric_means", means));
            return;
        }
        TextTable table =
                new TextTable("workload", "peer", "setting", "Ketlane s", "peer s", "ratio", "spread", "amplitudes");
        for (Result r : results) {
            String setting = "#"
                    + (1
                            + peers.stream()
                                    .filter(peer -> peer.startsWith(r.peer + "="))
                                    .toList()
                                    .indexOf(r.peer + "=" + r.command));
            table.add(
                    r.workload,
                    r.peer,
                    setting,
                    Figures.number(r.own, 3),
                    Figures.number(r.other, 3),
                    Figures.format("%.2f", r.ratio()),
                    Figures.format("%.2f to %.2f", StatUtils.min(r.ratios), StatUtils.max(r.ratios)),
                    Figures.format("%s (%.0e)", r.agrees() ? "agree" : "DIFFER", r.disagreement));
        }
        output.print(table + "\n");
        means.forEach((peer, mean) -> output.printf("Geometric mean: %.2f times the speed of %s\n", mean, peer));
    }

    private double time(PeerRun run) {
        return cold ? run.wholeSeconds() : run.seconds();
    }

    private double medianTime(List<PeerRun> runs) {
        return median(runs.stream().mapToDouble(this::time).toArray());
    }

    private static double median(double[] values) {
        return StatUtils.percentile(values, 50);
    }
}
