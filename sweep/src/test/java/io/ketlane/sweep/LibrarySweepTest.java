package io.ketlane.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.StateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies that are built in Java, that name files in their options, or that are cancelled. */
class LibrarySweepTest {
    private static final Circuit TURN =
            Circuit.builder(2).ry(Angle.parameter("t").times(2), 0).build();
    private final Sweep sweep = Sweep.builder().threads(2).build();

    @TempDir
    Path folder;

    @Test
    void aCircuitInMemoryGivesArraysHereAndWhenPacked() {
        Study study = Study.builder(TURN)
                .observable(Observable.parse("Z0"))
                .observable(Observable.builder().add(-1, "X", 0).build())
                .option("gradient", "true")
                .option("variance", "true")
                .option("probabilities", "0")
                .range("t", -1, 1, 5)
                .build();
        for (SweepResults results : List.of(sweep.collect(study), packing().collect(study))) {
            assertThat(String.join(",", results.columns()))
                    .isEqualTo(
                            "t,expectation,variance,d_t,expectation_2,variance_2,d2_t,probability_0,probability_1,seconds,error");
            assertThat(results.text("t")).containsExactly("-1", "-0.5", "0", "0.5", "1");
            assertColumn(results, "expectation", t -> Math.cos(2 * t), 1e-14);
            assertColumn(results, "d2_t", t -> -2 * Math.cos(2 * t), 1e-14);
            assertColumn(results, "variance_2", t -> Math.pow(Math.cos(2 * t), 2), 1e-14);
            assertColumn(results, "probability_1", t -> Math.pow(Math.sin(t), 2), 1e-14);
        }
    }

    @Test
    void parametersWorkUnderNoiseAndAFailedPointIsNaN() {
        Study.Builder study =
                Study.builder(TURN).observable(Observable.parse("Z0")).axis("t", 0, 1);
        SweepResults noisy = sweep.collect(study.option("depolarizing", 0.3).build());
        assertColumn(noisy, "expectation", t -> 0.6 * Math.cos(2 * t), 0.1);
        SweepResults failing = sweep.collect(study.axis("trajectories", 5, 0).build());
        assertThat(failing.values("expectation")[1]).isNaN();
        assertThat(failing.text("error").get(1)).contains("at least 1, not 0");
        assertThatThrownBy(() -> failing.values("energy")).hasMessageContaining("expectation");
        assertThatThrownBy(() ->
                        sweep.collect(study.range("seed", 0, 1e9, 1_000_000_001).build()))
                .hasMessageContaining("write them to a file");
    }

    @Test
    void everyPointWithARefusedOptionFails() {
        Study study = Study.builder(TURN)
                .option("observable", "Z0")
                .axis("param", List.of("t=0", "u=1"))
                .axis("seed", 1, 2)
                .build();
        assertThat(packing().collect(study).text("error"))
                .map(error -> error.contains("no parameter u"))
                .containsExactly(false, false, true, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCancelledSweepResumesUnlessItsCircuitDiffers(boolean byInterrupt) {
        Path out = folder.resolve("out.csv");
        Study study = shots(TURN);
        Sweep cancelling = byInterrupt
                ? Sweep.builder()
                        .progress(_ -> Thread.currentThread().interrupt())
                        .build()
                : Sweep.builder().cancelWhen(() -> Files.exists(out)).build();
        assertThatThrownBy(() -> cancelling.run(study, out, Sweep.IfExists.REFUSE))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isEqualTo(byInterrupt);
        assertThat(SweepResults.read(out).size()).isOne();
        Circuit other = Circuit.builder(2).ry(Angle.parameter("t").times(3), 0).build();
        assertThatThrownBy(() -> sweep.run(shots(other), out, Sweep.IfExists.RESUME))
                .hasMessageContaining("have changed");
        assertThat(sweep.run(shots(TURN), out, Sweep.IfExists.RESUME).resumed()).isOne();
        assertThat(SweepResults.read(out).text("expectation"))
                .hasSize(50)
                .isEqualTo(sweep.collect(study).text("expectation"));
    }

    @Test
    void filesThatOptionsNameTravelAndAreFingerprinted() throws IOException {
        Files.createDirectory(folder.resolve("sub"));
        Files.writeString(folder.resolve("c.qasm"), "OPENQASM 3; qubit[2] q; x q[1];");
        Files.writeString(folder.resolve("h,1.txt"), "2 [Z0]");
        Files.writeString(folder.resolve("sub/h,1.txt"), "3 * Z(1)");
        try (Simulator simulator = Simulator.builder().build()) {
            StateFiles.writeNpy(simulator.newState(2), folder.resolve("zero.npy"));
            StateFiles.writeNpy(simulator.run(Circuit.builder(2).x(0).build()), folder.resolve("one.npy"));
        }
        Study study = Study.parse("""
                {"job": "run", "inputs": ["c.qasm"], "options": {"observable_file": ["h,1.txt", "sub/h,1.txt"]},
                 "grid": {"state-in": ["zero.npy", "one.npy", "c.qasm"]}}""", folder);
        for (SweepResults results :
                List.of(sweep.collect(study.withSeed(1)), packing().collect(study))) {
            assertThat(results.values("expectation")).startsWith(2, -2);
            assertThat(results.values("expectation_2")).startsWith(-3, -3);
            assertThat(results.text("error").get(2)).startsWith("c.qasm: it is not a .npy");
        }
        assertThatThrownBy(() -> sweep.run(study, folder.resolve("one.npy"), Sweep.IfExists.OVERWRITE))
                .hasMessageContaining("one of the study's inputs");
        Path out = folder.resolve("out.csv");
        sweep.run(study, out, Sweep.IfExists.REFUSE);
        Files.writeString(folder.resolve("sub/h,1.txt"), "4 * Z(1)");
        assertThatThrownBy(() -> sweep.run(study, out, Sweep.IfExists.RESUME)).hasMessageContaining("have changed");
    }

    @Test
    void aParameterStillWinsOverAnOptionOfItsName() {
        Circuit circuit = Circuit.builder(1).rx(Angle.parameter("state_in"), 0).build();
        Study study = Study.builder(circuit)
                .option("observable", "Z0")
                .range("state_in", 0, Math.PI, 2)
                .build();
        assertThat(packing().collect(study).values("expectation")).containsExactly(new double[] {1, -1}, within(1e-14));
    }

    private static Study shots(Circuit circuit) {
        return Study.builder(circuit)
                .observable(Observable.parse("Z0 + X0"))
                .option("estimate-shots", 100)
                .range("t", 0, 1, 50)
                .seed(3)
                .build();
    }

    /** Computes from the packed study alone, as a worker on another machine does. */
    private Sweep packing() {
        return Sweep.builder()
                .executor((packed, first, end, sink) -> {
                    try (PointRunner runner = packed.unpack(folder.resolve("worker"))) {
                        sink.accept(runner.run(first, (int) (end - first)));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .build();
    }

    private static void assertColumn(SweepResults results, String column, DoubleUnaryOperator ofT, double tolerance) {
        assertThat(results.values(column))
                .containsExactly(Arrays.stream(results.values("t")).map(ofT).toArray(), within(tolerance));
    }
}
