package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax tree of OpenQASM 2 and 3. Each node has the token that an error in it points at. */
public final class Syntax {
    private Syntax() {}

    public sealed interface Expression {
        Token at();
    }

    public record Literal(Token at, Value value) implements Expression {}

    public record Name(Token at) implements Expression {}

    /** One pair of brackets, with a selection for each dimension. Its token is that of its base. */
    public record Index(Token at, Expression base, List<Selection> selections) implements Expression {}

    public record Unary(Token at, Expression operand) implements Expression {}

    public record Binary(Token at, Expression left, Expression right) implements Expression {}

    public record Cast(Token at, TypeName type, Expression operand) implements Expression {}

    /** A call of a function or a subroutine. */
    public record Invocation(Token at, List<Expression> arguments) implements Expression {}

    public record MeasureExpression(Token at, Expression qubits) implements Expression {}

    /** An array in braces. */
    public record Elements(Token at, List<Expression> values) implements Expression {}

    public sealed interface Selection {}

    public record Single(Expression index) implements Selection {}

    public record Listed(List<Expression> values) implements Selection {}

    /** Both ends are included. */
    public record Range(
            Token at,
            @Nullable Expression first,
            @Nullable Expression step,
            @Nullable Expression last) implements Selection {}

    /** A scalar has no dimensions, and an array parameter whose sizes are left open has an empty list of them. */
    public record TypeName(
            Token at,
            Type.Kind kind,
            @Nullable Expression width,
            @Nullable List<Expression> dimensions) {}

    /** One of ctrl, negctrl, inv and pow. */
    public record Modifier(Token at, @Nullable Expression argument) {}

    public record Parameter(Token at, TypeName type, boolean readOnly) {}

    public record Case(List<Expression> labels, List<Statement> body) {}

    public enum Role {
        VARIABLE,
        CONSTANT,
        INPUT
    }

    public sealed interface Statement {
        Token at();
    }

    public record Include(Token at) implements Statement {}

    public record Declaration(
            Token at, Role role, TypeName type, @Nullable Expression value) implements Statement {}

    /** With {@code register}, even one part makes a register. */
    public record Alias(Token at, List<Expression> parts, boolean register) implements Statement {}

    /** A gate. An opaque one has no body. */
    public record Definition(
            Token at,
            List<Token> parameters,
            List<Token> qubits,
            @Nullable List<Statement> body) implements Statement {}

    public record Subroutine(
            Token at, List<Parameter> parameters, @Nullable TypeName result, List<Statement> body)
            implements Statement {}

    /** A call of a gate, or of a subroutine whose result is not used. */
    public record Call(Token at, List<Modifier> modifiers, List<Expression> arguments, List<Expression> operands)
            implements Statement {}

    /** A gate given by its matrix, whose first operand is the most significant. */
    public record Matrix(Token at, List<List<Expression>> rows, List<Expression> operands) implements Statement {}

    /** Its operator is what comes before the equals sign, as in {@code +=}, or nothing. */
    public record Assignment(Token at, Expression target, String operator, Expression value) implements Statement {}

    /** An expression whose value is dropped. */
    public record Evaluation(Token at, Expression value) implements Statement {}

    /** A barrier, a delay or a nop. It changes nothing, but its names must be known. */
    public record Idle(Token at, @Nullable Expression duration, List<Expression> operands) implements Statement {}

    public record Reset(Token at, Expression qubits) implements Statement {}

    /** A scope of its own, such as a box. */
    public record Block(Token at, List<Statement> body) implements Statement {}

    public record If(Token at, Expression condition, List<Statement> then, List<Statement> otherwise)
            implements Statement {}

    public record Switch(Token at, Expression subject, List<Case> cases, List<Statement> otherwise)
            implements Statement {}

    /** With {@code mayLeave}, a jump in its body could end it early. */
    public record For(Token at, @Nullable TypeName type, Selection values, List<Statement> body, boolean mayLeave)
            implements Statement {}

    public record While(Token at, Expression condition, List<Statement> body) implements Statement {}

    /** One of break, continue, return and end. */
    public record Jump(Token at, @Nullable Expression value) implements Statement {}
}
