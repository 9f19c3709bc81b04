package io.ketlane.engine.internal.pauli;

/** One Pauli on one qubit, packed into an int so that factors sort by their qubit. */
public final class Factor {
    public static final int X = 1;
    public static final int Y = 2;
    public static final int Z = 3;
    public static final int MAX_QUBIT = 999_999_999;

    /** Centres the qubits on 0, since four times the highest is no int. */
    private static final int OFFSET = 1 << 29;

    private Factor() {}

    public static int of(int pauli, int qubit) {
        return (qubit - OFFSET) << 2 | pauli;
    }

    /** {@link #X}, {@link #Y} or {@link #Z} for those letters, 0 for I, and otherwise -1. */
    public static int pauliOf(int letter) {
        return switch (letter) {
            case 'I' -> 0;
            case 'X' -> X;
            case 'Y' -> Y;
            case 'Z' -> Z;
            default -> -1;
        };
    }

    public static int qubit(int factor) {
        return (factor >> 2) + OFFSET;
    }

    /** Up to a phase, the product of two Paulis is the XOR of these numbers. */
    public static int pauli(int factor) {
        return factor & 3;
    }

    public static char letter(int factor) {
        return "IXYZ".charAt(pauli(factor));
    }
}
