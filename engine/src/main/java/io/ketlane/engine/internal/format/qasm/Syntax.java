package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.source.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax tree of OpenQASM 2 and 3. Each node has the token that an error in it points at. */
final class Syntax {
    private Syntax() {}

    sealed interface Expression {
        Token at();
    }

    record Literal(Token at) implements Expression {}

    /** A name, with the elements that it selects if it has brackets. */
    record Reference(Token at, @Nullable Selection selection) implements Expression {}

    /** A prefix operator or a function. */
    record Unary(Token at, Expression operand) implements Expression {}

    record Binary(Token at, Expression left, Expression right) implements Expression {}

    sealed interface Selection {}

    record Single(Expression index) implements Selection {}

    record Listed(List<Expression> values) implements Selection {}

    /** Both ends are included. */
    record Range(Expression first, @Nullable Expression step, Expression last) implements Selection {}

    /** One of ctrl, negctrl, inv and pow. */
    record Modifier(Token at, @Nullable Expression argument) {}

    sealed interface Statement {
        Token at();
    }

    record Include(Token at) implements Statement {}

    record Declaration(Token at, boolean quantum, @Nullable Expression size) implements Statement {}

    record Input(Token at) implements Statement {}

    record Constant(Token at, Expression value) implements Statement {}

    record Alias(Token at, List<Reference> parts) implements Statement {}

    /** An opaque gate has no body. */
    record Definition(
            Token at,
            List<Token> parameters,
            List<Token> qubits,
            @Nullable List<Statement> body) implements Statement {}

    record Call(Token at, List<Modifier> modifiers, List<Expression> arguments, List<Reference> operands)
            implements Statement {}

    record Barrier(Token at, List<Reference> operands) implements Statement {}

    record Measure(Token at, Reference qubits, Reference bits) implements Statement {}

    record Reset(Token at, Reference qubits) implements Statement {}

    record If(Token at, Expression condition, List<Statement> then, List<Statement> otherwise) implements Statement {}

    record For(Token at, Selection values, List<Statement> body) implements Statement {}
}
