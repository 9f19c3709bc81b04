package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.format.qasm.Syntax.Call;
import io.ketlane.engine.internal.format.qasm.Syntax.Modifier;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds gate definitions, and expands a call with its modifiers into the engine's gates. */
final class GateExpander {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_OPERANDS = 1_000;

    /** A call in a body. Its gate is looked up when the body is defined, so no definition can reach itself. */
    private record Inner(Call call, Known gate, int[] operands) {}

    /** Either a primitive, or a body; an opaque gate has neither. */
    private record Known(
            int parameters,
            int qubits,
            BuiltInGates.@Nullable Primitive primitive,
            List<Token> names,
            @Nullable List<Inner> body,
            double size,
            int depth) {}

    private final Map<String, Known> defined = new HashMap<>();
    private final Values globals;
    private final StepBudget budget;
    private final @Nullable GateExpander library;

    GateExpander(Values globals, StepBudget budget) {
        this(globals, budget, new GateExpander(Values.BUILT_IN, budget, null));
    }

    private GateExpander(Values globals, StepBudget budget, @Nullable GateExpander library) {
        this.globals = globals;
        this.budget = budget;
        this.library = library;
        if (library == null) {
            BuiltInGates.PRIMITIVES.forEach((name, gate) -> defined.put(
                    name, new Known(gate.parameters(), gate.controls() + gate.targets(), gate, List.of(), null, 1, 0)));
            new StatementParser(BuiltInGates.COMPOSITES, "the standard gates")
                    .parse(statement -> define((Syntax.Definition) statement));
        }
    }

    /** A file's own definition hides a built-in one, since Qiskit defines some gates that others take as known. */
    void define(Syntax.Definition definition) {
        Token name = definition.at();
        if (defined.containsKey(name.text())) {
            throw name.error("the gate " + name.quoted() + " is already defined");
        }
        requireDistinct(definition.parameters());
        requireDistinct(definition.qubits());
        List<String> qubits = definition.qubits().stream().map(Token::text).toList();
        List<Inner> body = new ArrayList<>();
        double size = 1;
        int depth = 1;
        for (Syntax.Statement statement : definition.body() == null ? List.<Syntax.Statement>of() : definition.body()) {
            if (statement instanceof Call call) {
                if (call.at().is(name.text())) {
                    throw call.at().error("the gate " + name.quoted() + " is recursive");
                }
                Known gate = find(call.at());
                body.add(new Inner(
                        call,
                        gate,
                        call.operands().stream()
                                .mapToInt(operand -> position(operand, qubits))
                                .toArray()));
                size += gate.size;
                depth = Math.max(depth, gate.depth + 1 + call.modifiers().size());
            } else if (!(statement instanceof Syntax.Barrier)) {
                throw statement.at().error("a gate's body may hold only gates");
            }
        }
        if (depth > MAX_DEPTH) {
            throw name.error("gate definitions nest deeper than the limit of " + MAX_DEPTH);
        }
        // An opaque declaration of a known gate only announces it.
        if (definition.body() != null || library == null || !library.defined.containsKey(name.text())) {
            List<Token> parameters = definition.parameters();
            defined.put(
                    name.text(),
                    new Known(
                            parameters.size(),
                            qubits.size(),
                            null,
                            parameters,
                            definition.body() == null ? null : body,
                            size,
                            depth));
        }
    }

    void expand(Call call, Values values, List<Integer> operands, Consumer<Unitary> out) {
        Known gate = find(call.at());
        budget.require(gate.size, call.at());
        expand(call, gate, values, operands, List.of(), out);
    }

    private void expand(
            Call call, Known gate, Values values, List<Integer> operands, List<Control> outer, Consumer<Unitary> out) {
        Token at = call.at();
        if (operands.size() > MAX_OPERANDS) {
            throw at.error("a gate has more than the limit of " + MAX_OPERANDS + " qubits");
        } else if (operands.size() > 1 && new HashSet<>(operands).size() < operands.size()) {
            throw at.error(at.quoted() + " is given the same qubit twice");
        }
        List<Control> controls = new ArrayList<>(outer);
        long taken = 0;
        for (Modifier modifier : call.modifiers()) {
            if (modifier.at().text().endsWith("ctrl")) {
                long count = modifier.argument() == null ? 1 : values.integer(modifier.argument());
                if (count < 1) {
                    throw modifier.at().error("the number of controls must be positive");
                }
                for (long i = taken; i < Math.min(taken + count, operands.size()); i++) {
                    controls.add(
                            new Control(operands.get((int) i), modifier.at().is("ctrl")));
                }
                taken += count;
            }
        }
        if (call.arguments().size() != gate.parameters) {
            throw at.error(at.quoted() + " takes " + gate.parameters + " parameters, not "
                    + call.arguments().size());
        } else if (operands.size() != taken + gate.qubits) {
            throw at.error(at.quoted() + " takes " + (taken + gate.qubits) + " qubits, not " + operands.size());
        }
        List<Angle> angles = new ArrayList<>(gate.parameters);
        call.arguments().forEach(argument -> angles.add(values.angle(argument)));
        List<Integer> targets = operands.subList((int) taken, operands.size());
        if (call.modifiers().isEmpty()) {
            apply(at, gate, angles, targets, controls, out);
            return;
        }
        List<Unitary> gates = new ArrayList<>();
        apply(at, gate, angles, targets, List.of(), gates::add);
        for (Modifier modifier : call.modifiers().reversed()) {
            gates = modified(gates, modifier, targets, values);
        }
        for (Unitary inner : gates) {
            List<Control> all = new ArrayList<>(controls);
            all.addAll(inner.controls());
            out.accept(new Unitary(inner.gate(), inner.targets(), all));
        }
    }

    private void apply(
            Token at,
            Known gate,
            List<Angle> angles,
            List<Integer> qubits,
            List<Control> controls,
            Consumer<Unitary> out) {
        budget.spend(1, at);
        if (gate.primitive != null) {
            int own = gate.primitive.controls();
            List<Control> all = new ArrayList<>(controls);
            qubits.subList(0, own).forEach(qubit -> all.add(new Control(qubit, true)));
            out.accept(new Unitary(gate.primitive.gate().apply(angles), qubits.subList(own, qubits.size()), all));
            return;
        } else if (gate.body == null) {
            throw at.error("the opaque gate " + at.quoted() + " has no definition to simulate");
        }
        Map<String, Angle> arguments = new HashMap<>();
        for (int i = 0; i < angles.size(); i++) {
            arguments.put(gate.names.get(i).text(), angles.get(i));
        }
        Values scope = new Values(arguments, globals);
        for (Inner inner : gate.body) {
            List<Integer> operands = new ArrayList<>(inner.operands.length);
            for (int position : inner.operands) {
                operands.add(qubits.get(position));
            }
            expand(inner.call, inner.gate, scope, operands, controls, out);
        }
    }

    private List<Unitary> modified(List<Unitary> gates, Modifier modifier, List<Integer> targets, Values values) {
        Token at = modifier.at();
        if (at.text().endsWith("ctrl")) {
            return gates;
        }
        double power = modifier.argument() == null ? -1 : values.constant(modifier.argument());
        if (power != Math.rint(power)) {
            budget.spend(FractionalPower.STEPS, at);
            Gate root = at.locate(() -> FractionalPower.of(gates, targets, power));
            return List.of(new Unitary(root, targets, List.of()));
        }
        budget.require(Math.abs(power) * Math.max(1, gates.size()), at);
        budget.spend(Math.max(0, (long) Math.abs(power) - 1) * Math.max(1, gates.size()), at);
        List<Unitary> once = power < 0
                ? at.locate(
                        () -> gates.reversed().stream().map(Unitary::inverse).toList())
                : gates;
        List<Unitary> repeated = new ArrayList<>();
        for (int i = 0; i < Math.abs(power); i++) {
            repeated.addAll(once);
        }
        return repeated;
    }

    private Known find(Token name) {
        Known gate = defined.get(name.text());
        if (gate == null && library == null) {
            throw name.error("the gate " + name.quoted() + " is not defined");
        }
        return gate != null ? gate : Objects.requireNonNull(library).find(name);
    }

    private static int position(Syntax.Reference operand, List<String> qubits) {
        int position = qubits.indexOf(operand.at().text());
        if (position < 0 || operand.selection() != null) {
            throw operand.at().error("a gate's body may use only its own qubits, without an index");
        }
        return position;
    }

    private static void requireDistinct(List<Token> names) {
        HashSet<String> seen = new HashSet<>();
        for (Token name : names) {
            if (!seen.add(name.text()) || seen.size() > MAX_OPERANDS) {
                throw name.error(name.quoted() + " appears twice, or passes the limit of " + MAX_OPERANDS + " names");
            }
        }
    }
}
