package io.ketlane.cli;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Optimization;
import io.ketlane.internal.jobs.OptimizeJob;
import io.ketlane.internal.jobs.OptimizeRequest;
import io.ketlane.internal.jobs.OptimizeResult;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.options.OptimizeOptions;
import java.nio.file.Path;
import java.util.List;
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
        Backend backend = engine.resolvedBackend();
        Circuit circuit = CircuitFiles.read(file);
        circuit.warnings(false).forEach(output::warn);
        OptimizeRequest request = options.request(circuit, engine.seed());
        OptimizeResult result;
        try (StatusLine status = new StatusLine(output.err());
                Interruption interruption = new Interruption()) {
            result = OptimizeJob.run(
                    request, engine.threads, backend, count -> status.show(() -> count + " two-qubit gates so far"));
        }
        if (qasm != null) {
            CircuitFiles.writeQasm(result.optimization().circuit(), qasm);
        }
        if (output.json) {
            output.printJson(result.json(), backend);
        } else {
            print(result.optimization());
        }
        return 0;
    }

    private void print(Optimization result) {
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
