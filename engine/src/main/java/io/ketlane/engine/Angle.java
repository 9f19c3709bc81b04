package io.ketlane.engine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;

/** An angle in radians: a number, or an expression in named parameters that are given values when a circuit runs. */
public final class Angle {
    /** Bounds the time and the stack depth of every walk over an expression. */
    private static final int MAX_TERMS = 1_000;

    /** The functions that an expression may use. */
    public enum Function {
        /** Sine. */
        SIN,
        /** Cosine. */
        COS,
        /** Tangent. */
        TAN,
        /** Inverse sine. */
        ARCSIN,
        /** Inverse cosine. */
        ARCCOS,
        /** Inverse tangent. */
        ARCTAN,
        /** The exponential. */
        EXP,
        /** The natural logarithm. */
        LOG,
        /** The square root. */
        SQRT
    }

    private sealed interface Node {}

    private record Constant(double value) implements Node {}

    private record Parameter(String name) implements Node {}

    private record Binary(char operator, Node left, Node right) implements Node {}

    private record Call(Function function, Node argument) implements Node {}

    private final Node root;
    private final int terms;

    private Angle(Node root, int terms) {
        if (terms > MAX_TERMS) {
            throw new InvalidInputException("an angle's expression has more than " + MAX_TERMS + " terms");
        }
        this.root = root;
        this.terms = terms;
    }

    /** A fixed angle. */
    public static Angle of(double radians) {
        if (!Double.isFinite(radians)) {
            throw new InvalidInputException("an angle must be finite, not " + radians);
        }
        return new Angle(new Constant(radians), 1);
    }

    /** The parameter with this name. It may appear in any number of gates. */
    public static Angle parameter(String name) {
        return new Angle(new Parameter(name), 1);
    }

    /** The sum. */
    public Angle plus(Angle other) {
        return combine('+', other);
    }

    /** The difference. */
    public Angle minus(Angle other) {
        return combine('-', other);
    }

    /** The product. */
    public Angle times(Angle other) {
        return combine('*', other);
    }

    /** The product with a number. */
    public Angle times(double factor) {
        return factor == 1 ? this : times(of(factor));
    }

    /** The quotient. */
    public Angle dividedBy(Angle other) {
        return combine('/', other);
    }

    /** This raised to a power. */
    public Angle pow(Angle exponent) {
        return combine('^', exponent);
    }

    /** A function of this angle. */
    public Angle apply(Function function) {
        return isConstant() ? of(call(function, value())) : new Angle(new Call(function, root), terms + 1);
    }

    /** Whether the angle has no parameter. */
    public boolean isConstant() {
        return root instanceof Constant;
    }

    /** The value of an angle that has no parameter. */
    public double value() {
        if (root instanceof Constant(double value)) {
            return value;
        }
        throw new InvalidInputException("the parameter " + parameters().getFirst() + " has no value");
    }

    /** The value when each parameter has the value that {@code binding} gives for its name. */
    public double value(ToDoubleFunction<String> binding) {
        double value = evaluate(root, binding);
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the angle " + this + " is " + value + " at these parameter values");
        }
        return value;
    }

    /** The names of the parameters, in order of first appearance. */
    public List<String> parameters() {
        Set<String> names = new LinkedHashSet<>();
        collect(root, names);
        return List.copyOf(names);
    }

    /** Reports {@code weight} times the derivative for each appearance of a parameter. */
    void differentiate(ToDoubleFunction<String> binding, double weight, ObjDoubleConsumer<String> sink) {
        differentiate(root, binding, weight, sink);
    }

    private static void differentiate(
            Node node, ToDoubleFunction<String> binding, double weight, ObjDoubleConsumer<String> sink) {
        switch (node) {
            case Constant _ -> {}
            case Parameter(String name) -> sink.accept(name, weight);
            case Call(Function function, Node argument) ->
                differentiate(argument, binding, weight * slope(function, evaluate(argument, binding)), sink);
            case Binary(char operator, Node left, Node right) -> {
                double a = evaluate(left, binding);
                double b = evaluate(right, binding);
                double byLeft = switch (operator) {
                    case '+', '-' -> 1;
                    case '*' -> b;
                    case '/' -> 1 / b;
                    default -> b == 0 ? 0 : b * Math.pow(a, b - 1);
                };
                double byRight = switch (operator) {
                    case '+' -> 1;
                    case '-' -> -1;
                    case '*' -> a;
                    case '/' -> -a / (b * b);
                    default -> a == 0 ? 0 : Math.pow(a, b) * Math.log(a);
                };
                differentiate(left, binding, weight * byLeft, sink);
                differentiate(right, binding, weight * byRight, sink);
            }
        }
    }

    private Angle combine(char operator, Angle other) {
        return isConstant() && other.isConstant()
                ? of(operate(operator, value(), other.value()))
                : new Angle(new Binary(operator, root, other.root), terms + other.terms + 1);
    }

    private static double evaluate(Node node, ToDoubleFunction<String> binding) {
        return switch (node) {
            case Constant(double value) -> value;
            case Parameter(String name) -> binding.applyAsDouble(name);
            case Binary(char operator, Node left, Node right) ->
                operate(operator, evaluate(left, binding), evaluate(right, binding));
            case Call(Function function, Node argument) -> call(function, evaluate(argument, binding));
        };
    }

    private static double operate(char operator, double a, double b) {
        return switch (operator) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '/' -> a / b;
            default -> Math.pow(a, b);
        };
    }

    private static double call(Function function, double x) {
        return switch (function) {
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ARCSIN -> Math.asin(x);
            case ARCCOS -> Math.acos(x);
            case ARCTAN -> Math.atan(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SQRT -> Math.sqrt(x);
        };
    }

    private static double slope(Function function, double x) {
        return switch (function) {
            case SIN -> Math.cos(x);
            case COS -> -Math.sin(x);
            case TAN -> 1 / (Math.cos(x) * Math.cos(x));
            case ARCSIN -> 1 / Math.sqrt(1 - x * x);
            case ARCCOS -> -1 / Math.sqrt(1 - x * x);
            case ARCTAN -> 1 / (1 + x * x);
            case EXP -> Math.exp(x);
            case LOG -> 1 / x;
            case SQRT -> 0.5 / Math.sqrt(x);
        };
    }

    private static void collect(Node node, Set<String> names) {
        switch (node) {
            case Constant _ -> {}
            case Parameter(String name) -> names.add(name);
            case Call(Function _, Node argument) -> collect(argument, names);
            case Binary(char _, Node left, Node right) -> {
                collect(left, names);
                collect(right, names);
            }
        }
    }

    List<Object> postfix() {
        List<Object> items = new ArrayList<>();
        postfix(root, items);
        return items;
    }

    private static void postfix(Node node, List<Object> items) {
        switch (node) {
            case Constant(double value) -> items.add(value);
            case Parameter(String name) -> items.add(name);
            case Call(Function function, Node argument) -> {
                postfix(argument, items);
                items.add(function);
            }
            case Binary(char operator, Node left, Node right) -> {
                postfix(left, items);
                postfix(right, items);
                items.add(operator);
            }
        }
    }

    private static String text(Node node) {
        return switch (node) {
            case Constant(double value) -> Double.toString(value);
            case Parameter(String name) -> name;
            case Binary(char operator, Node left, Node right) -> "(" + text(left) + operator + text(right) + ")";
            case Call(Function function, Node argument) ->
                function.name().toLowerCase(Locale.ROOT) + "(" + text(argument) + ")";
        };
    }

    @Override
    public String toString() {
        return text(root);
    }
}
