package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.internal.machine.Interrupts;

/**
 * Lets an interrupt end a long loop over gates, but never a short one. So a circuit that takes a moment to write is
 * still written after an interrupt, and can be returned as the best so far.
 */
public final class InterruptPoll {
    private final int period;
    private int rounds;

    /** For rounds of a few microseconds, such as the rewriting of one gate. */
    public InterruptPoll() {
        this(1 << 14);
    }

    /** The period should be about a tenth of a second's worth of rounds. */
    public InterruptPoll(int period) {
        this.period = period;
    }

    /** Counts a round, and calls {@link Interrupts#check} at the end of each period. */
    public void tick() {
        if (++rounds == period) {
            rounds = 0;
            Interrupts.check();
        }
    }
}
