package io.ketlane.engine.internal.format.qasm.values;

import java.util.Locale;

/**
 * A scalar type.
 *
 * @param width 0 if it has none, as for {@code int} or a lone {@code bit}
 */
public record Type(Kind kind, int width) {
    public static final Type BOOL = new Type(Kind.BOOL, 0);
    public static final Type BIT = new Type(Kind.BIT, 0);
    public static final Type INT = new Type(Kind.INT, 0);
    public static final Type FLOAT = new Type(Kind.FLOAT, 0);

    /** The most bits of a number, and of any step in working one out. */
    public static final int MAX_BITS = 8192;

    public enum Kind {
        BOOL,
        BIT,
        INT,
        UINT,
        ANGLE,
        FLOAT,
        COMPLEX,
        DURATION,
        QUBIT
    }

    /** How many bits a value of it has. */
    public int bits() {
        if (width > 0) {
            return width;
        }
        return kind == Kind.BOOL || kind == Kind.BIT ? 1 : Long.SIZE;
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + (width > 0 ? "[" + width + "]" : "");
    }
}
