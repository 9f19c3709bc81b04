package io.ketlane.internal.jobs.options;

import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.NoiseModel;
import io.ketlane.files.NoiseFiles;
import io.ketlane.internal.jobs.NoiseSettings;
import java.nio.file.Path;
import java.util.Objects;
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
            description = "Runs that average noise or mid-circuit outcomes (default: 1000).")
    private int trajectories = NoiseSettings.DEFAULT.trajectories();

    @Option(
            names = "--noise-file",
            paramLabel = "F.json",
            description = "Noise by gate and by qubit. The other options add to it.")
    @Nullable
    Path file;

    @Option(
            names = "--noise-method",
            paramLabel = "trajectories|density",
            description = "Average over runs, or be exact on up to 15 qubits (default: trajectories).")
    private NoiseMethod method = NoiseSettings.DEFAULT.method();

    /** A study asks for the model at every point, so its file is read only when the name changes. */
    private @Nullable Path fileRead;

    private NoiseModel fromFile = NoiseModel.NONE;

    NoiseSettings settings() {
        return new NoiseSettings(model(), method, trajectories);
    }

    NoiseModel model() {
        if (!Objects.equals(file, fileRead)) {
            fromFile = file == null ? NoiseModel.NONE : NoiseFiles.read(file);
            fileRead = file;
        }
        NoiseModel model = spec == null ? fromFile : fromFile.with(spec);
        model = depolarizing == null ? model : model.withDepolarizing(depolarizing);
        model = amplitudeDamping == null ? model : model.withAmplitudeDamping(amplitudeDamping);
        model = phaseDamping == null ? model : model.withPhaseDamping(phaseDamping);
        return readout == null ? model : model.withReadoutError(readout);
    }
}
