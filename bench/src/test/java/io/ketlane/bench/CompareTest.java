package io.ketlane.bench;

import static io.ketlane.bench.Results.ketlane;
import static io.ketlane.bench.Results.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
    private static final int TRIALS = 400;

    @TempDir
    Path folder;

    /** Twenty benchmarks of eight forks with 4% noise, in which only the first may have changed. */
    @ParameterizedTest
    @CsvSource({
        "ops/s, ops/ms, 0.85, SLOWER",
        "ns/op, us/op, 0.85, SLOWER",
        "ops/us, ops/s, 1.18, FASTER",
        "ms/op, ns/op, 1.18, FASTER"
    })
    void aRealChangeIsFoundInEitherDirectionAndAnyUnits(
            String oldUnit, String newUnit, double ratio, Comparison.Verdict verdict) {
        SplittableRandom random = new SplittableRandom(1);
        List<Comparison.Result> found = IntStream.range(0, TRIALS)
                .mapToObj(_ ->
                        trial(oldUnit, newUnit, ratio, 0.04, random).results().getFirst())
                .toList();
        assertThat(found).filteredOn(result -> result.verdict() == verdict).hasSizeGreaterThan(TRIALS * 98 / 100);
        assertThat(found.stream()
                        .mapToDouble(Comparison.Result::ratio)
                        .average()
                        .orElseThrow())
                .isCloseTo(ratio, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"ops/s, ops/us", "us/op, s/op"})
    void noiseAloneRaisesAnAlarmInAtMostOneSuiteOfTwenty(String oldUnit, String newUnit) {
        SplittableRandom random = new SplittableRandom(2);
        long alarms = IntStream.range(0, 5 * TRIALS)
                .filter(_ -> trial(oldUnit, newUnit, 1, 0.2, random).count(Comparison.Verdict.SAME) < 20)
                .count();
        assertThat(alarms).isBetween(TRIALS / 10L, TRIALS / 4L);
    }

    @Test
    void aCertainButSmallChangeIsTheSame() {
        assertThat(trial("ops/s", "ops/s", 0.97, 0.0001, new SplittableRandom(3))
                        .count(Comparison.Verdict.SAME))
                .isEqualTo(20);
    }

    @Test
    void pairsCancelDriftThatWouldHideAChange() {
        SplittableRandom random = new SplittableRandom(4);
        double[] old = random.doubles(10, 100, 500).toArray();
        double[] now = Arrays.stream(old)
                .map(speed -> speed * random.nextDouble(0.83, 0.87))
                .toArray();
        var before = JmhFile.of(List.of(Results.entry("b", "ns/op", old)), "a");
        var after = JmhFile.of(List.of(Results.entry("b", "ns/op", now)), "b");
        Comparison.Rule rule = new Comparison.Rule(0.05, 0.05);
        assertThat(Comparison.independent(before, after, rule).count(Comparison.Verdict.SLOWER))
                .isZero();
        assertThat(Comparison.of(before, after, rule, AbCommand::difference).count(Comparison.Verdict.SLOWER))
                .isOne();
    }

    @Test
    void theCommandJudgesWarnsAndKeepsNamesAsText() throws IOException {
        Map<String, Object> lean = Results.entry("x.A.few", "ops/s", 100);
        Map<String, Object> wasteful = Results.entry("x.A.few", "ops/s", 70);
        lean.put("secondaryMetrics", Json.object("·gc.alloc.rate.norm", Json.object("score", 0.01)));
        wasteful.put("secondaryMetrics", Json.object("gc.alloc.rate.norm", Json.object("score", 48)));
        Path old = write(
                folder.resolve("old.json"),
                Results.entry("<b>|x", "us/op", 100, 101, 99),
                lean,
                Results.entry("x.A.gone", "ops/s", 1));
        Path now = write(folder.resolve("new.json"), Results.entry("<b>|x", "ns/op", 50, 51, 49), wasteful);
        record("one").writeBeside(old);
        record("two").writeBeside(now);
        Results.Outcome json = ketlane("bench", "compare", old, now, "--json");
        assertThat(json.code()).isOne();
        assertThat(json.out())
                .containsSubsequence(
                        "\"ratio\":0.4999",
                        "\"verdict\":\"slower\"",
                        "\"verdict\":\"inconclusive\"",
                        "different hardware",
                        "missing from the new results: A.gone",
                        "new allocation in A.few");
        assertThat(ketlane("bench", "compare", old, now, "--format", "markdown").out())
                .contains("| &lt;b&gt;\\|x (avgt) | 0.500 |");
        assertThat(ketlane("bench", "compare", now, old))
                .matches(run -> run.code() == 0 && run.out().contains("1 faster"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [[10, 10]]           | [[1000, 1000]]       | slower       | 1 | 1
        [[1000]]             | [[10]]               | faster       | 0 | 0
        [[10, 11], [12, 10]] | [[35, 33]]           | slower       | 1 | 1
        [[400, 10, 10]]      | [[900, 1000, 1100]]  | slower       | 1 | 1
        [[10, 10]]           | [[20, 20]]           | inconclusive | 0 | 1
        [[10, 10]]           | [[10, 200]]          | inconclusive | 0 | 1
        [[10], [30]]         | [[40], [120]]        | inconclusive | 0 | 1
        [[10], [11], [9]]    | [[10], [11], [9]]    | same         | 0 | 0
        """)
    void withFewForksOnlyAChangeFarBeyondScatterIsAVerdict(
            String old, String now, String verdict, int code, int strictCode) throws IOException {
        Results.Outcome run = ketlane(
                "bench", "compare", timed("old.json", "avgt", 1, old), timed("new.json", "avgt", 1, now), "--json");
        assertThat(run.out()).contains("\"verdict\":\"" + verdict + "\"");
        assertThat(run.code()).isEqualTo(code);
        assertThat(ketlane(
                                "bench",
                                "compare",
                                folder.resolve("old.json"),
                                folder.resolve("new.json"),
                                "--fail-on-inconclusive")
                        .code())
                .isEqualTo(strictCode);
    }

    @Test
    void aHugeChangeIsNotLostAmongManyNoisyBenchmarks() {
        List<Object> old = new ArrayList<>();
        List<Object> now = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            old.add(Results.entry("b" + i, "ops/s", 50, 100, 200));
            now.add(i == 0 ? Results.entry("b0", "ops/s", 1, 1, 1) : old.getLast());
        }
        assertThat(Comparison.independent(
                                JmhFile.of(old, "old"), JmhFile.of(now, "new"), new Comparison.Rule(0.05, 0.05))
                        .count(Comparison.Verdict.SLOWER))
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"avgt, 1000, same", "ss, 1000, same", "thrpt, 0.1, same", "avgt, 1500, slower", "avgt, 10, faster"})
    void speedsAreForOneCallWhateverTheBatchSize(String mode, double score, String verdict) throws IOException {
        Path single = timed("old.json", mode, 1, "[[10], [10.1], [9.9]]");
        Path batched = timed(
                "new.json",
                mode,
                100,
                List.of(List.of(score), List.of(1.01 * score), List.of(0.99 * score))
                        .toString());
        assertThat(ketlane("bench", "compare", single, batched).out())
                .contains("1 " + verdict, "different batch sizes in B.m", "1 and 100");
    }

    private Path timed(String name, String mode, int batchSize, String forks) throws IOException {
        return write(
                folder.resolve(name),
                Json.object(
                        "benchmark",
                        "a.B.m",
                        "mode",
                        mode,
                        "measurementBatchSize",
                        batchSize,
                        "primaryMetric",
                        Json.object(
                                "scoreUnit",
                                mode.equals("thrpt") ? "ops/s" : "us/op",
                                "rawData",
                                JsonValue.parse(forks, name).plain())));
    }

    @Test
    void sampleModesHistogramsAreRead() {
        JsonValue json = JsonValue.parse("""
                [{"benchmark": "b", "mode": "sample", "params": {"n": "1"}, "primaryMetric": {"scoreUnit": "ms/op", "rawDataHistogram": [[[[1.0, 3], [5.0, 1]]]]}}]
                """, "it");
        assertThat(JmhFile.of(json).values())
                .singleElement()
                .satisfies(result -> assertThat(result.speeds()).containsExactly(500));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                      | the file is empty
            [{"benchmark": "a", "mo                 | line 1, column
            []                                      | not JMH results
            {"results": 1}                          | not JMH results
            [{"benchmark": "a", "mode": "AVGT"}]    | sample or ss, not 'AVGT'
            [{"name": "a"}]                         | entry 1 is not a JMH result
            [{"benchmark": "a", "mode": "avgt", "primaryMetric": {"score": "NaN", "scoreUnit": "s/op"}}] | must be positive
            [{"benchmark": "z", "mode": "avgt", "primaryMetric": {"score": 1, "scoreUnit": "s/op"}}]     | no benchmark in common
            """)
    void aBadFileGetsOneClearError(String text, String message) throws IOException {
        Results.Outcome run = ketlane(
                "bench",
                "compare",
                write(folder.resolve("good.json"), Results.entry("a", "s/op", 1)),
                Files.writeString(folder.resolve("bad.json"), text));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains("bad.json", message);
    }

    static RunRecord record(String cpu) {
        return new RunRecord(Instant.EPOCH, "0123456789", false, "quick", cpu, 2, "Linux", "25", 256, "none");
    }

    private static Comparison trial(
            String oldUnit, String newUnit, double ratio, double noise, SplittableRandom random) {
        List<Object> old = new ArrayList<>();
        List<Object> now = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            double change = i == 0 ? ratio : 1;
            old.add(Results.entry(
                    "b" + i,
                    oldUnit,
                    DoubleStream.generate(() -> 1e4 * Math.exp(noise * random.nextGaussian()))
                            .limit(8)
                            .toArray()));
            now.add(Results.entry(
                    "b" + i,
                    newUnit,
                    DoubleStream.generate(() -> change * 1e4 * Math.exp(noise * random.nextGaussian()))
                            .limit(8)
                            .toArray()));
        }
        return Comparison.independent(JmhFile.of(old, "old"), JmhFile.of(now, "new"), new Comparison.Rule(0.05, 0.05));
    }
}
