package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.Map;

/** The values of numbers and bit strings as they are written. */
final class Literals {
    private static final Map<String, Double> NANOSECONDS =
            Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "μs", 1e3, "ms", 1e6, "s", 1e9, "dt", 1.0);
    private static final int LONG_DIGITS = 18;

    private Literals() {}

    static boolean isUnit(Token token) {
        return token.type() == Token.Category.NAME && (token.is("im") || NANOSECONDS.containsKey(token.text()));
    }

    static Value withUnit(Token number, Token unit) {
        double amount = Casts.constant(number(number, true));
        return unit.is("im")
                ? new Value.Pair(new Complex(0, amount))
                : new Value.Time(amount * NANOSECONDS.getOrDefault(unit.text(), 1.0), unit.is("dt"));
    }

    static Value bits(Token string) {
        String digits = string.text().replace("_", "");
        if (digits.isEmpty() || digits.chars().anyMatch(digit -> digit != '0' && digit != '1')) {
            throw string.error(string.quoted() + " is not a string of bits");
        }
        return new Value.Whole(new Type(Type.Kind.BIT, digits.length()), new BigInteger(digits, 2));
    }

    /** With {@code real}, digits alone are a float too. */
    static Value number(Token token, boolean real) {
        String text = token.text().replace("_", "");
        int radix = text.length() < 2
                ? 10
                : switch (text.charAt(1)) {
                    case 'x', 'X' -> 16;
                    case 'o', 'O' -> 8;
                    case 'b', 'B' -> 2;
                    default -> 10;
                };
        try {
            if (radix != 10) {
                BigInteger number = new BigInteger(text.substring(2), radix);
                return real ? finite(token, number.doubleValue()) : new Value.Whole(Type.INT, number);
            } else if (real || text.indexOf('.') >= 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
                return finite(token, Double.parseDouble(text));
            }
            return text.length() <= LONG_DIGITS
                    ? Value.of(Long.parseLong(text))
                    : new Value.Whole(Type.INT, new BigInteger(text));
        } catch (NumberFormatException e) {
            throw token.error(token.quoted() + " is not a number");
        }
    }

    private static Value finite(Token token, double number) {
        if (!Double.isFinite(number)) {
            throw token.error("a number must be finite, not " + token.quoted());
        }
        return Value.of(number);
    }
}
