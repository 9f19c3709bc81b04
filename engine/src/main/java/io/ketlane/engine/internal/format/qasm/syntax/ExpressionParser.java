package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Selection;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses expressions, by precedence climbing, and types. */
final class ExpressionParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_TERMS = 1_000;
    private static final int MAX_DIMENSIONS = 7;
    private static final int POWER = 12;

    private static final Map<String, Type.Kind> TYPES = Map.of(
            "bool",
            Type.Kind.BOOL,
            "bit",
            Type.Kind.BIT,
            "int",
            Type.Kind.INT,
            "uint",
            Type.Kind.UINT,
            "angle",
            Type.Kind.ANGLE,
            "float",
            Type.Kind.FLOAT,
            "complex",
            Type.Kind.COMPLEX,
            "duration",
            Type.Kind.DURATION,
            "stretch",
            Type.Kind.DURATION,
            "qubit",
            Type.Kind.QUBIT);

    private final Lexer lexer;
    private final Overview overview;

    /** In the arguments of an OpenQASM 2 gate, every number is real, and ^ is a power. */
    private boolean reals;

    private boolean inArguments;
    private int depth;
    private int terms;

    ExpressionParser(Lexer lexer, Overview overview) {
        this.lexer = lexer;
        this.overview = overview;
    }

    static boolean isType(Token word) {
        return word.type() == Token.Category.NAME && (TYPES.containsKey(word.text()) || word.is("array"));
    }

    Expression expression() {
        terms = depth == 0 ? 0 : terms;
        return climb(1, null);
    }

    /** The rest of an expression that starts with this. */
    Expression continued(Expression start) {
        terms = 0;
        return climb(1, indexed(start));
    }

    /** What may follow an equals sign: an expression, a measurement, or an array in braces. */
    Expression value() {
        Token token = lexer.peek();
        if (lexer.accept("measure")) {
            overview.keepsMeasurement = true;
            return new Syntax.MeasureExpression(token, idleOperand());
        } else if (!lexer.accept("{")) {
            Expression value = expression();
            if (lexer.peek().type() == Token.Category.NAME
                    && lexer.peek().line() == token.line()
                    && (value instanceof Syntax.Name || value instanceof Syntax.Invocation)) {
                throw token.error(
                        token.quoted()
                                + " is given qubits and returns a value, which only a 'defcal' can define; pulses are not supported");
            }
            return value;
        }
        enter();
        List<Expression> values = new ArrayList<>();
        while (!lexer.peek().is("}")) {
            terms = 0;
            values.add(value());
            if (!lexer.accept(",")) {
                break;
            }
        }
        lexer.expect("}");
        depth--;
        return new Syntax.Elements(token, values);
    }

    /** What a gate or a modifier has in brackets, if anything. */
    List<Expression> arguments() {
        if (!lexer.accept("(")) {
            return List.of();
        }
        reals = !overview.version3;
        inArguments = true;
        List<Expression> arguments = listUntil(")");
        reals = false;
        inArguments = false;
        return arguments;
    }

    /** Expressions between commas, up to and including a closing symbol. */
    List<Expression> listUntil(String closer) {
        List<Expression> values = new ArrayList<>();
        while (!lexer.peek().is(closer)) {
            values.add(expression());
            if (!lexer.accept(",")) {
                break;
            }
        }
        lexer.expect(closer);
        return values;
    }

    /** A name with any brackets. */
    Expression operand() {
        Expression operand = idleOperand();
        overview.mention(operand);
        return operand;
    }

    /** The same, for a statement that leaves a qubit at 0 if it finds it there. */
    Expression idleOperand() {
        Token name = lexer.expect(Token.Category.NAME, "a name");
        overview.name(name);
        return indexed(new Syntax.Name(name));
    }

    Expression indexed(Expression base) {
        Expression indexed = base;
        for (int count = 0; lexer.accept("["); count++) {
            if (count == MAX_DEPTH) {
                throw tooLarge();
            }
            List<Selection> selections = new ArrayList<>(1);
            do {
                selections.add(selection());
            } while (lexer.accept(",") && !lexer.peek().is("]"));
            lexer.expect("]");
            indexed = new Syntax.Index(base.at(), indexed, selections);
        }
        return indexed;
    }

    Selection selection() {
        Token at = lexer.peek();
        if (lexer.accept("{")) {
            return new Syntax.Listed(listUntil("}"));
        }
        Expression first = at.is(":") ? null : expression();
        if (first != null && !lexer.peek().is(":")) {
            return new Syntax.Single(first);
        }
        lexer.expect(":");
        Expression second = bound();
        return lexer.accept(":")
                ? new Syntax.Range(at, first, second, bound())
                : new Syntax.Range(at, first, null, second);
    }

    /** An expression in square brackets, if they follow. */
    @Nullable
    Expression designator() {
        if (!lexer.accept("[")) {
            return null;
        }
        Expression size = expression();
        lexer.expect("]");
        return size;
    }

    /** The type that starts with this word, which has been taken. */
    TypeName type(Token word) {
        overview.seeVersion3();
        if (word.is("array")) {
            return arrayType(word);
        }
        Type.Kind kind = TYPES.get(word.text());
        if (kind == null) {
            throw word.error("expected a type, found " + word.quoted());
        } else if (kind == Type.Kind.COMPLEX && lexer.accept("[")) {
            lexer.expect("float");
            Expression width = designator();
            lexer.expect("]");
            return new TypeName(word, kind, width, null);
        }
        return new TypeName(
                word, kind, kind == Type.Kind.BOOL || kind == Type.Kind.DURATION ? null : designator(), null);
    }

    private TypeName arrayType(Token word) {
        lexer.expect("[");
        Token base = lexer.take();
        if (base.is("array") || base.is("qubit")) {
            throw base.error("an array cannot hold " + base.quoted());
        }
        TypeName element = type(base);
        lexer.expect(",");
        boolean open = lexer.accept("#");
        if (open) {
            lexer.expect("dim");
            lexer.expect("=");
        }
        List<Expression> sizes = listUntil("]");
        if (sizes.isEmpty() || sizes.size() > MAX_DIMENSIONS) {
            throw word.error("an array has 1 to " + MAX_DIMENSIONS + " dimensions");
        }
        return new TypeName(word, element.kind(), element.width(), open ? List.of() : sizes);
    }

    private @Nullable Expression bound() {
        Token next = lexer.peek();
        return next.is(":") || next.is("]") || next.is(",") ? null : expression();
    }

    private Expression climb(int least, @Nullable Expression start) {
        enter();
        Expression left = start == null ? primary() : start;
        for (int level = precedence(lexer.peek()); level >= least; level = precedence(lexer.peek())) {
            Token operator = lexer.take();
            if (level == POWER) {
                operator =
                        new Token(Token.Category.SYMBOL, "**", operator.source(), operator.line(), operator.column());
            }
            Syntax.Binary binary = new Syntax.Binary(operator, left, climb(level == POWER ? level : level + 1, null));
            if (inArguments) {
                overview.argument(binary);
            }
            overview.warnings.checkSign(binary);
            left = binary;
        }
        depth--;
        return left;
    }

    private void enter() {
        if (++depth > MAX_DEPTH || ++terms > MAX_TERMS) {
            throw tooLarge();
        }
    }

    private InvalidInputException tooLarge() {
        return lexer.peek()
                .error("the expression passes the limit of " + MAX_DEPTH + " levels or " + MAX_TERMS + " terms");
    }

    private Expression primary() {
        Token token = lexer.take();
        if (token.type() == Token.Category.NUMBER) {
            return new Syntax.Literal(
                    token,
                    Literals.isUnit(lexer.peek())
                            ? Literals.withUnit(token, lexer.take())
                            : Literals.number(token, reals));
        } else if (token.type() == Token.Category.STRING) {
            return indexed(new Syntax.Literal(token, Literals.bits(token)));
        } else if (token.is("-") || token.is("+") || token.is("!") || token.is("~")) {
            return new Syntax.Unary(token, climb(POWER, null));
        } else if (token.is("(")) {
            return indexed(bracketed());
        } else if (token.type() != Token.Category.NAME) {
            throw token.error("expected a number, a name or '(', found " + token.quoted());
        } else if (isType(token)
                && (lexer.peek().is("(") || (overview.version3 && lexer.peek().is("[")))) {
            return cast(type(token));
        } else if (lexer.accept("(")) {
            return token.is("durationof") ? durationOf(token) : indexed(new Syntax.Invocation(token, listUntil(")")));
        }
        overview.name(token);
        Expression reference = indexed(new Syntax.Name(token));
        overview.mention(reference);
        return reference;
    }

    Expression cast(TypeName type) {
        lexer.expect("(");
        return indexed(new Syntax.Cast(type.at(), type, bracketed()));
    }

    private Expression bracketed() {
        Expression inner = climb(1, null);
        lexer.expect(")");
        return inner;
    }

    /** Its statements are only timed, never run, so they are passed over. */
    private Expression durationOf(Token word) {
        lexer.expect("{");
        for (int open = 1; open > 0; ) {
            Token token = lexer.take();
            if (token.type() == Token.Category.END) {
                throw word.error("'durationof' has no closing '}'");
            }
            open += (token.is("{") ? 1 : 0) - (token.is("}") ? 1 : 0);
        }
        lexer.expect(")");
        return new Syntax.Literal(word, Value.Time.UNKNOWN);
    }

    private int precedence(Token token) {
        return token.type() != Token.Category.SYMBOL
                ? 0
                : switch (token.text()) {
                    case "++" -> 1;
                    case "||" -> 2;
                    case "&&" -> 3;
                    case "|" -> 4;
                    case "^" -> reals ? POWER : 5;
                    case "&" -> 6;
                    case "==", "!=" -> 7;
                    case "<", ">", "<=", ">=" -> 8;
                    case "<<", ">>" -> 9;
                    case "+", "-" -> 10;
                    case "*", "/", "%" -> 11;
                    case "**" -> POWER;
                    default -> 0;
                };
    }
}
