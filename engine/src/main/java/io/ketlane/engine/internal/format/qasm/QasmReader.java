package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.format.qasm.Registers.Operand;
import io.ketlane.engine.internal.format.qasm.Syntax.Statement;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs OpenQASM statements to collect a circuit. Loops are unrolled, and gate definitions expanded. */
public final class QasmReader {
    private final Includes includes;
    private final Registers registers = new Registers();
    private final StepBudget budget = new StepBudget();
    private final Values globals = new Values(new HashMap<>(), Values.BUILT_IN);
    private final GateExpander gates = new GateExpander(globals, budget);
    private final List<String> inputs = new ArrayList<>();
    private final List<Operation> operations = new ArrayList<>();

    private QasmReader(Includes includes) {
        this.includes = includes;
    }

    public static Circuit read(String text, String source, Includes includes) {
        QasmReader reader = new QasmReader(includes);
        reader.parse(text, source);
        if (reader.registers.qubits() == 0) {
            throw new InvalidInputException(source + ": the circuit declares no qubits");
        }
        Circuit.Builder circuit = Circuit.builder(reader.registers.qubits());
        reader.registers.classical().forEach(register -> circuit.register(register.name(), register.size()));
        reader.inputs.forEach(circuit::parameter);
        reader.operations.forEach(circuit::add);
        return circuit.build();
    }

    private void parse(String text, String source) {
        new StatementParser(text, source).parse(this::topLevel);
    }

    private void topLevel(Statement statement) {
        switch (statement) {
            case Syntax.Include(Token name) -> includes.include(name, this::parse);
            case Syntax.Definition definition -> gates.define(definition);
            case Syntax.Declaration declaration -> {
                requireNew(declaration.at());
                registers.declare(declaration, globals);
            }
            case Syntax.Alias alias -> {
                requireNew(alias.at());
                budget.spend(registers.alias(alias, globals), alias.at());
            }
            case Syntax.Input(Token name) -> {
                globals.names().put(requireNew(name), Angle.parameter(name.text()));
                inputs.add(name.text());
            }
            case Syntax.Constant(Token name, Syntax.Expression value) ->
                globals.names().put(requireNew(name), Angle.of(globals.constant(value)));
            default -> run(statement, globals, 1, operations);
        }
    }

    private String requireNew(Token name) {
        if (registers.has(name.text()) || globals.names().containsKey(name.text())) {
            throw name.error(name.quoted() + " is already declared");
        }
        return name.text();
    }

    /** {@code repeats} is how often the enclosing loops run this statement. */
    private void run(Statement statement, Values values, double repeats, List<Operation> out) {
        Token at = statement.at();
        switch (statement) {
            case Syntax.Call call ->
                broadcast(
                        at, operands(call.operands(), values), qubits -> gates.expand(call, values, qubits, out::add));
            case Syntax.Barrier barrier ->
                budget.spend(operands(barrier.operands(), values).size(), at);
            case Syntax.Reset reset ->
                broadcast(
                        at,
                        operands(List.of(reset.qubits()), values),
                        qubit -> add(new Operation.Reset(qubit.getFirst()), at, out));
            case Syntax.Measure measure -> {
                Operand qubits = registers.resolve(measure.qubits(), true, values);
                Operand bits = registers.resolve(measure.bits(), false, values);
                if (qubits.members().size() != bits.members().size()) {
                    throw at.error(qubits.members().size() + " qubits cannot be measured into "
                            + bits.members().size() + " bits");
                }
                broadcast(
                        at,
                        List.of(qubits, bits),
                        pair -> add(new Operation.Measure(pair.get(0), pair.get(1)), at, out));
            }
            case Syntax.If branch -> {
                Conditions.Block then = block(branch.then(), values, repeats);
                Conditions.Block otherwise = block(branch.otherwise(), values, repeats);
                out.addAll(new Conditions(registers, values, budget)
                        .branch(branch.condition(), then, otherwise)
                        .operations());
            }
            case Syntax.For loop -> unroll(loop, values, repeats, out);
            default -> throw at.error(at.quoted() + " can be declared only at the top level");
        }
    }

    private void unroll(Syntax.For loop, Values values, double repeats, List<Operation> out) {
        Values.Sequence sequence = values.sequence(loop.values());
        new StepBudget().require(repeats * sequence.size(), loop.at());
        for (long i = 0; i < sequence.size(); i++) {
            budget.spend(1, loop.at());
            Values scope = new Values(Map.of(loop.at().text(), sequence.at().apply(i)), values);
            loop.body().forEach(inner -> run(inner, scope, repeats * sequence.size(), out));
        }
    }

    private Conditions.Block block(List<Statement> statements, Values values, double repeats) {
        List<Operation> body = new ArrayList<>();
        long before = budget.used();
        statements.forEach(statement -> run(statement, values, repeats, body));
        return new Conditions.Block(List.copyOf(body), budget.used() - before);
    }

    private void add(Operation operation, Token at, List<Operation> out) {
        budget.spend(1, at);
        out.add(operation);
    }

    private List<Operand> operands(List<Syntax.Reference> references, Values values) {
        List<Operand> operands = new ArrayList<>(references.size());
        references.forEach(reference -> operands.add(registers.resolve(reference, true, values)));
        return operands;
    }

    /** Repeats a statement along its whole registers, which must be of one size. */
    private static void broadcast(Token at, List<Operand> operands, Consumer<List<Integer>> statement) {
        int size = -1;
        for (Operand operand : operands) {
            if (operand.whole() && size >= 0 && size != operand.members().size()) {
                throw at.error("registers of sizes " + size + " and "
                        + operand.members().size() + " cannot be paired");
            }
            size = operand.whole() ? operand.members().size() : size;
        }
        for (int i = 0; i < (size < 0 ? 1 : size); i++) {
            List<Integer> members = new ArrayList<>(operands.size());
            for (Operand operand : operands) {
                members.add(operand.members().get(operand.whole() ? i : 0));
            }
            statement.accept(members);
        }
    }
}
