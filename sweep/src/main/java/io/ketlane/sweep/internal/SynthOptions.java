package io.ketlane.sweep.internal;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.files.MatrixFiles;
import io.ketlane.gloa.Coupling;
import io.ketlane.gloa.GateSet;
import io.ketlane.gloa.GloaOptions;
import io.ketlane.gloa.Synthesis;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.Targets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of synthesis, on the command line and in studies. */
public final class SynthOptions {
    private static final int MAX_QUBITS = 5;

    @Option(
            names = "--gates",
            paramLabel = "SET",
            description = "cx+u (default), cz+u, clifford+t, paper (default for gloa), or a list such as v,z,s,vdg.")
    private @Nullable String gates;

    @Option(
            names = "--coupling",
            paramLabel = "PAIRS",
            defaultValue = "all",
            description = "all (default), line, or pairs such as 0-1,1-2.")
    private String coupling = "";

    @Option(names = "--method", paramLabel = "memetic|gloa", description = "The search (default: memetic).")
    private Synthesizer.@Nullable Method method;

    @Option(names = "--fidelity", paramLabel = "F", description = "The trace fidelity to reach (default: 1 - 1e-12).")
    private @Nullable Double fidelity;

    @Option(
            names = "--max-gates",
            paramLabel = "N",
            description = "The most gates of any kind (default: 20 for gloa, else no limit).")
    private @Nullable Integer maxGates;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            defaultValue = "60",
            description = "Seconds until the best so far is returned (default: 60).")
    private double timeLimit;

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

    public Synthesizer.Builder synthesizer(int threads, Backend backend, long seed) {
        Synthesizer.Builder search = Synthesizer.builder()
                .threads(threads)
                .backend(backend)
                .seed(seed)
                .gloa(gloa())
                .coupling(Coupling.parse(coupling))
                .timeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
        Optional.ofNullable(gates).map(GateSet::parse).ifPresent(search::gates);
        Optional.ofNullable(method).ifPresent(search::method);
        Optional.ofNullable(fidelity).ifPresent(search::fidelity);
        Optional.ofNullable(maxGates).ifPresent(search::maxGates);
        Optional.ofNullable(patience).ifPresent(search::patience);
        return search;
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

    public static boolean isCircuit(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(qasm[23]?|qsim)(\\.gz)?");
    }

    /** The matrix of a matrix file or a circuit file, or if there is no such file, of a name. */
    public static ComplexMatrix target(Path file, String name) {
        if (!Files.exists(file) && !name.equals("-")) {
            return Targets.named(name)
                    .orElseThrow(() -> new InvalidInputException(
                            name + " is no file, nor one of the names " + String.join(", ", Targets.names())));
        } else if (!isCircuit(file)) {
            return MatrixFiles.readMatrix(file);
        }
        Circuit circuit = CircuitFiles.read(file);
        try (Simulator simulator =
                Simulator.builder().backend(Backend.SCALAR).withoutBlas().build()) {
            if (circuit.qubits() > MAX_QUBITS) {
                throw new InvalidInputException(
                        "a target has at most " + MAX_QUBITS + " qubits, not " + circuit.qubits());
            }
            return simulator.unitary(circuit);
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }

    /** A result under the names that JSON and CSV use. */
    public static Map<String, Object> fields(Synthesis result) {
        return Json.object(
                "fidelity", result.fidelity(),
                "gates", result.gates(),
                "two_qubit_gates", result.twoQubitGates(),
                "t_count", result.tCount(),
                "depth", result.circuit().depth(),
                "evaluations", result.evaluations(),
                "reached_goal", result.reachedGoal());
    }
}
