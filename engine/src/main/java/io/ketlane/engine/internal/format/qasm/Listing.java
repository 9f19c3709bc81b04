package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.qasm.syntax.Warnings;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One attempt to list a program's operations. */
final class Listing {
    private final StepBudget budget = new StepBudget();
    private final Recorder recorder = new Recorder(budget);
    private final Overview overview;
    private final Interpreter interpreter;
    private @Nullable Token current;

    Listing(Overview overview, Map<String, Double> inputs) {
        this.overview = overview;
        interpreter = new Interpreter(recorder, overview, budget, inputs);
    }

    /** Throws {@link Undecided} if the attempt fails. */
    void add(Statement statement) {
        current = statement.at();
        interpreter.run(statement);
    }

    /** Where the attempt failed. */
    String place() {
        return Objects.requireNonNull(current).place();
    }

    Circuit circuit(String source) {
        Registers registers = interpreter.registers;
        if (registers.qubits() == 0 && overview.isVersion3() && current != null) {
            // Only a script can count bits that no measurement has set.
            throw new Undecided();
        }
        Circuit.Builder circuit =
                start(source, registers.qubits(), registers.classical(), interpreter.declarations.parameters);
        List<Operation> operations = recorder.operations();
        BitSet dropped = IdleGates.unseen(operations, registers.qubits());
        for (int i = dropped.nextClearBit(0); i < operations.size(); i = dropped.nextClearBit(i + 1)) {
            circuit.add(operations.get(i));
        }
        Warnings warnings = overview.warnings();
        return CircuitExtras.with(
                circuit.build(),
                new Extras(null, recorder.preset(), warnings.general(), warnings.ofGlobalPhase())
                        .withBarriers(recorder.barriers().inCircuit(registers.qubits(), dropped)));
    }

    static Circuit.Builder start(String source, int qubits, List<Circuit.Register> registers, List<String> parameters) {
        if (qubits == 0) {
            throw new InvalidInputException(source + ": the circuit declares no qubits");
        }
        Circuit.Builder circuit = Circuit.builder(qubits);
        registers.forEach(register -> circuit.register(register.name(), register.size()));
        parameters.forEach(circuit::parameter);
        return circuit;
    }
}
