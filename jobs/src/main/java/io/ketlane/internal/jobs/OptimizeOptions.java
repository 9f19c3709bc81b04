package io.ketlane.internal.jobs;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.Optimization;
import io.ketlane.gloa.Optimizer;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.internal.jobs.format.Json;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for shortening a circuit, on the command line and in studies. */
public final class OptimizeOptions {
    @Option(
            names = "--gates",
            paramLabel = "SET",
            defaultValue = "cx+u",
            description = "cx+u (default), cz+u, clifford+t, or a list such as ecr,sx,rz,x.")
    private String gates = "";

    @Option(
            names = "--coupling",
            paramLabel = "PAIRS",
            defaultValue = "all",
            description = "all (default), line, or pairs such as 0-1,1-2.")
    private String coupling = "";

    @Option(
            names = "--method",
            paramLabel = "memetic|gloa",
            description = "What proposes layouts for blocks (default: memetic).")
    private Synthesizer.@Nullable Method method;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The operator distance that approximations may add up to (default: 1e-8).")
    private @Nullable Double epsilon;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            defaultValue = "60",
            description = "Seconds until the best so far is returned (default: 60).")
    private double timeLimit;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The most rounds, which unlike the time gives one result every time.")
    private @Nullable Integer rounds;

    @Option(names = "--patience", paramLabel = "X", description = "Scales the search after the last gain (default: 1).")
    private @Nullable Double patience;

    public Optimizer.Builder optimizer(int threads, Backend backend, long seed) {
        Optimizer.Builder optimizer = Optimizer.builder()
                .threads(threads)
                .backend(backend)
                .seed(seed)
                .gates(GateSet.parse(gates))
                .coupling(Coupling.parse(coupling))
                .timeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
        Optional.ofNullable(method).ifPresent(optimizer::method);
        Optional.ofNullable(epsilon).ifPresent(optimizer::epsilon);
        Optional.ofNullable(rounds).ifPresent(optimizer::rounds);
        Optional.ofNullable(patience).ifPresent(optimizer::patience);
        return optimizer;
    }

    public static Map<String, Object> fields(Optimization result) {
        return Json.object(
                "two_qubit_gates", result.twoQubitGates(),
                "two_qubit_gates_before", result.twoQubitGatesBefore(),
                "gates", result.gates(),
                "depth", result.circuit().depth(),
                "t_count", result.tCount(),
                "error_bound", result.errorBound(),
                "rounds", result.rounds());
    }
}
