package io.ketlane.engine.internal.pauli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Pauli on one qubit, which is also an axis of the Bloch sphere. Where the identity can stand in its place, that is
 * null.
 *
 * <pre>
 *              I     X   Y   Z
 *   x bit      0     1   1   0
 *   z bit      0     0   1   1
 *   bits()     0     1   3   2     back by ofBits; XOR multiplies two, up to a phase
 *   index()          0   1   2     back by ALL.get; an index into coordinates
 * </pre>
 */
public enum Axis {
    X(1),
    Y(3),
    Z(2);

    /** X, Y and Z, in that order. Unlike {@link #values}, it is not copied at each use. */
    public static final List<Axis> ALL = List.of(values());

    private static final @Nullable Axis[] BY_BITS = {null, X, Z, Y};

    private final int bits;

    Axis(int bits) {
        this.bits = bits;
    }

    /** The inverse of {@link #bits}, and null for 0. */
    public static @Nullable Axis ofBits(int bits) {
        return BY_BITS[bits];
    }

    /** The axis at one bit of an x mask and a z mask, or null if neither has that bit. */
    public static @Nullable Axis at(long x, long z, int bit) {
        return BY_BITS[(int) ((x >>> bit & 1) | (z >>> bit & 1) << 1)];
    }

    /** The axis of a capital X, Y or Z, and null for any other character, I included. */
    public static @Nullable Axis ofLetter(int letter) {
        return switch (letter) {
            case 'X' -> X;
            case 'Y' -> Y;
            case 'Z' -> Z;
            default -> null;
        };
    }

    /** The x bit, with the z bit above it. */
    public int bits() {
        return bits;
    }

    /** 1 for X and Y, which flip a basis state, and 0 for Z. */
    public int xBit() {
        return bits & 1;
    }

    /** 1 for Y and Z, whose entries differ in sign, and 0 for X. */
    public int zBit() {
        return bits >> 1;
    }

    /** 0 for X, 1 for Y and 2 for Z. */
    @SuppressWarnings("EnumOrdinal")
    public int index() {
        return ordinal();
    }

    public char letter() {
        return (char) ('X' + index());
    }

    /** The next in the cycle X, Y, Z, X. */
    public Axis next() {
        // The JIT folds comparisons for a constant axis, but not a switch.
        if (this == X) {
            return Y;
        }
        return this == Y ? Z : X;
    }

    /** The product without its phase: the third axis, or null if the two are the same. */
    public @Nullable Axis times(Axis other) {
        return BY_BITS[bits ^ other.bits];
    }

    /** The power of i that {@link #times} leaves out: 1 for XY = iZ, 3 for YX = −iZ, and 0 for XX = I. */
    public int productPhase(Axis other) {
        return PauliString.productPhase(xBit(), zBit(), other.xBit(), other.zBit());
    }
}
