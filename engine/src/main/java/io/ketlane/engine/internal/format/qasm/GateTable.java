package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.StatementParser;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Call;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gates that a program can call: its own, and behind them the built-in ones. */
final class GateTable {
    static final int MAX_OPERANDS = 1_000;

    private static final int MAX_DEPTH = 100;

    /** Each is parsed when some file first calls it. */
    private static final Map<String, Known> BUILT_IN = new ConcurrentHashMap<>();

    sealed interface Part {}

    /** A call in a body. Its gate is looked up when the body is defined, so no definition can reach itself. */
    record Inner(Call call, Known gate, List<Integer> positions) implements Part {}

    record Loop(Syntax.For loop, List<Part> body) implements Part {}

    /** A barrier across these of the gate's qubits. */
    record Fence(List<Integer> positions) implements Part {}

    /**
     * Either a primitive, or a body; an opaque gate has neither.
     *
     * @param size the fewest calls that it expands to
     */
    record Known(
            int parameters,
            int qubits,
            BuiltInGates.@Nullable EngineGate primitive,
            List<Token> names,
            @Nullable List<Part> body,
            boolean builtIn,
            double size,
            int depth) {}

    private final Map<String, Known> defined = new HashMap<>();

    boolean isDefined(Token name) {
        return defined.containsKey(name.text());
    }

    /** A file's own definition hides a built-in one, since Qiskit defines some gates that others take as known. */
    void define(Syntax.Definition definition) {
        Token name = definition.at();
        if (isDefined(name)) {
            throw name.error("the gate " + name.quoted() + " is already defined");
        }
        if (UsualGates.contains(definition, this::isDefined)) {
            defined.put(name.text(), Objects.requireNonNull(builtIn(name.text())));
            return;
        }
        Known gate = compile(definition, false);
        Known standard = gate.body == null ? builtIn(name.text()) : null;
        // An opaque declaration of a known gate only announces it.
        if (standard == null || standard.parameters != gate.parameters || standard.qubits != gate.qubits) {
            defined.put(name.text(), gate);
        }
    }

    Known find(Token name) {
        Known gate = isDefined(name) ? defined.get(name.text()) : builtIn(name.text());
        if (gate == null) {
            throw name.error("the gate " + name.quoted() + " is not defined");
        }
        return gate;
    }

    private static @Nullable Known builtIn(String name) {
        Known known = BUILT_IN.get(name);
        if (known != null) {
            return known;
        }
        BuiltInGates.EngineGate primitive = BuiltInGates.ENGINE_GATES.get(name);
        String text = BuiltInGates.COMPOSITES.get(name);
        if (primitive != null) {
            BUILT_IN.put(
                    name,
                    new Known(
                            primitive.parameters(),
                            primitive.controls() + primitive.targets(),
                            primitive,
                            List.of(),
                            null,
                            true,
                            1,
                            0));
        } else if (text != null) {
            new StatementParser("gate " + text, "the built-in gate " + name, new Overview())
                    .parse(statement ->
                            BUILT_IN.put(name, new GateTable().compile((Syntax.Definition) statement, true)));
        }
        return BUILT_IN.get(name);
    }

    private Known compile(Syntax.Definition definition, boolean builtIn) {
        requireDistinct(definition.parameters());
        requireDistinct(definition.qubits());
        List<Part> body = definition.body() == null ? null : parts(definition.body(), definition);
        double size = 1;
        for (Part part : body == null ? List.<Part>of() : body) {
            size += part instanceof Inner inner ? inner.gate.size : 0;
        }
        int depth = 1 + (body == null ? 0 : depthOf(body));
        if (depth > MAX_DEPTH) {
            throw definition.at().error("gate definitions nest deeper than the limit of " + MAX_DEPTH);
        }
        return new Known(
                definition.parameters().size(),
                definition.qubits().size(),
                null,
                definition.parameters(),
                body,
                builtIn,
                size,
                depth);
    }

    private List<Part> parts(List<Statement> statements, Syntax.Definition definition) {
        List<String> qubits = definition.qubits().stream().map(Token::text).toList();
        List<Part> parts = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Call call) {
                if (call.at().is(definition.at().text())) {
                    throw call.at().error("the gate " + call.at().quoted() + " is recursive");
                }
                parts.add(new Inner(
                        call,
                        find(call.at()),
                        call.operands().stream()
                                .map(operand -> position(operand, qubits))
                                .toList()));
            } else if (statement instanceof Syntax.For loop) {
                parts.add(new Loop(loop, parts(loop.body(), definition)));
            } else if (statement instanceof Syntax.Block block) {
                parts.addAll(parts(block.body(), definition));
            } else if (statement instanceof Syntax.Idle idle && idle.at().is("barrier")) {
                parts.add(fence(idle, qubits));
            } else if (!(statement instanceof Syntax.Idle)) {
                throw statement.at().error("a gate's body may hold only gates and 'for' loops; a 'def' may hold more");
            }
        }
        return parts;
    }

    /** One that names none of the gate's qubits spans them all. */
    private static Fence fence(Syntax.Idle barrier, List<String> qubits) {
        List<Integer> named = barrier.operands().stream()
                .map(operand -> qubits.indexOf(operand.at().text()))
                .filter(position -> position >= 0)
                .distinct()
                .toList();
        return new Fence(
                named.isEmpty() ? IntStream.range(0, qubits.size()).boxed().toList() : named);
    }

    private static int depthOf(List<Part> parts) {
        int depth = 0;
        for (Part part : parts) {
            depth = Math.max(
                    depth,
                    switch (part) {
                        case Inner inner ->
                            inner.gate.depth + inner.call.modifiers().size();
                        case Loop loop -> 1 + depthOf(loop.body);
                        case Fence _ -> 0;
                    });
        }
        return depth;
    }

    private static int position(Expression operand, List<String> qubits) {
        int position = qubits.indexOf(operand.at().text());
        if (position < 0 || !(operand instanceof Syntax.Name)) {
            throw operand.at().error("a gate's body may use only its own qubits, without an index");
        }
        return position;
    }

    private static void requireDistinct(List<Token> names) {
        Set<String> seen = new HashSet<>();
        for (Token name : names) {
            if (!seen.add(name.text()) || seen.size() > MAX_OPERANDS) {
                throw name.error(name.quoted() + " appears twice, or passes the limit of " + MAX_OPERANDS + " names");
            }
        }
    }
}
