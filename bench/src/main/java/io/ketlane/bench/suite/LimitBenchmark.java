package io.ketlane.bench.suite;

import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.Memory;
import java.lang.foreign.ValueLayout;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** What one core can do at best: independent FMAs in registers, and scaling a large array in place. */
@State(Scope.Thread)
public class LimitBenchmark {
    @Param("f64")
    public String precision;

    @Param("256")
    public int megabytes;

    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int STEPS = 4096;
    /** Enough to hide the latency of two FMA units. */
    private static final int CHAINS = 10;

    private float factor = 0.5f;
    private Buffer array;

    @Setup
    public void prepare() {
        array = Buffer.forWork((long) megabytes << 20);
        array.segment().fill((byte) 0);
        array.segment().set(ValueLayout.JAVA_DOUBLE, array.bytes() - 8, 3);
        memory(new Work());
        Fixtures.check(array.segment().get(ValueLayout.JAVA_DOUBLE, array.bytes() - 8), -3, 0);
        Fixtures.check(fma(new Work()), CHAINS * (STEPS * 0.25 + (CHAINS - 1) / 2.0), 0);
    }

    @Benchmark
    public double fma(Work work) {
        boolean single = precision.equals("f32");
        long count = (long) STEPS * CHAINS * (single ? FLOATS.length() : DOUBLES.length());
        work.add(count, 2 * count, 0);
        return single ? fmaFloats(factor) : fmaDoubles(factor);
    }

    @Benchmark
    public void memory(Work work) {
        long start = array.address(array.bytes());
        for (long offset = 0; offset < array.bytes(); offset += 1 << 20) {
            negate(start + offset);
        }
        work.add(array.bytes() / 8, 0, 2 * array.bytes());
    }

    private static void negate(long megabyte) {
        for (int i = 0; i < 1 << 20; i += DOUBLES.vectorByteSize()) {
            long at = (megabyte & Memory.ADDRESS) + i;
            DoubleVector.fromMemorySegment(DOUBLES, Memory.ALL, at, Memory.ORDER)
                    .neg()
                    .intoMemorySegment(Memory.ALL, at, Memory.ORDER);
        }
    }

    private static double fmaDoubles(double factor) {
        var b = DoubleVector.broadcast(DOUBLES, factor);
        var a0 = DoubleVector.broadcast(DOUBLES, 0);
        var a1 = DoubleVector.broadcast(DOUBLES, 1);
        var a2 = DoubleVector.broadcast(DOUBLES, 2);
        var a3 = DoubleVector.broadcast(DOUBLES, 3);
        var a4 = DoubleVector.broadcast(DOUBLES, 4);
        var a5 = DoubleVector.broadcast(DOUBLES, 5);
        var a6 = DoubleVector.broadcast(DOUBLES, 6);
        var a7 = DoubleVector.broadcast(DOUBLES, 7);
        var a8 = DoubleVector.broadcast(DOUBLES, 8);
        var a9 = DoubleVector.broadcast(DOUBLES, 9);
        for (int i = 0; i < STEPS; i++) {
            a0 = b.fma(b, a0);
            a1 = b.fma(b, a1);
            a2 = b.fma(b, a2);
            a3 = b.fma(b, a3);
            a4 = b.fma(b, a4);
            a5 = b.fma(b, a5);
            a6 = b.fma(b, a6);
            a7 = b.fma(b, a7);
            a8 = b.fma(b, a8);
            a9 = b.fma(b, a9);
        }
        return a0.add(a1)
                .add(a2)
                .add(a3)
                .add(a4)
                .add(a5)
                .add(a6)
                .add(a7)
                .add(a8)
                .add(a9)
                .lane(0);
    }

    private static double fmaFloats(float factor) {
        var b = FloatVector.broadcast(FLOATS, factor);
        var a0 = FloatVector.broadcast(FLOATS, 0);
        var a1 = FloatVector.broadcast(FLOATS, 1);
        var a2 = FloatVector.broadcast(FLOATS, 2);
        var a3 = FloatVector.broadcast(FLOATS, 3);
        var a4 = FloatVector.broadcast(FLOATS, 4);
        var a5 = FloatVector.broadcast(FLOATS, 5);
        var a6 = FloatVector.broadcast(FLOATS, 6);
        var a7 = FloatVector.broadcast(FLOATS, 7);
        var a8 = FloatVector.broadcast(FLOATS, 8);
        var a9 = FloatVector.broadcast(FLOATS, 9);
        for (int i = 0; i < STEPS; i++) {
            a0 = b.fma(b, a0);
            a1 = b.fma(b, a1);
            a2 = b.fma(b, a2);
            a3 = b.fma(b, a3);
            a4 = b.fma(b, a4);
            a5 = b.fma(b, a5);
            a6 = b.fma(b, a6);
            a7 = b.fma(b, a7);
            a8 = b.fma(b, a8);
            a9 = b.fma(b, a9);
        }
        return a0.add(a1)
                .add(a2)
                .add(a3)
                .add(a4)
                .add(a5)
                .add(a6)
                .add(a7)
                .add(a8)
                .add(a9)
                .lane(0);
    }

    @TearDown
    public void close() {
        array.close();
    }
}
