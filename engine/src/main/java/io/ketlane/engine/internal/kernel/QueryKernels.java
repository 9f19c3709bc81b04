package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import io.ketlane.engine.Backend;
import io.ketlane.engine.internal.machine.KernelProvider;
import io.ketlane.engine.internal.machine.Memory;
import java.lang.invoke.MethodHandles;

/**
 * The f64 loops of a sequence of queries. A <em>line</em> is a run of real parts, with the imaginary parts {@code gap}
 * bytes further on. Addresses are absolute and unchecked, and {@code count} is a multiple of eight.
 */
public interface QueryKernels {
    static QueryKernels of(Backend backend) {
        return backend == Backend.VECTOR
                ? KernelProvider.load(MethodHandles.lookup(), QueryKernels.class, "VectorQueryKernels")
                : new ScalarQueryKernels();
    }

    /** The numbers in a vector. Tables alternate a vector of cosines with one of sines. */
    int lanes();

    /**
     * One pass over the pairs of amplitudes that a qubit's rotation mixes. It adds {@code (re + i·im)} times the line
     * {@code from} to the first of each pair, rotates the pair, and adds {@code weight} times the new first to the line
     * {@code to}. The pairs are four vectors at a time: the first's real and imaginary parts, then the second's. With
     * a {@code sign} of −1, the rotation is undone.
     */
    void rotate(
            long pairs,
            long table,
            double sign,
            long from,
            double re,
            double im,
            long to,
            double weight,
            long gap,
            int count);

    /** Multiplies a line by a table of phases, or with a {@code sign} of −1, by their conjugates. */
    void phase(long line, long table, double sign, long gap, int count);

    /** Adds one line to another. */
    void add(long to, long from, long gap, int count);

    /** Sets a line to zero. */
    void clear(long line, long gap, int count);

    /**
     * Adds entry {@code sources[i]} of one line to entry i of another, as far as there are sources. They must lie
     * within the line.
     */
    default void addGathered(long to, long from, int[] sources, long gap, int count) {
        long toRe = to & Memory.ADDRESS;
        long fromRe = from & Memory.ADDRESS;
        long apart = gap & Memory.ADDRESS;
        for (int i = 0, end = Math.min(count, sources.length); i < end; i++) {
            long target = toRe + 8L * i;
            long source = fromRe + 8L * (sources[i] & Integer.MAX_VALUE);
            set(target, get(target) + get(source));
            set(target + apart, get(target + apart) + get(source + apart));
        }
    }

    static double get(long address) {
        return ALL.get(JAVA_DOUBLE_UNALIGNED, address);
    }

    static void set(long address, double value) {
        ALL.set(JAVA_DOUBLE_UNALIGNED, address, value);
    }
}
