package io.ketlane.cli;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.format.CircuitDrawing;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.support.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Draw a circuit file, or convert it to OpenQASM.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane draw examples/bell.qasm --svg bell.svg"})
final class DrawCommand implements Runnable {
    static final int WIDTH = 100;

    @Parameters(paramLabel = "CIRCUIT", description = "OpenQASM 2 or 3, or qsim's format; - for standard input.")
    private Path file;

    @Option(names = "--width", paramLabel = "N", description = "The text's width in characters (default: 100).")
    private int width = WIDTH;

    @Option(names = "--svg", paramLabel = "OUT", description = "Also write it as an image.")
    private @Nullable Path svg;

    @Option(
            names = "--qasm",
            paramLabel = "OUT",
            description = "Also write it as OpenQASM 2, or 3 where that cannot say it.")
    private @Nullable Path qasm;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        Destinations.check(List.of(file), svg, qasm);
        Circuit circuit = CircuitFiles.read(file);
        circuit.warnings(false)
                .forEach(new Output(
                        spec.commandLine().getOut(), spec.commandLine().getErr())::warn);
        if (qasm != null) {
            CircuitFiles.writeQasm(circuit, qasm);
        }
        if (svg != null) {
            AtomicFile.write(svg, CircuitDrawing.svg(circuit), InvalidInputException::new);
        }
        spec.commandLine().getOut().print(CircuitDrawing.text(circuit, width));
    }
}
