package io.ketlane.engine.internal.format.qasm.values;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Complex;
import java.math.BigInteger;
import java.util.List;

/** What an expression gives. */
public sealed interface Value {
    /** Its type, for a message. */
    String describe();

    static Whole of(long number) {
        return new Whole(Type.INT, BigInteger.valueOf(number));
    }

    static Whole of(boolean truth) {
        return new Whole(Type.BOOL, truth ? BigInteger.ONE : BigInteger.ZERO);
    }

    static Real of(double number) {
        return new Real(Angle.of(number), false);
    }

    /** A bool, bits, an integer, or an angle as its number of steps. */
    record Whole(Type type, BigInteger number) implements Value {
        boolean isAngle() {
            return type.kind() == Type.Kind.ANGLE;
        }

        @Override
        public String describe() {
            return type.toString();
        }
    }

    /**
     * A float, or an expression in inputs that have no values yet.
     *
     * @param integral whether those inputs and the expression are integers
     */
    record Real(Angle number, boolean integral) implements Value {
        @Override
        public String describe() {
            return "float";
        }
    }

    record Pair(Complex number) implements Value {
        @Override
        public String describe() {
            return "complex";
        }
    }

    /**
     * A duration.
     *
     * @param amount NaN if only a device could tell it
     * @param ticks whether it counts the device's {@code dt} rather than nanoseconds
     */
    record Time(double amount, boolean ticks) implements Value {
        public static final Time UNKNOWN = new Time(Double.NaN, false);

        @Override
        public String describe() {
            return "duration";
        }
    }

    /** A number that comes from dividing durations, and that only a device could tell. It can still scale a duration. */
    record Ratio() implements Value {
        @Override
        public String describe() {
            return "a ratio of durations that only a device could tell";
        }
    }

    /** An array, whose elements may be arrays. */
    record Row(List<Value> elements) implements Value {
        @Override
        public String describe() {
            return "an array of " + elements.size();
        }
    }
}
