package io.ketlane.hhl;

import io.ketlane.hhl.internal.solving.ProgressTracker;

/** How far a solution has come. */
public final class SolveProgress {
    private final ProgressTracker.Status status;

    SolveProgress(ProgressTracker.Status status) {
        this.status = status;
    }

    /** The round under way, from 1. It is 0 while the singular values are being bounded, before there is any answer. */
    public int round() {
        return status.round();
    }

    /** The residual's length before this round, over that before the first. */
    public double residual() {
        return status.residual();
    }

    /**
     * The time left: from a rough model at first, and then at the measured pace. In round 0 it is the least to expect.
     */
    public double secondsLeft() {
        return status.secondsLeft();
    }
}
