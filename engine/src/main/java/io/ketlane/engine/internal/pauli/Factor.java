package io.ketlane.engine.internal.pauli;

import java.util.Objects;

/** One Pauli on one qubit, packed into an int so that factors sort by their qubit. */
public final class Factor {
    public static final int MAX_QUBIT = 999_999_999;

    /** Centres the qubits on 0, since four times the highest is no int. */
    private static final int OFFSET = 1 << 29;

    private Factor() {}

    public static int of(Axis axis, int qubit) {
        return (qubit - OFFSET) << 2 | axis.bits();
    }

    public static int qubit(int factor) {
        return (factor >> 2) + OFFSET;
    }

    public static Axis axis(int factor) {
        return Objects.requireNonNull(Axis.ofBits(factor & 3));
    }

    /** Whether a character is I, X, Y or Z. */
    public static boolean isLetter(int letter) {
        return letter == 'I' || Axis.ofLetter(letter) != null;
    }

    /** Such as {@code Z12}. */
    public static String text(int factor) {
        return axis(factor).letter() + Integer.toString(qubit(factor));
    }
}
