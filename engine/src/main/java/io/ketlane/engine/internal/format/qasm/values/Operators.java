package io.ketlane.engine.internal.format.qasm.values;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.values.Type.Kind;
import io.ketlane.engine.internal.format.qasm.values.Value.Pair;
import io.ketlane.engine.internal.format.qasm.values.Value.Real;
import io.ketlane.engine.internal.format.qasm.values.Value.Row;
import io.ketlane.engine.internal.format.qasm.values.Value.Time;
import io.ketlane.engine.internal.format.qasm.values.Value.Whole;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operators, other than && and ||. Integer arithmetic is exact, and wraps only when its result is stored or cast;
 * that is C's promotion, with an {@code int} wider than any variable. Bit operations and angles keep their width.
 */
public final class Operators {
    private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", ">", "<=", ">=");

    private Operators() {}

    public static Value unary(String operator, Value operand) {
        if (operator.equals("!")) {
            return Value.of(!Casts.truth(operand));
        } else if (operator.equals("~")) {
            Whole whole = whole(operand);
            return like(whole.type(), whole.number().not());
        }
        return operator.equals("+") ? operand : binary("*", operand, Value.of(-1));
    }

    public static Value binary(String operator, Value left, Value right) {
        if (COMPARISONS.contains(operator)) {
            return Value.of(compare(operator, left, right));
        }
        return switch (operator) {
            case "++" -> concatenate(left, right);
            case "&", "|", "^" -> bitwise(operator, whole(left), whole(right));
            case "<<", ">>" -> shift(operator, whole(left), Casts.integer(right));
            default -> arithmetic(operator, left, right);
        };
    }

    static Whole whole(Value value) {
        if (value instanceof Whole whole) {
            return whole;
        } else if (value instanceof Real real && real.integral()) {
            throw new Undecided();
        }
        throw Casts.mismatch("bits, an integer or an angle", value);
    }

    private static Value arithmetic(String operator, Value left, Value right) {
        if (left instanceof Value.Ratio || right instanceof Value.Ratio) {
            return left instanceof Time || right instanceof Time ? Time.UNKNOWN : new Value.Ratio();
        } else if (left instanceof Time || right instanceof Time) {
            return times(operator, left, right);
        } else if (left instanceof Pair || right instanceof Pair) {
            return new Pair(complex(operator, Casts.complex(left), Casts.complex(right)));
        } else if (left instanceof Whole a && right instanceof Whole b) {
            Value result =
                    a.isAngle() || b.isAngle() ? angles(operator, a, b) : integers(operator, a.number(), b.number());
            if (result != null) {
                return result;
            }
        }
        return reals(operator, left, right);
    }

    /** Null for a negative power, which is taken as real. */
    private static @Nullable Whole integers(String operator, BigInteger a, BigInteger b) {
        if (Math.max(a.bitLength(), b.bitLength()) > Type.MAX_BITS) {
            throw tooLarge();
        } else if (b.signum() == 0 && (operator.equals("/") || operator.equals("%"))) {
            throw new InvalidInputException("an integer is divided by 0");
        } else if (operator.equals("**") && b.signum() < 0) {
            return null;
        }
        return like(
                Type.INT,
                switch (operator) {
                    case "+" -> a.add(b);
                    case "-" -> a.subtract(b);
                    case "*" -> a.multiply(b);
                    case "/" -> a.divide(b);
                    case "%" -> a.remainder(b);
                    default -> {
                        if (b.bitLength() >= Integer.SIZE
                                || (a.abs().bitLength() - 1) * b.longValue() > Type.MAX_BITS) {
                            throw tooLarge();
                        }
                        yield a.pow(b.intValue());
                    }
                });
    }

    /** Null where the operator is not one of angles, which then count as their radians. */
    private static @Nullable Whole angles(String operator, Whole a, Whole b) {
        boolean both = a.isAngle() && b.isAngle();
        if (!(operator.equals("/")
                ? a.isAngle()
                : both ? operator.equals("+") || operator.equals("-") : operator.equals("*"))) {
            return null;
        }
        Type type = both ? wider(a, b) : (a.isAngle() ? a : b).type();
        BigInteger x = both ? whole(Casts.to(type, a)).number() : a.number();
        BigInteger y = both ? whole(Casts.to(type, b)).number() : b.number();
        BigInteger result = Objects.requireNonNull(integers(operator, x, y)).number();
        return Casts.wrap(both && operator.equals("/") ? new Type(Kind.UINT, type.width()) : type, result);
    }

    private static Real reals(String operator, Value left, Value right) {
        Angle a = Casts.real(left);
        Angle b = Casts.real(right);
        boolean open = isIntegral(left) && isIntegral(right) && !(a.isConstant() && b.isConstant());
        if (open && operator.equals("/")) {
            throw new Undecided();
        }
        return new Real(
                switch (operator) {
                    case "+" -> a.plus(b);
                    case "-" -> a.minus(b);
                    case "*" -> a.times(b);
                    case "/" -> a.dividedBy(b);
                    case "**" -> a.pow(b);
                    default -> Angle.of(Casts.constant(left) % Casts.constant(right));
                },
                open);
    }

    private static boolean isIntegral(Value value) {
        return value instanceof Whole whole ? !whole.isAngle() : value instanceof Real real && real.integral();
    }

    static Complex complex(String operator, Complex a, Complex b) {
        return switch (operator) {
            case "+" -> a.plus(b);
            case "-" -> a.minus(b);
            case "*" -> a.times(b);
            case "/" -> a.times(b.conjugate()).times(1 / b.absSquared());
            case "**" ->
                a.absSquared() == 0
                        ? Complex.of(b.absSquared() == 0 ? 1 : 0)
                        : exp(b.times(new Complex(Math.log(a.abs()), Math.atan2(a.im() + 0.0, a.re()))));
            default -> throw new InvalidInputException("complex numbers have no " + operator);
        };
    }

    static Complex exp(Complex z) {
        return Complex.phase(z.im()).times(Math.exp(z.re()));
    }

    private static Value times(String operator, Value left, Value right) {
        if (left instanceof Time a && right instanceof Time b) {
            if (operator.equals("+") || operator.equals("-")) {
                return new Time(a.amount() + (operator.equals("+") ? 1 : -1) * inUnitOf(a, b), a.ticks());
            } else if (operator.equals("/")) {
                double ratio = a.amount() / inUnitOf(a, b);
                return Double.isNaN(ratio) ? new Value.Ratio() : Value.of(ratio);
            }
        } else if (operator.equals("*") || (operator.equals("/") && left instanceof Time)) {
            Time time = (Time) (left instanceof Time ? left : right);
            Angle factor = Casts.real(left instanceof Time ? right : left);
            double scale = factor.isConstant() ? factor.value() : Double.NaN;
            return new Time(operator.equals("*") ? time.amount() * scale : time.amount() / scale, time.ticks());
        }
        throw new InvalidInputException(left.describe() + " " + operator + " " + right.describe() + " has no meaning");
    }

    private static double inUnitOf(Time unit, Time time) {
        return unit.ticks() == time.ticks() ? time.amount() : Double.NaN;
    }

    private static double known(double amount) {
        if (Double.isNaN(amount)) {
            throw new InvalidInputException("only a device could tell how these durations compare");
        }
        return amount;
    }

    private static boolean compare(String operator, Value left, Value right) {
        int order = order(operator, left, right);
        return switch (operator) {
            case "==" -> order == 0;
            case "!=" -> order != 0;
            case "<" -> order < 0;
            case ">" -> order > 0;
            case "<=" -> order <= 0;
            default -> order >= 0;
        };
    }

    private static int order(String operator, Value left, Value right) {
        if (left instanceof Time a && right instanceof Time b) {
            return (int) Math.signum(known(a.amount() - inUnitOf(a, b)));
        } else if ((left instanceof Pair || right instanceof Pair)
                && (operator.equals("==") || operator.equals("!="))) {
            return Casts.complex(left).minus(Casts.complex(right)).absSquared() == 0 ? 0 : 1;
        }
        boolean leftAngle = left instanceof Whole whole && whole.isAngle();
        boolean rightAngle = right instanceof Whole whole && whole.isAngle();
        if (leftAngle || rightAngle) {
            Type type = leftAngle && rightAngle
                    ? wider(whole(left), whole(right))
                    : whole(leftAngle ? left : right).type();
            return whole(Casts.to(type, left))
                    .number()
                    .compareTo(whole(Casts.to(type, right)).number());
        } else if (left instanceof Whole a && right instanceof Whole b) {
            return a.number().compareTo(b.number());
        }
        return (int) Math.signum(Casts.constant(left) - Casts.constant(right));
    }

    private static Whole bitwise(String operator, Whole a, Whole b) {
        Type type = wider(a, b);
        boolean angles = a.isAngle() && b.isAngle();
        BigInteger x = (angles ? whole(Casts.to(type, a)) : a).number();
        BigInteger y = (angles ? whole(Casts.to(type, b)) : b).number();
        return like(
                a.isAngle() == b.isAngle() ? type : (a.isAngle() ? a : b).type(),
                switch (operator) {
                    case "&" -> x.and(y);
                    case "|" -> x.or(y);
                    default -> x.xor(y);
                });
    }

    private static Whole shift(String operator, Whole value, long distance) {
        if (distance < 0) {
            throw new InvalidInputException("a shift cannot be by " + distance);
        }
        // A lone bit has no room to shift in, so it counts as the integer 0 or 1.
        Type type = value.type().bits() == 1 && value.type().width() == 0 ? Type.INT : value.type();
        int places = (int) Math.min(distance, Math.max(type.bits(), Type.MAX_BITS) + 1);
        return like(type, value.number().shiftLeft(operator.equals("<<") ? places : -places));
    }

    private static Value concatenate(Value left, Value right) {
        if (left instanceof Row(List<Value> first) && right instanceof Row(List<Value> second)) {
            return new Row(Stream.concat(first.stream(), second.stream()).toList());
        }
        Whole low = whole(left);
        Whole high = whole(right);
        if (low.type().kind() != Kind.BIT || high.type().kind() != Kind.BIT) {
            throw new InvalidInputException(
                    "++ joins registers or arrays, not " + left.describe() + " and " + right.describe());
        }
        int bits = low.type().bits();
        return new Whole(
                new Type(Kind.BIT, bits + high.type().bits()),
                high.number().shiftLeft(bits).or(low.number()));
    }

    private static Type wider(Whole a, Whole b) {
        return a.type().bits() >= b.type().bits() ? a.type() : b.type();
    }

    private static Whole like(Type type, BigInteger number) {
        if (!type.equals(Type.INT)) {
            return Casts.wrap(type, number);
        } else if (number.bitLength() > Type.MAX_BITS) {
            throw tooLarge();
        }
        return new Whole(type, number);
    }

    private static InvalidInputException tooLarge() {
        return new InvalidInputException("an integer passes the limit of " + Type.MAX_BITS + " bits");
    }
}
