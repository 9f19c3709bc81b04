package io.ketlane.cli;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Optimization;
import io.ketlane.gloa.Optimizer;
import io.ketlane.internal.jobs.OptimizeOptions;
import io.ketlane.internal.jobs.command.Output;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Shorten a whole circuit, in a device's gates and on its coupling. Ctrl-C returns the best so far.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane optimize examples/adder.qasm --gates cx,sx,rz --qasm shorter.qasm"})
final class OptimizeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CIRCUIT", description = "An OpenQASM or qsim file, or - for standard input.")
    private Path file;

    @Mixin
    private OptimizeOptions options;

    @Option(names = "--qasm", paramLabel = "OUT", description = "Write the circuit.")
    private @Nullable Path qasm;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private Output output;

    @Override
    @SuppressWarnings("try")
    public Integer call() {
        Destinations.check(List.of(file), qasm);
        Backend backend;
        try (Simulator simulator = engine.simulator(Precision.F64)) {
            backend = simulator.backend();
        }
        Optimizer.Builder optimizer = options.optimizer(engine.threads, backend, engine.seed());
        Circuit circuit = CircuitFiles.read(file);
        circuit.warnings(false).forEach(output::warn);
        Optimization result;
        try (StatusLine status = new StatusLine(output.err());
                Interruption interruption = new Interruption()) {
            result = optimizer
                    .progress(count -> status.show(() -> count + " two-qubit gates so far"))
                    .build()
                    .optimize(circuit);
        }
        if (qasm != null) {
            CircuitFiles.writeQasm(result.circuit(), qasm);
        }
        print(result, backend);
        return 0;
    }

    private void print(Optimization result, Backend backend) {
        if (output.json) {
            Map<String, Object> json = OptimizeOptions.fields(result);
            json.put("seconds", result.seconds());
            output.printJson(json, backend);
            return;
        }
        output.printf(
                "%d two-qubit gates, from %d\n%d gates (%d T), depth %d, within %.1e of the original\n%d rounds in %.2f s\n",
                result.twoQubitGates(),
                result.twoQubitGatesBefore(),
                result.gates(),
                result.tCount(),
                result.circuit().depth(),
                result.errorBound(),
                result.rounds(),
                result.seconds());
    }
}
