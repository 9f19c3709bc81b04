package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.Syntax.Selection;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;

/** Parses expressions by precedence climbing. */
final class ExpressionParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_TERMS = 1_000;
    private static final int POWER = 9;

    private final Lexer lexer;
    /** OpenQASM 2 writes a power as ^, which in OpenQASM 3 is exclusive or. */
    boolean caretIsPower = true;

    private int depth;
    private int terms;

    ExpressionParser(Lexer lexer) {
        this.lexer = lexer;
    }

    Expression expression() {
        terms = depth == 0 ? 0 : terms;
        return climb(1);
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

    Syntax.Reference reference() {
        return reference(lexer.expect(Token.Type.NAME, "a name"));
    }

    Syntax.Reference reference(Token name) {
        return new Syntax.Reference(name, lexer.accept("[") ? selection() : null);
    }

    /** What follows an opening bracket, up to and including the closing one. */
    Selection selection() {
        Selection selection;
        if (lexer.accept("{")) {
            selection = new Syntax.Listed(listUntil("}"));
        } else {
            Expression first = expression();
            if (lexer.accept(":")) {
                Expression second = expression();
                selection = lexer.accept(":")
                        ? new Syntax.Range(first, second, expression())
                        : new Syntax.Range(first, null, second);
            } else {
                selection = new Syntax.Single(first);
            }
        }
        lexer.expect("]");
        return selection;
    }

    private Expression climb(int least) {
        if (++depth > MAX_DEPTH || ++terms > MAX_TERMS) {
            throw lexer.peek()
                    .error("the expression passes the limit of " + MAX_DEPTH + " levels or " + MAX_TERMS + " terms");
        }
        Expression left = operand();
        for (int level = precedence(lexer.peek()); level >= least; level = precedence(lexer.peek())) {
            Token operator = lexer.take();
            if (level == POWER) {
                operator = new Token(Token.Type.SYMBOL, "**", operator.source(), operator.line(), operator.column());
            }
            left = new Syntax.Binary(operator, left, climb(level == POWER ? level : level + 1));
        }
        depth--;
        return left;
    }

    private Expression operand() {
        Token token = lexer.take();
        if (token.type() == Token.Type.NUMBER || token.type() == Token.Type.STRING) {
            return new Syntax.Literal(token);
        } else if (token.is("-") || token.is("+") || token.is("!") || token.is("~")) {
            return new Syntax.Unary(token, climb(POWER));
        } else if (token.is("(") || (token.type() == Token.Type.NAME && lexer.accept("("))) {
            Expression inner = climb(1);
            lexer.expect(")");
            return token.is("(") ? inner : new Syntax.Unary(token, inner);
        } else if (token.type() == Token.Type.NAME) {
            return reference(token);
        }
        throw token.error("expected a number, a name or '(', found " + token.quoted());
    }

    private int precedence(Token token) {
        return token.type() != Token.Type.SYMBOL
                ? 0
                : switch (token.text()) {
                    case "||" -> 1;
                    case "&&" -> 2;
                    case "|" -> 3;
                    case "^" -> caretIsPower ? POWER : 4;
                    case "&" -> 5;
                    case "==", "!=", "<", ">", "<=", ">=" -> 6;
                    case "+", "-", "<<", ">>" -> 7;
                    case "*", "/", "%" -> 8;
                    case "**" -> POWER;
                    default -> 0;
                };
    }
}
