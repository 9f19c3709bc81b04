package io.ketlane.engine.internal.format.qasm.values;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.values.Type.Kind;
import io.ketlane.engine.internal.format.qasm.values.Value.Pair;
import io.ketlane.engine.internal.format.qasm.values.Value.Real;
import io.ketlane.engine.internal.format.qasm.values.Value.Whole;
import io.ketlane.internal.support.TextInput;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The built-in functions of both versions. */
public final class Functions {
    private static final Set<String> OF_TWO = Set.of("mod", "pow", "rotl", "rotr");

    private Functions() {}

    public static Value call(String name, List<Value> arguments) {
        int wanted = OF_TWO.contains(name) ? 2 : 1;
        if (arguments.size() != wanted) {
            throw new InvalidInputException(
                    TextInput.quote(name) + " is not defined as a function of " + arguments.size() + " arguments");
        }
        Value first = arguments.getFirst();
        return switch (name) {
            case "mod" -> Operators.binary("%", first, arguments.getLast());
            case "pow" -> Operators.binary("**", first, arguments.getLast());
            case "rotl" -> rotate(Operators.whole(first), Casts.integer(arguments.getLast()));
            case "rotr" -> rotate(Operators.whole(first), -Casts.integer(arguments.getLast()));
            case "popcount" -> Value.of(pattern(Operators.whole(first)).bitCount());
            case "floor" -> Value.of(Math.floor(Casts.constant(first)));
            case "ceiling" -> Value.of(Math.ceil(Casts.constant(first)));
            case "real" -> Value.of(Casts.complex(first).re());
            case "imag" -> Value.of(Casts.complex(first).im());
            default -> smooth(name, first);
        };
    }

    private static Value smooth(String name, Value argument) {
        if (argument instanceof Pair(Complex z) && (name.equals("exp") || name.equals("sqrt"))) {
            return new Pair(name.equals("exp") ? Operators.exp(z) : Operators.complex("**", z, Complex.of(0.5)));
        }
        Angle.Function function = switch (name) {
            case "sin", "cos", "tan", "arcsin", "arccos", "arctan", "exp", "log", "sqrt" ->
                Angle.Function.valueOf(name.toUpperCase(Locale.ROOT));
            case "asin", "acos", "atan" ->
                Angle.Function.valueOf("ARC" + name.substring(1).toUpperCase(Locale.ROOT));
            case "ln" -> Angle.Function.LOG;
            default -> throw new InvalidInputException("the function " + TextInput.quote(name) + " is not defined");
        };
        return new Real(Casts.real(argument).apply(function), false);
    }

    private static Whole rotate(Whole value, long distance) {
        int bits = value.type().bits();
        int places = Math.floorMod(distance, bits);
        BigInteger pattern = pattern(value);
        return Casts.wrap(value.type(), pattern.shiftLeft(places).or(pattern.shiftRight(bits - places)));
    }

    private static BigInteger pattern(Whole value) {
        return Casts.wrap(new Type(Kind.UINT, value.type().bits()), value.number())
                .number();
    }
}
