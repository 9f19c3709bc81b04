package io.ketlane.bench;

import static io.ketlane.bench.Results.ketlane;
import static org.assertj.core.api.Assertions.assertThat;

import io.ketlane.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.runner.BenchmarkList;

class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyBenchmarkRunsOnceAndChecksItsAnswer() throws IOException {
        Results.Outcome run = ketlane("bench", "run", "--profile", "smoke", "--out", folder);
        assertThat(run.code()).as(run.err()).isZero();
        Path file = JmhFile.list(folder).getFirst();
        List<String> all = BenchmarkList.defaultList().getAll(null, List.of()).stream()
                .map(entry -> entry.getUsername())
                .toList();
        assertThat(JmhFile.read(file).keySet()).map(JmhResult.Key::benchmark).hasSameElementsAs(all);
        assertThat(JmhFile.read(file).values())
                .allMatch(result -> result.secondary().get("work") > 0 && result.allocation() >= 0);
        assertThat(RunRecord.beside(file).orElseThrow().vectorBits()).isGreaterThanOrEqualTo(128);
        assertThat(ketlane("bench", "compare", folder, folder).out()).contains("GateBenchmark", "inconclusive");
    }

    @Test
    void forksRunAtTheWidthThatIsRecorded() throws IOException {
        List<String> flags = List.of("-XX:MaxVectorSize=16", "-Dketlane.vectorBits=128", "-Dketlane.blockBits=16");
        List<String> command = new ArrayList<>(List.of(Commands.java(), "--add-modules=jdk.incubator.vector"));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("bench run --profile smoke --forks 1 --filter Fitness.*evaluator --out .".split(" ")));
        Commands.run(folder, command);
        Path file = JmhFile.list(folder).getFirst();
        assertThat(RunRecord.beside(file).orElseThrow().vectorBits()).isEqualTo(128);
        assertThat(file).content().contains(flags);
    }

    @Test
    void peersAreCheckedAgainstEachOther() throws IOException {
        Path circuit = Files.writeString(folder.resolve("a b; c.qsim"), "1\n0 h 0\n");
        Path right = Files.writeString(
                folder.resolve("right.txt"),
                "fuse time is 1 seconds.\nsimu time is 99 seconds.\n0:  0.70710677  0  0.5\n1:  0.70710677  0  0.5\n");
        Path wrong = Files.writeString(
                folder.resolve("wrong.txt"), "{\"seconds\": [9, 2], \"amplitudes\": {\"1\": [-0.707, 0]}}");
        Results.Outcome run = ketlane(
                "bench",
                "peers",
                circuit,
                "--rounds",
                1,
                "--json",
                "--peer",
                "right=cat '" + right + "' {file}",
                "--peer",
                "wrong=cat " + wrong);
        assertThat(run.code()).as(run.err()).isOne();
        assertThat(run.out())
                .containsSubsequence(
                        "\"peer_seconds\":100.0", "\"agrees\":true", "\"peer_seconds\":2.0", "\"agrees\":false");
        assertThat(ketlane("bench", "peers", "qft:4", "--rounds", 1, "--peer", "mute=true")
                        .err())
                .contains("printed no time");
    }

    @Test
    void abBuildsBothRevisionsAwayFromTheWorkingTree() throws Exception {
        Path repository = Files.createDirectories(folder.resolve("repository"));
        Path libraries = Files.createDirectories(folder.resolve("libraries"));
        List<String> entries = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, 0)) {
            Files.createSymbolicLink(libraries.resolve("" + entries.size()), Path.of(entry));
            entries.add("built/" + entries.size());
        }
        Commands.run(repository, List.of("git", "init", "--quiet"));
        for (String message : List.of("one", "two")) {
            Commands.run(
                    repository,
                    List.of(
                            "git",
                            "-c",
                            "user.name=test",
                            "-c",
                            "user.email=test@example.org",
                            "-c",
                            "commit.gpgsign=false",
                            "commit",
                            "--quiet",
                            "--allow-empty",
                            "-m",
                            message));
        }
        List<String> command = new ArrayList<>(
                List.of(Commands.java(), "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(
                "bench",
                "ab",
                "HEAD~1",
                "HEAD",
                "--filter",
                "Fidelity.*trace",
                "--param",
                "qubits=4",
                "--forks",
                "1",
                "--warmup",
                "2",
                "--time",
                "5"));
        command.addAll(List.of(
                "--build",
                "ln -s " + libraries + " built",
                "--classpath",
                String.join(":", entries),
                "--out",
                folder.resolve("forks").toString()));
        Process ab = new ProcessBuilder(command)
                .directory(repository.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(ab.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        // So short a fork may get any verdict.
        assertThat(ab.waitFor()).as(printed).isIn(0, 1);
        assertThat(printed).containsPattern("FidelityBenchmark.trace qubits=4 .* 1/1");
        assertThat(repository.toFile().list()).containsExactly(".git");
        assertThat(JmhFile.read(folder.resolve("forks/b.json"))).hasSize(1);
        assertThat(folder.resolve("forks/b.json"))
                .content()
                .contains("--add-modules=jdk.incubator.vector")
                .doesNotContain("TieredStopAtLevel");
    }

    @Test
    void everyHelpHasAnExample() {
        for (String command : List.of(
                "",
                "regress",
                "solve",
                "paper",
                "run",
                "draw",
                "synth",
                "sweep",
                "info",
                "completion",
                "bench",
                "bench run",
                "bench compare",
                "bench ab",
                "bench history",
                "bench peers")) {
            assertThat(ketlane((Object[]) (command + " --help").strip().split(" ", -1))
                            .out())
                    .containsPattern("Example:\\s+.*ketlane " + command);
        }
        assertThat(ketlane("completion").out()).contains("--clock-qubits", "_picocli_ketlane_bench_ab");
    }

    @Test
    void qsimsAllocationIsLeftOutAsKetlanesIs() {
        String printed = "init time is 5 seconds.\nfuse time is 1 seconds.\nsimu time is 2 seconds.\n0:  1  0  1\n";
        assertThat(PeerRun.parse(printed, 9, "qsim").seconds()).isEqualTo(3);
    }
}
