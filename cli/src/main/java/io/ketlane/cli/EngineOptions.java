package io.ketlane.cli;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every simulating command shares. */
final class EngineOptions {
    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: every processor).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of everything random (default: 0).")
    @Nullable
    Long seed;

    @Option(names = "--backend", paramLabel = "auto|vector|scalar", description = "The kernels to use (default: auto).")
    Backend backend = Backend.AUTO;

    @Option(names = "--blas", paramLabel = "auto|off|PATH", description = "The BLAS to use (default: auto).")
    String blas = "auto";

    long seed() {
        return seed == null ? 0 : seed;
    }

    /** The kernels that these options lead to, for a job that makes its own simulators. This checks every option. */
    Backend resolvedBackend() {
        try (Simulator simulator = simulator(Precision.F64)) {
            return simulator.backend();
        }
    }

    Simulator simulator(Precision precision) {
        Simulator.Builder builder =
                Simulator.builder().threads(threads).backend(backend).precision(precision);
        return switch (blas) {
            case "auto" -> builder.build();
            case "off" -> builder.withoutBlas().build();
            default -> builder.blas(Path.of(blas)).build();
        };
    }
}
