package io.ketlane.sweep;

/** A sweep's recent pace. It forgets the first quarter to half of the time, since a cold JVM is many times slower. */
final class Pace {
    private record Mark(long done, double seconds) {}

    private Mark older;
    private Mark newer;

    Pace(long done) {
        older = new Mark(done, 0);
        newer = older;
    }

    /** Takes each new count of points, with the time since the start. */
    double secondsPerPoint(long done, double seconds) {
        if (seconds > 2 * newer.seconds) {
            older = newer;
            newer = new Mark(done, seconds);
        }
        return (seconds - older.seconds) / (done - older.done);
    }
}
