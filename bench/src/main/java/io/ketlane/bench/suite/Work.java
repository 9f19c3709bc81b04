package io.ketlane.bench.suite;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Counters that JMH reports as rates beside each score. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class Work {
    /** In the benchmark's own unit: amplitudes times gates, matrix entries, candidates or solutions. */
    public long work;
    /** What the textbook method needs, or 0 where the engine does something else. */
    public long flops;
    /** Bytes read plus bytes written, counted only where the data is too large for any cache. */
    public long bytes;

    @Setup(Level.Iteration)
    public void reset() {
        work = 0;
        flops = 0;
        bytes = 0;
    }

    void add(long units, long operations, long traffic) {
        work += units;
        flops += operations;
        bytes += traffic >= 1 << 27 ? traffic : 0;
    }
}
