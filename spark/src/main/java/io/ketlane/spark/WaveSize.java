package io.ketlane.spark;

/**
 * How many points the next wave takes: enough to outweigh scheduling, and no more than the driver may be sent at once.
 */
final class WaveSize {
    /** Long enough to outweigh scheduling, and short enough that little is lost to a kill. */
    private static final long WAVE_NANOS = 5_000_000_000L;

    private static final int MAX_POINTS = 100_000;
    private static final int MAX_GROWTH = 8;

    /** Later rows may be longer, and Spark adds bytes of its own. */
    private static final int MARGIN = 4;

    private final long maxBytes;
    private long wanted;
    private long fitting = MAX_POINTS;

    WaveSize(long maxResultBytes) {
        maxBytes = maxResultBytes / MARGIN;
    }

    /** Each task gets a point at least, if their rows fit. */
    int points(int tasks) {
        return (int) Math.min(Math.max(wanted, tasks), fitting);
    }

    void record(int points, long nanos, long bytes) {
        wanted = Math.min(points * WAVE_NANOS / Math.max(1, nanos), (long) MAX_GROWTH * points);
        fitting = Math.clamp(maxBytes / Math.ceilDiv(bytes, points), 1, MAX_POINTS);
    }

    /** Takes note that a wave's rows were too long, and tells whether there is a smaller wave to try. */
    boolean shrink(int points) {
        fitting = Math.max(1, points / MARGIN);
        return points > 1;
    }
}
