package io.ketlane.engine.internal.pauli;

/** A Pauli on one qubit or its negative: one of the six directions along the axes of the Bloch sphere. */
public enum SignedAxis {
    PLUS_X(Axis.X),
    MINUS_X(Axis.X),
    PLUS_Y(Axis.Y),
    MINUS_Y(Axis.Y),
    PLUS_Z(Axis.Z),
    MINUS_Z(Axis.Z);

    private static final SignedAxis[] ALL = values();

    private final Axis axis;

    SignedAxis(Axis axis) {
        this.axis = axis;
    }

    public static SignedAxis of(Axis axis, boolean negative) {
        return ALL[2 * axis.index() + (negative ? 1 : 0)];
    }

    public Axis axis() {
        return axis;
    }

    public boolean isNegative() {
        return index() % 2 == 1;
    }

    public SignedAxis negatedIf(boolean condition) {
        return of(axis, isNegative() != condition);
    }

    /** From 0 to 5, in the order of declaration. */
    @SuppressWarnings("EnumOrdinal")
    int index() {
        return ordinal();
    }
}
