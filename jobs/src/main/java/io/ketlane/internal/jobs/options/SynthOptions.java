package io.ketlane.internal.jobs.options;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.GloaOptions;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.internal.jobs.SynthRequest;
import io.ketlane.internal.jobs.SynthTarget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of synthesis, on the command line and in studies. */
public final class SynthOptions {
    @Option(
            names = "--gates",
            paramLabel = "SET",
            description = "cx+u (default), cz+u, clifford+t, paper (default for gloa), or a list such as ecr,sx,rz,x.")
    private @Nullable String gates;

    @Option(names = "--coupling", paramLabel = "PAIRS", description = "all (default), line, or pairs such as 0-1,1-2.")
    private @Nullable String coupling;

    @Option(names = "--method", paramLabel = "memetic|gloa", description = "The search (default: memetic).")
    private Synthesizer.@Nullable Method method;

    @Option(names = "--fidelity", paramLabel = "F", description = "The trace fidelity to reach (default: 1 - 1e-12).")
    private @Nullable Double fidelity;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The greatest operator distance, up to a phase. It replaces the default fidelity.")
    private @Nullable Double epsilon;

    @Option(
            names = "--max-gates",
            paramLabel = "N",
            description = "The most gates of any kind (default: 20 for gloa, else no limit).")
    private @Nullable Integer maxGates;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "Seconds until the best so far is returned (default: 60).")
    private @Nullable Double timeLimit;

    @Option(
            names = "--patience",
            paramLabel = "X",
            description = "memetic: scales the search for a shorter circuit (default: 1).")
    private @Nullable Double patience;

    @Option(names = "--groups", paramLabel = "N", description = "gloa: groups (default: 15).")
    private @Nullable Integer groups;

    @Option(names = "--members", paramLabel = "N", description = "gloa: members of each group (default: 25).")
    private @Nullable Integer members;

    @Option(names = "--iterations", paramLabel = "N", description = "gloa: the most iterations (default: 10000).")
    private @Nullable Integer iterations;

    @Option(
            names = "--weights",
            paramLabel = "R",
            split = ",",
            description = "gloa: member, leader and random weights (default: 0.8,0.1,0.1).")
    private @Nullable List<Double> weights;

    @Option(
            names = "--transfers",
            paramLabel = "N",
            description = "gloa: the most transfers into a group (default: 2 x gates - 1).")
    private @Nullable Integer transfers;

    @Option(
            names = "--cost-weight",
            paramLabel = "W",
            description = "gloa: the weight of 1 / cost; Daskin and Kais use 0.1 (default: 0).")
    private @Nullable Double costWeight;

    @Option(
            names = "--mutation",
            paramLabel = "blend|choose",
            description = "gloa: how parameters mutate (default: blend).")
    private GloaOptions.@Nullable Mutation mutation;

    public SynthRequest request(SynthTarget target, long seed) {
        return SynthRequest.builder(target)
                .gloa(gloa())
                .coupling(coupling == null ? null : Coupling.parse(coupling))
                .timeLimit(duration(timeLimit))
                .gates(gates == null ? null : GateSet.parse(gates))
                .method(method)
                .fidelity(fidelity)
                .epsilon(epsilon)
                .maxGates(maxGates)
                .patience(patience)
                .seed(seed)
                .build();
    }

    static @Nullable Duration duration(@Nullable Double seconds) {
        return seconds == null ? null : Duration.ofNanos((long) (seconds * 1e9));
    }

    private GloaOptions gloa() {
        GloaOptions.Builder gloa = GloaOptions.builder();
        Optional.ofNullable(groups).ifPresent(gloa::groups);
        Optional.ofNullable(members).ifPresent(gloa::members);
        Optional.ofNullable(iterations).ifPresent(gloa::iterations);
        Optional.ofNullable(transfers).ifPresent(gloa::maxTransfers);
        Optional.ofNullable(costWeight).ifPresent(gloa::costWeight);
        Optional.ofNullable(mutation).ifPresent(gloa::mutation);
        if (weights != null && weights.size() != 3) {
            throw new InvalidInputException("--weights takes three numbers, not " + weights.size());
        }
        return (weights == null ? gloa : gloa.weights(weights.get(0), weights.get(1), weights.get(2))).build();
    }
}
