package io.ketlane.engine.internal.format.source;

/** Bounds what a program expands to, since a few lines of nested gates or loops can stand for any number of gates. */
public final class StepBudget {
    private static final long LIMIT = 5_000_000;

    private long used;

    public long used() {
        return used;
    }

    /** Refuses work that would pass the limit, before any of it is done. */
    public void require(double steps, Token at) {
        if (used + steps > LIMIT) {
            throw at.error("the circuit expands to more than the limit of " + LIMIT + " operations");
        }
    }

    public void spend(long steps, Token at) {
        require((double) steps, at);
        used += steps;
    }
}
