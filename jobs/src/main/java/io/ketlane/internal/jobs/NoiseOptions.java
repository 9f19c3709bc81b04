package io.ketlane.internal.jobs;

import io.ketlane.engine.NoiseModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Noise as one list, or channel by channel, which lets a study sweep a channel as a number. */
public final class NoiseOptions {
    @Option(
            names = "--noise",
            paramLabel = "SPEC",
            description = "Noise after every gate, such as depolarizing=0.01,readout=0.02.")
    private @Nullable String spec;

    @Option(names = "--depolarizing", paramLabel = "P", description = "One channel of --noise.")
    private @Nullable Double depolarizing;

    @Option(names = "--amplitude-damping", paramLabel = "P", description = "One channel of --noise.")
    private @Nullable Double amplitudeDamping;

    @Option(names = "--phase-damping", paramLabel = "P", description = "One channel of --noise.")
    private @Nullable Double phaseDamping;

    @Option(names = "--readout", paramLabel = "P", description = "One channel of --noise.")
    private @Nullable Double readout;

    @Option(
            names = "--trajectories",
            paramLabel = "N",
            defaultValue = "1000",
            description = "Runs that average noise or mid-circuit outcomes (default: 1000).")
    int trajectories = 1000;

    NoiseModel model() {
        NoiseModel model = spec == null ? NoiseModel.NONE : NoiseModel.parse(spec);
        model = depolarizing == null ? model : model.withDepolarizing(depolarizing);
        model = amplitudeDamping == null ? model : model.withAmplitudeDamping(amplitudeDamping);
        model = phaseDamping == null ? model : model.withPhaseDamping(phaseDamping);
        return readout == null ? model : model.withReadoutError(readout);
    }
}
