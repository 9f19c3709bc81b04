package io.ketlane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuickRunTest {
    private static final String BELL = Ketlane.example("bell.qasm").toString();
    private static final String PAIR = Ketlane.example("pair.txt").toString();
    private static final String GRID = Ketlane.example("grid.qsim").toString();

    @Test
    void whateverItTakesPrintsWhatPicocliWould() {
        List<String> pieces = List.of(
                BELL,
                BELL,
                "--json",
                "--explain",
                "--plan-once",
                "--json=false",
                "--shots 7",
                "--shots=010",
                "--shots",
                "--seed 3",
                "--seed=-1",
                "--threads 1",
                "--threads 0",
                "--repeat=2",
                "--precision F32",
                "--precision=f16",
                "--amplitudes 0,3",
                "--amplitudes=1,",
                "--observable Z0",
                "--observable=",
                "--observable-file " + PAIR,
                "--observable-file=absent",
                "--probabilities 1,0",
                "--probabilities=0,0",
                "--observable --json",
                "--",
                "--gradient");
        SplittableRandom random = new SplittableRandom(1);
        int taken = 0;
        for (int trial = 0; trial < 300; trial++) {
            String[] args = Stream.concat(
                            Stream.of("run", BELL),
                            random.ints(random.nextInt(4), 0, pieces.size())
                                    .mapToObj(pieces::get)
                                    .flatMap(piece ->
                                            piece.equals(BELL) ? Stream.of(piece) : Stream.of(piece.split(" ", 2))))
                    .toArray(String[]::new);
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            if (QuickRun.parse(args, new PrintWriter(out), new PrintWriter(err)) != null) {
                taken++;
                int code = Parsing.execute(args, new PrintWriter(out), new PrintWriter(err));
                Ketlane quick = Ketlane.run((Object[]) args);
                assertThat(List.of(quick.code(), withoutTimes(quick.out()), quick.err()))
                        .as(String.join(" ", args))
                        .isEqualTo(List.of(code, withoutTimes(out.toString()), err.toString()));
            }
        }
        assertThat(taken).isBetween(100, 250);
    }

    @Test
    void severalFilesGiveWhatEachGivesAlone() {
        Object both = Ketlane.json("run", BELL, GRID, "--shots", 5, "--amplitudes", "0,3");
        for (int i = 0; i < 2; i++) {
            String file = List.of(BELL, GRID).get(i);
            Object alone = Ketlane.json("run", file, "--shots", 5, "--amplitudes", "0,3");
            assertThat(Ketlane.at(both, "results", i, "file")).isEqualTo(file);
            for (String key : List.of("qubits", "counts", "amplitudes")) {
                assertThat(Ketlane.at(both, "results", i, key)).isEqualTo(Ketlane.at(alone, key));
            }
        }
        assertThat(Ketlane.run("run", BELL, GRID).out()).contains(BELL + ":\n2 qubits", GRID + ":\n16 qubits");
    }

    @Test
    void amongSeveralFilesAnErrorNamesItsOwn() {
        assertThat(Ketlane.run("run", GRID, BELL, "--amplitudes", 9, "--json").err())
                .startsWith("ketlane: " + BELL + ": amplitude 9");
        Ketlane missing = Ketlane.run("run", GRID, "absent.qasm");
        assertThat(missing.out()).isEmpty();
        assertThat(missing.err()).contains("absent.qasm");
        assertThat(Ketlane.run("run", GRID, BELL, "--state-out", "state.npy").err())
                .contains("one circuit, not 2");
    }

    private static String withoutTimes(String text) {
        return text.replaceAll("seconds\":\\[.*?]|operations, \\S+ s", "");
    }
}
