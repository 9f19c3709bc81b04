package io.ketlane.bench.suite;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.Synthesis;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.Targets;
import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole synthesis: a short search for Toffoli, the decomposition of a 6-qubit unitary, or a rotation over Clifford+T. */
@State(Scope.Thread)
public class SynthesisBenchmark {
    @Param("search")
    public String kind;

    private Synthesizer synthesizer;
    private ComplexMatrix target;

    @Setup
    public void prepare() {
        Synthesizer.Builder options =
                Synthesizer.builder().threads(1).patience(0.05).timeLimit(Duration.ofDays(1));
        try (Simulator simulator = Fixtures.simulator("f64", "scalar", 1).build()) {
            target = switch (kind) {
                case "search" -> Targets.named("toffoli").orElseThrow();
                case "decomposition" -> Fixtures.dense(64);
                case "rotation" -> {
                    options.gates(GateSet.CLIFFORD_T).epsilon(1e-10);
                    yield Gate.rz(0.3).matrix();
                }
                default -> throw new IllegalArgumentException("no kind " + kind);
            };
            synthesizer = options.build();
            Fixtures.check(
                    simulator.unitary(synthesizer.synthesize(target).circuit()).traceFidelity(target), 1, 1e-11);
        }
    }

    @Benchmark
    public Synthesis synthesize(Work work) {
        work.add(1, 0, 0);
        return synthesizer.synthesize(target);
    }
}
