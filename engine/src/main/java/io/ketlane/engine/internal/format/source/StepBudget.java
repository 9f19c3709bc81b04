package io.ketlane.engine.internal.format.source;

import io.ketlane.engine.internal.machine.Interrupts;

/**
 * Bounds what a program expands to, since a few lines of nested gates or loops can stand for any number of gates. An
 * interrupt ends the expansion here too.
 */
public final class StepBudget {
    private static final long LIMIT = 5_000_000;

    /** A few seconds of classical arithmetic. */
    private static final long ARITHMETIC_LIMIT = 200_000_000;

    private long used;
    private long arithmetic;
    private long calls;

    public long used() {
        return used;
    }

    /** Refuses work that would pass the limit, before any of it is done. */
    public void require(double steps, Token at) {
        if (used + steps > LIMIT) {
            throw at.error("the circuit expands to more than the limit of " + LIMIT + " operations");
        }
    }

    /** Counts terms of expressions, and bits and numbers that are read or written. */
    public void compute(long steps, Token at) {
        Interrupts.check(calls++);
        arithmetic += steps;
        if (arithmetic > ARITHMETIC_LIMIT) {
            throw at.error("the classical code passes the limit of " + ARITHMETIC_LIMIT + " steps");
        }
    }

    public void spend(long steps, Token at) {
        require((double) steps, at);
        Interrupts.check(calls++);
        used += steps;
    }
}
