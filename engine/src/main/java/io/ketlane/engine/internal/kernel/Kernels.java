package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.ketlane.engine.Precision;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The loops that change a state, in one precision on one backend, and the layout that they share.
 *
 * <p>Memory is a row of <em>cells</em>. A cell is a vector of real parts followed by a vector of imaginary parts, so
 * the qubits that pick a lane can be controls and carry phases, but are costly targets. Addresses are absolute and
 * unchecked.
 */
public final class Kernels {
    private static final ThreadLocal<float[]> PAGES = ThreadLocal.withInitial(() -> new float[1024]);

    public final RotationKernels rotations;
    public final MatrixKernels matrices;
    public final MoveKernels moves;
    public final WarmUp warmUp;
    /** Racing threads may each make one, since it holds nothing. */
    private @Nullable AdjointKernels adjoint;

    private final int laneBits;
    private final int numberBits;

    Kernels(int laneBits, int numberBits, RotationKernels rotations, MatrixKernels matrices, MoveKernels moves) {
        this.laneBits = laneBits;
        this.numberBits = numberBits;
        this.rotations = rotations;
        this.matrices = matrices;
        this.moves = moves;
        warmUp = new WarmUp(this);
    }

    /** Loaded when first wanted, since most runs take no gradient. */
    public AdjointKernels adjoint() {
        AdjointKernels loaded = adjoint;
        if (loaded == null) {
            loaded = KernelSet.adjoint(laneBits > 0, numberBits == 3 ? Precision.F64 : Precision.F32);
            adjoint = loaded;
        }
        return loaded;
    }

    /** The base-2 logarithm of the number of lanes. */
    public int laneBits() {
        return laneBits;
    }

    /** The base-2 logarithm of the size of one real number. */
    public int numberBits() {
        return numberBits;
    }

    /** The base-2 logarithm of a cell's size. */
    public int cellBits() {
        return laneBits + numberBits + 1;
    }

    /** Reads the real number at an address. */
    public double get(long address) {
        return numberBits == 3 ? ALL.get(JAVA_DOUBLE_UNALIGNED, address) : ALL.get(JAVA_FLOAT_UNALIGNED, address);
    }

    /** Fills an array with numbers. */
    public void get(long address, double[] values) {
        if (numberBits == 3) {
            MemorySegment.copy(ALL, JAVA_DOUBLE_UNALIGNED, address, values, 0, values.length);
        } else {
            for (int i = 0; i < values.length; i++) {
                values[i] = ALL.get(JAVA_FLOAT_UNALIGNED, address + 4L * i);
            }
        }
    }

    /** Writes a real number. */
    public void set(long address, double value) {
        if (numberBits == 3) {
            ALL.set(JAVA_DOUBLE_UNALIGNED, address, value);
        } else {
            ALL.set(JAVA_FLOAT_UNALIGNED, address, (float) value);
        }
    }

    /** Writes the first {@code count} numbers of an array. In f32, those that would be subnormal become 0. */
    public void set(long address, double[] values, int count) {
        if (numberBits == 3) {
            MemorySegment.copy(values, 0, ALL, JAVA_DOUBLE_UNALIGNED, address, count);
            return;
        }
        // One copy of many, since single writes are slow until C2 compiles them.
        float[] page = PAGES.get();
        for (int done = 0; done < count; done += page.length) {
            int length = Math.min(page.length, count - done);
            narrow(values, done, page, length);
            MemorySegment.copy(page, 0, ALL, JAVA_FLOAT_UNALIGNED, address + 4L * done, length);
        }
    }

    private static void narrow(double[] values, int first, float[] page, int length) {
        for (int i = 0; i < length; i++) {
            double value = values[first + i];
            page[i] = (float) (Math.abs(value) < Float.MIN_NORMAL ? 0 : value);
        }
    }

    /** The offset of an amplitude's real part. */
    public long offsetOf(long index) {
        return (index >>> laneBits << cellBits()) + ((index & (1 << laneBits) - 1) << numberBits);
    }

    /** The distance from an amplitude's real part to its imaginary part. */
    public int imaginaryOffset() {
        return 1 << (cellBits() - 1);
    }
}
