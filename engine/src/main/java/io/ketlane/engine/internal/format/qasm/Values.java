package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.Syntax.Expression;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions in a scope of named numbers. */
public record Values(Map<String, Angle> names, @Nullable Values outer) {
    private static final Angle PI = Angle.of(Math.PI);
    private static final Angle TAU = Angle.of(Math.TAU);
    private static final Angle E = Angle.of(Math.E);

    static final Values BUILT_IN = new Values(
            Map.of(
                    "pi",
                    PI,
                    "π",
                    PI,
                    "tau",
                    TAU,
                    "τ",
                    TAU,
                    "euler",
                    E,
                    "ℇ",
                    E,
                    "true",
                    Angle.of(1),
                    "false",
                    Angle.of(0)),
            null);

    /** The values of a selection, which are made one at a time, so that a huge range costs nothing to refuse. */
    record Sequence(long size, LongFunction<Angle> at) {}

    Angle angle(Expression expression) {
        Token at = expression.at();
        return switch (expression) {
            case Syntax.Literal _ -> {
                double value = number(at);
                yield at.locate(() -> Angle.of(value));
            }
            case Syntax.Reference reference -> lookUp(reference);
            case Syntax.Unary(Token _, Expression operand) -> unary(at, angle(operand));
            case Syntax.Binary(Token _, Expression left, Expression right) -> binary(at, angle(left), angle(right));
        };
    }

    double constant(Expression expression) {
        Angle angle = angle(expression);
        if (!angle.isConstant()) {
            throw expression
                    .at()
                    .error("this value cannot depend on the input "
                            + angle.parameters().getFirst());
        }
        return angle.value();
    }

    long integer(Expression expression) {
        return integer(constant(expression), expression.at());
    }

    static long integer(double value, Token at) {
        if (value != Math.rint(value) || Math.abs(value) > 1e15) {
            throw at.error("expected a whole number up to 1e15, found " + value);
        }
        return (long) value;
    }

    /** A whole number of any size, as a classical register may hold. */
    BigInteger bigInteger(Expression expression) {
        if (expression instanceof Syntax.Literal(Token at) && !at.text().matches("[^xX]*[.eE].*")) {
            return wholeLiteral(at);
        }
        return BigInteger.valueOf(integer(expression));
    }

    Sequence sequence(Syntax.Selection selection) {
        return switch (selection) {
            case Syntax.Single(Expression index) -> new Sequence(1, _ -> angle(index));
            case Syntax.Listed(var values) -> new Sequence(values.size(), i -> angle(values.get((int) i)));
            case Syntax.Range range -> {
                long first = integer(range.first());
                long step = range.step() == null ? 1 : integer(range.step());
                if (step == 0) {
                    throw range.first().at().error("a range's step cannot be 0");
                }
                long size = Math.max(0, Math.floorDiv(integer(range.last()) - first, step) + 1);
                yield new Sequence(size, i -> Angle.of((double) (first + i * step)));
            }
        };
    }

    private Angle lookUp(Syntax.Reference reference) {
        for (Values scope = this; scope != null && reference.selection() == null; scope = scope.outer) {
            Angle value = scope.names.get(reference.at().text());
            if (value != null) {
                return value;
            }
        }
        throw reference.at().error(reference.at().quoted() + " is not a known number or parameter");
    }

    private static Angle unary(Token at, Angle operand) {
        Angle.Function function = switch (at.text()) {
            case "-", "+" -> null;
            case "sin", "cos", "tan", "arcsin", "arccos", "arctan", "exp", "log", "sqrt" ->
                Angle.Function.valueOf(at.text().toUpperCase(Locale.ROOT));
            case "asin", "acos", "atan" ->
                Angle.Function.valueOf("ARC" + at.text().substring(1).toUpperCase(Locale.ROOT));
            case "ln" -> Angle.Function.LOG;
            default -> throw at.error("the function or operator " + at.quoted() + " is not supported in a number");
        };
        return at.locate(() -> function != null ? operand.apply(function) : operand.times(at.is("-") ? -1 : 1));
    }

    private static Angle binary(Token at, Angle left, Angle right) {
        return at.locate(() -> switch (at.text()) {
            case "+" -> left.plus(right);
            case "-" -> left.minus(right);
            case "*" -> left.times(right);
            case "/" -> left.dividedBy(right);
            case "**" -> left.pow(right);
            case "%" -> Angle.of(left.value() % right.value());
            default -> throw new InvalidInputException("the operator " + at.quoted() + " is not supported in a number");
        });
    }

    private static double number(Token at) {
        String text = at.text();
        if (at.type() == Token.Type.STRING
                || (text.length() > 1 && Character.isLetter(text.charAt(1)) && "eE".indexOf(text.charAt(1)) < 0)) {
            return wholeLiteral(at).doubleValue();
        }
        try {
            return Double.parseDouble(text.replace("_", ""));
        } catch (NumberFormatException e) {
            throw at.error(at.quoted() + " is not a number");
        }
    }

    private static BigInteger wholeLiteral(Token at) {
        String text = at.text().replace("_", "").toLowerCase(Locale.ROOT);
        try {
            if (at.type() == Token.Type.STRING) {
                return new BigInteger(text, 2);
            }
            if (text.startsWith("0x")) {
                return new BigInteger(text.substring(2), 16);
            }
            return text.startsWith("0b") ? new BigInteger(text.substring(2), 2) : new BigInteger(text);
        } catch (NumberFormatException e) {
            throw at.error(at.quoted() + " is not a number");
        }
    }
}
