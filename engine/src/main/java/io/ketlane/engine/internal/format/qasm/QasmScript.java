package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.source.StepBudget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A program that has to be interpreted as it is simulated.
 *
 * @param countsQubits whether a shot's outcome is all the qubits, since no measurement is stored in a counted bit
 */
record QasmScript(
        Parsed source, Map<String, Double> inputs, String place, int qubits, boolean countsQubits, BitSet touched)
        implements Script {
    /** A whole program, with its includes in place. */
    record Parsed(String name, List<Statement> statements, Overview overview) {}

    /** The circuit of a program whose operations could not be listed from this place on. */
    static Circuit circuit(Parsed source, Map<String, Double> inputs, String place) {
        Overview overview = source.overview;
        StepBudget budget = new StepBudget();
        Interpreter interpreter = new Interpreter(new Recorder(budget), overview, budget, inputs);
        source.statements.forEach(interpreter::declare);
        Registers registers = interpreter.registers;
        int qubits = registers.qubits() > 0 ? registers.qubits() : overview.physicalQubits();
        boolean countsQubits = registers.classical().isEmpty() || (qubits > 0 && !overview.keepsMeasurement());
        List<String> warnings = new ArrayList<>(overview.warnings().general());
        if (qubits == 0 && overview.isVersion3()) {
            warnings.add(source.name + ": the program declares no qubits, so it runs beside one idle qubit");
            qubits = 1;
        }
        List<Circuit.Register> counted =
                countsQubits ? List.of(new Circuit.Register("all", qubits)) : registers.classical();
        Script script = new QasmScript(source, inputs, place, qubits, countsQubits, touched(registers, overview));
        Circuit empty = Listing.start(source.name, qubits, counted, interpreter.declarations.parameters)
                .build();
        Extras extras = new Extras(
                script, new BitSet(), List.copyOf(warnings), overview.warnings().ofGlobalPhase());
        return CircuitExtras.withBinder(CircuitExtras.with(empty, extras), values -> bind(source, values));
    }

    @Override
    public Ending run(Machine machine) {
        LiveRun run = new LiveRun(machine);
        source.statements.forEach(new Interpreter(run, source.overview, new StepBudget(), inputs)::run);
        return countsQubits
                ? new Ending(
                        new BitSet(),
                        IntStream.range(0, qubits)
                                .mapToObj(qubit -> new Operation.Measure(qubit, qubit))
                                .toList(),
                        true)
                : run.ending();
    }

    /** The circuit at these inputs, which may turn out to be a plain list. */
    private static Circuit bind(Parsed source, Map<String, Double> values) {
        Map<String, Double> known = Map.copyOf(values);
        Listing listing = new Listing(source.overview, known);
        try {
            source.statements.forEach(listing::add);
            return listing.circuit(source.name);
        } catch (Undecided byMeasurements) {
            return circuit(source, known, listing.place());
        }
    }

    private static BitSet touched(Registers registers, Overview overview) {
        BitSet touched = new BitSet();
        registers
                .quantum()
                .forEach((name, members) -> IntStream.range(0, members.size())
                        .filter(i -> overview.mayTouch(name, i))
                        .map(members::get)
                        .forEach(touched::set));
        if (registers.quantum().isEmpty()) {
            IntStream.range(0, overview.physicalQubits())
                    .filter(qubit -> overview.mayTouch("$" + qubit, 0))
                    .forEach(touched::set);
        }
        return touched;
    }
}
