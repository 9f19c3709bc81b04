package io.ketlane.engine.internal.symbolic;

import io.ketlane.engine.Angle.Function;
import java.util.Locale;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;

/** An angle's expression in named parameters. A {@code binding} gives each name its value. */
public sealed interface AngleTree {
    double value(ToDoubleFunction<String> binding);

    /** Gives the sink {@code weight} times the derivative, once for each appearance of a parameter. */
    default void differentiate(ToDoubleFunction<String> binding, double weight, ObjDoubleConsumer<String> sink) {
        switch (this) {
            case Constant _ -> {}
            case Parameter(String name) -> sink.accept(name, weight);
            case Call(Function function, AngleTree argument) ->
                argument.differentiate(binding, weight * Call.slope(function, argument.value(binding)), sink);
            case Binary(char operator, AngleTree left, AngleTree right) -> {
                double a = left.value(binding);
                double b = right.value(binding);
                left.differentiate(binding, weight * Binary.slopeByLeft(operator, a, b), sink);
                right.differentiate(binding, weight * Binary.slopeByRight(operator, a, b), sink);
            }
        }
    }

    /** Adds the parameters' names, from left to right. */
    default void addParameters(Set<String> names) {
        switch (this) {
            case Constant _ -> {}
            case Parameter(String name) -> names.add(name);
            case Call call -> call.argument.addParameters(names);
            case Binary binary -> {
                binary.left.addParameters(names);
                binary.right.addParameters(names);
            }
        }
    }

    record Constant(double value) implements AngleTree {
        @Override
        public double value(ToDoubleFunction<String> binding) {
            return value;
        }

        @Override
        public String toString() {
            return Double.toString(value);
        }
    }

    record Parameter(String name) implements AngleTree {
        @Override
        public double value(ToDoubleFunction<String> binding) {
            return binding.applyAsDouble(name);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** The operator is one of {@code + - * / ^}. */
    record Binary(char operator, AngleTree left, AngleTree right) implements AngleTree {
        public static double apply(char operator, double a, double b) {
            return switch (operator) {
                case '+' -> a + b;
                case '-' -> a - b;
                case '*' -> a * b;
                case '/' -> a / b;
                default -> Math.pow(a, b);
            };
        }

        private static double slopeByLeft(char operator, double a, double b) {
            return switch (operator) {
                case '+', '-' -> 1;
                case '*' -> b;
                case '/' -> 1 / b;
                default -> b == 0 ? 0 : b * Math.pow(a, b - 1);
            };
        }

        private static double slopeByRight(char operator, double a, double b) {
            return switch (operator) {
                case '+' -> 1;
                case '-' -> -1;
                case '*' -> a;
                case '/' -> -a / (b * b);
                default -> a == 0 ? 0 : Math.pow(a, b) * Math.log(a);
            };
        }

        @Override
        public double value(ToDoubleFunction<String> binding) {
            return apply(operator, left.value(binding), right.value(binding));
        }

        @Override
        public String toString() {
            return "(" + left + operator + right + ")";
        }
    }

    record Call(Function function, AngleTree argument) implements AngleTree {
        public static double apply(Function function, double x) {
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

        @Override
        public double value(ToDoubleFunction<String> binding) {
            return apply(function, argument.value(binding));
        }

        @Override
        public String toString() {
            return function.name().toLowerCase(Locale.ROOT) + "(" + argument + ")";
        }
    }
}
