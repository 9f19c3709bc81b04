package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.internal.jobs.OptimizeRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for shortening a circuit, on the command line and in studies. */
public final class OptimizeOptions {
    @Option(
            names = "--gates",
            paramLabel = "SET",
            description = "cx+u (default), cz+u, clifford+t, or a list such as ecr,sx,rz,x.")
    private @Nullable String gates;

    @Option(names = "--coupling", paramLabel = "PAIRS", description = "all (default), line, or pairs such as 0-1,1-2.")
    private @Nullable String coupling;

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
            description = "Seconds until the best so far is returned (default: 60).")
    private @Nullable Double timeLimit;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The most rounds, which unlike the time gives one result every time.")
    private @Nullable Integer rounds;

    @Option(names = "--patience", paramLabel = "X", description = "Scales the search after the last gain (default: 1).")
    private @Nullable Double patience;

    public OptimizeRequest request(Circuit circuit, long seed) {
        return OptimizeRequest.builder(circuit)
                .gates(gates == null ? null : GateSet.parse(gates))
                .coupling(coupling == null ? null : Coupling.parse(coupling))
                .timeLimit(SynthOptions.duration(timeLimit))
                .method(method)
                .epsilon(epsilon)
                .rounds(rounds)
                .patience(patience)
                .seed(seed)
                .build();
    }
}
