package io.ketlane.cli;

import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.machine.Processor;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Show the backend, the BLAS and the largest state.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane info --json"})
final class InfoCommand implements Runnable {
    @Mixin
    private EngineOptions engine;

    @Mixin
    private Output output;

    @Override
    public void run() {
        try (Simulator simulator = engine.simulator(Precision.F64);
                Simulator single = engine.simulator(Precision.F32)) {
            boolean narrow = simulator.vectorBits() > 0 && simulator.vectorBits() < 512 && Processor.hasAvx512();
            if (narrow) {
                output.warn(
                        "this processor has 512-bit vectors, but " + simulator.vectorBits()
                                + " bits are in use; start Java with -XX:UseAVX=3, and with no smaller ketlane.vectorBits or -XX:MaxVectorSize");
            }
            if (output.json) {
                output.printJson(
                        Json.object(
                                "version",
                                Main.Version.number(),
                                "java",
                                Runtime.version().toString(),
                                "vector_bits",
                                simulator.vectorBits(),
                                "wider_vectors_unused",
                                narrow,
                                "threads",
                                simulator.threads(),
                                "blas",
                                simulator.blas().orElse(null),
                                "max_qubits",
                                simulator.maxQubits()),
                        simulator.backend());
                return;
            }
            output.printf(
                    "Ketlane %s on Java %s\nbackend:    %s%s\nthreads:    %d\nBLAS:       %s\nmax qubits: %d in f64, %d in f32\n",
                    Main.Version.number(),
                    Runtime.version(),
                    simulator.backend().name().toLowerCase(Locale.ROOT),
                    simulator.vectorBits() > 0 ? ", " + simulator.vectorBits() + " bits" : "",
                    simulator.threads(),
                    simulator.blas().orElse("none"),
                    simulator.maxQubits(),
                    single.maxQubits());
        }
    }
}
