package io.ketlane.sweep;

/** How far a sweep has come. */
public final class SweepProgress {
    private final long points;
    private final long resumed;
    private final long done;
    private final long failed;
    private final double seconds;
    private final double secondsLeft;

    SweepProgress(long points, long resumed, long done, long failed, double seconds, double secondsLeft) {
        this.points = points;
        this.resumed = resumed;
        this.done = done;
        this.failed = failed;
        this.seconds = seconds;
        this.secondsLeft = secondsLeft;
    }

    /** The points of the whole study. */
    public long points() {
        return points;
    }

    /** The rows that an earlier run had written. */
    public long resumed() {
        return resumed;
    }

    /** The rows written so far, those included. */
    public long done() {
        return done;
    }

    /** How many of those hold an error. */
    public long failed() {
        return failed;
    }

    /** How long this run has taken. */
    public double seconds() {
        return seconds;
    }

    /** The time left at this run's recent pace, or NaN before its first row. */
    public double secondsLeft() {
        return secondsLeft;
    }
}
