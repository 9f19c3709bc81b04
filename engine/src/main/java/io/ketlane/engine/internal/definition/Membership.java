package io.ketlane.engine.internal.definition;

import org.jspecify.annotations.Nullable;

/**
 * That a gate is part of one call in a file, such as {@code ecr a, b}. It names no qubit, so it stays true when the gate
 * is moved to others.
 *
 * @param builtIn whether the call always takes noise as one gate; a file's own gate does so only if a rule names it
 * @param width how many qubits the part had when it was marked, or -1 if the call has too many for {@code positions}
 * @param positions four bits for each of those qubits: its place among the call's operands
 * @param continues whether the next gate of the circuit is more of the same call
 * @param inner the call within this one that the gate is also part of
 */
public record Membership(
        String name,
        boolean builtIn,
        int width,
        long positions,
        boolean continues,
        @Nullable Membership inner) {
    public static final int MAX_OPERANDS = 16;

    /** The place among the call's operands of the part's qubit i. */
    public int position(int i) {
        return (int) (positions >>> (4 * i)) & 15;
    }

    /** The same calls, each of which continues only if the call at its depth in {@code other} does. */
    public Membership continuingAs(@Nullable Membership other) {
        boolean more = other != null && other.continues;
        return new Membership(
                name,
                builtIn,
                width,
                positions,
                more,
                inner == null ? null : inner.continuingAs(other != null && more ? other.inner : null));
    }
}
