package io.ketlane.engine.internal.format.qasm.values;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.format.qasm.values.Type.Kind;
import io.ketlane.engine.internal.format.qasm.values.Value.Pair;
import io.ketlane.engine.internal.format.qasm.values.Value.Real;
import io.ketlane.engine.internal.format.qasm.values.Value.Time;
import io.ketlane.engine.internal.format.qasm.values.Value.Whole;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Conversions between types. Those that the specification forbids are allowed where they can mean only one thing. */
public final class Casts {
    private Casts() {}

    /** What a variable holds before it is assigned. */
    public static Value zero(Type type) {
        return type.kind() == Kind.DURATION ? Time.UNKNOWN : to(type, Value.of(0));
    }

    public static Value to(Type type, Value value) {
        return switch (type.kind()) {
            case BOOL -> Value.of(truth(value));
            case BIT, INT, UINT -> toWhole(type, value);
            case ANGLE -> toAngle(type, value);
            case FLOAT -> {
                Angle real = real(value);
                yield real.isConstant() ? Value.of(rounded(type, real.value())) : new Real(real, false);
            }
            case COMPLEX -> {
                Complex z = complex(value);
                yield new Pair(new Complex(rounded(type, z.re()), rounded(type, z.im())));
            }
            case DURATION, QUBIT -> {
                if (!(value instanceof Time) || type.kind() == Kind.QUBIT) {
                    throw mismatch(type.toString(), value);
                }
                yield value;
            }
        };
    }

    public static boolean truth(Value value) {
        return value instanceof Whole whole ? whole.number().signum() != 0 : constant(value) != 0;
    }

    /** A real number, which may still depend on inputs. */
    public static Angle real(Value value) {
        if (value instanceof Real real) {
            return real.number();
        } else if (value instanceof Whole whole) {
            return Angle.of(
                    whole.isAngle() ? Math.TAU * turns(whole) : whole.number().doubleValue());
        }
        throw mismatch("a real number", value);
    }

    public static double constant(Value value) {
        Angle real = real(value);
        if (!real.isConstant()) {
            throw new Undecided();
        }
        return real.value();
    }

    public static Complex complex(Value value) {
        return value instanceof Pair(Complex z) ? z : Complex.of(constant(value));
    }

    /** An integer, or a float that is one. */
    public static BigInteger exact(Value value) {
        if (value instanceof Whole whole && !whole.isAngle()) {
            return whole.number();
        }
        double number = constant(value);
        if (number != Math.rint(number)) {
            throw new InvalidInputException("expected a whole number, found " + number);
        }
        return new BigDecimal(number).toBigInteger();
    }

    /** An index, a size or a bound. Sums and differences of these cannot overflow. */
    public static long integer(Value value) {
        BigInteger number = exact(value);
        if (number.bitLength() > 60) {
            throw new InvalidInputException(
                    "expected a whole number below 2^60, found one of " + number.bitLength() + " bits");
        }
        return number.longValue();
    }

    /** Keeps the low bits, as two's complement if the type is signed. */
    static Whole wrap(Type type, BigInteger number) {
        int bits = type.bits();
        boolean signed = type.kind() == Kind.INT;
        if (signed ? number.bitLength() < bits : number.signum() >= 0 && number.bitLength() <= bits) {
            return new Whole(type, number);
        }
        BigInteger range = BigInteger.ONE.shiftLeft(bits);
        BigInteger low = number.and(range.subtract(BigInteger.ONE));
        return new Whole(type, signed && low.testBit(bits - 1) ? low.subtract(range) : low);
    }

    static InvalidInputException mismatch(String wanted, Value found) {
        return new InvalidInputException("expected " + wanted + ", found " + found.describe());
    }

    private static Value toWhole(Type type, Value value) {
        if (value instanceof Whole whole) {
            if (whole.isAngle() && type.kind() != Kind.BIT) {
                throw new InvalidInputException("an angle cannot become " + type + "; cast it to bit["
                        + whole.type().bits() + "] first");
            }
            return wrap(type, whole.number());
        } else if (value instanceof Real real && real.integral() && type.equals(Type.INT)) {
            return value;
        }
        return wrap(type, type.kind() == Kind.BIT ? exact(value) : new BigDecimal(constant(value)).toBigInteger());
    }

    private static Whole toAngle(Type type, Value value) {
        if (value instanceof Whole whole && whole.isAngle()) {
            return wrap(
                    type, whole.number().shiftLeft(type.bits() - whole.type().bits()));
        } else if (value instanceof Whole whole && whole.type().kind() == Kind.BIT) {
            if (whole.type().bits() != type.bits()) {
                throw mismatch("bit[" + type.bits() + "]", value);
            }
            return new Whole(type, whole.number());
        }
        BigDecimal steps = new BigDecimal(constant(value) / Math.TAU)
                .multiply(new BigDecimal(BigInteger.ONE.shiftLeft(type.bits())));
        return wrap(type, steps.setScale(0, RoundingMode.HALF_EVEN).toBigInteger());
    }

    private static double turns(Whole angle) {
        int dropped = Math.max(0, angle.type().bits() - 2 * Long.SIZE);
        return Math.scalb(
                angle.number().shiftRight(dropped).doubleValue(),
                dropped - angle.type().bits());
    }

    private static double rounded(Type type, double number) {
        return type.width() == Float.SIZE ? (float) number : number;
    }
}
