package io.ketlane.engine.internal.run;

import io.ketlane.blas.Blas;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.MemoryBudget;
import io.ketlane.engine.internal.machine.StopSignal;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.internal.support.ByteSizes;
import io.ketlane.internal.support.MemoryShortage;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A simulator's threads and memory. Callers hold its {@link #lock} for every use of either, so kernels can work on bare
 * addresses while another thread tries to close a state. They run no user's code meanwhile, and take two engines' locks
 * only in the order of {@link #older} and {@link #younger}, so they cannot deadlock.
 */
public final class Engine implements AutoCloseable {
    /** A cursor has room for offsets of 44 bits. */
    private static final int MAX_QUBITS = 40;

    private static final long SLICE = 2 << 20;
    private static final AtomicLong MADE = new AtomicLong();

    /**
     * What an engine is made from.
     *
     * @param blas called only once a product is large enough to want it
     * @param blasQubits from this width, a dense gate goes to BLAS
     * @param blasProductSize from this size, a product of matrices does
     * @param tinyBlocks for tests: how many qubits a block has beyond the lanes, or 0 for the real size
     */
    public record Settings(
            KernelSet kernels,
            Precision precision,
            Supplier<Optional<Blas>> blas,
            int blasQubits,
            int blasProductSize,
            int tinyBlocks) {}

    public final Settings settings;
    public final Kernels kernels;
    public final Workers workers;
    public final StopSignal signal;
    public final EngineLock lock = new EngineLock();
    public final Executor executor = new Executor(this);
    public final Readout readout = new Readout(this);

    final Zeroing zeroing = new Zeroing(this);
    final KernelCompiler kernelCompiler = new KernelCompiler(this);

    /** Weak, so that a forgotten state can be reclaimed. */
    private final Set<Buffer> states = Collections.newSetFromMap(new WeakHashMap<>());

    private final long number = MADE.getAndIncrement();
    private final @Nullable Buffer[] scratch;

    public Engine(Settings settings, int threads) {
        this(settings, threads, null);
    }

    private Engine(Settings settings, int threads, @Nullable StopSignal owner) {
        signal = new StopSignal(owner);
        this.settings = settings;
        kernels = settings.kernels().in(settings.precision());
        workers = new Workers(threads, signal);
        scratch = new Buffer[threads];
    }

    /** Another engine with the same settings, which stops when this one is closed. Plans run on either. */
    public Engine sibling(int threads) {
        return new Engine(settings, threads, signal);
    }

    public Engine older(Engine other) {
        return number < other.number ? this : other;
    }

    public Engine younger(Engine other) {
        return number < other.number ? other : this;
    }

    public int maxQubits() {
        long room = Math.max(MemoryBudget.SMALL, MemoryBudget.room());
        return Math.min(63 - Long.numberOfLeadingZeros(room) - amplitudeBits(), MAX_QUBITS);
    }

    public boolean fits(int qubits) {
        return qubits <= MAX_QUBITS && (bytesOf(qubits) <= MemoryBudget.SMALL || qubits <= maxQubits());
    }

    /** A state whose content is undefined. */
    public Amplitudes allocate(int qubits) {
        requireOpen();
        if (qubits < 1) {
            throw new InvalidInputException("a state has at least 1 qubit, not " + qubits);
        } else if (qubits > MAX_QUBITS) {
            throw tooLarge(qubits);
        }
        int stored = Geometry.padded(qubits, kernels);
        try {
            Buffer buffer = Buffer.forState(bytesOf(stored));
            states.add(buffer);
            return new Amplitudes(buffer, kernels, qubits, stored);
        } catch (InvalidInputException shortage) {
            throw qubits > maxQubits() ? tooLarge(qubits) : shortage;
        }
    }

    private long bytesOf(int qubits) {
        return 1L << (qubits + amplitudeBits());
    }

    private InvalidInputException tooLarge(int qubits) {
        return new InvalidInputException(
                String.format(
                        Locale.ROOT,
                        "%d qubits in %s need %s of memory, but %s is available, which holds %d qubits",
                        qubits,
                        settings.precision().name().toLowerCase(Locale.ROOT),
                        ByteSizes.describePowerOfTwo((long) qubits + amplitudeBits()),
                        ByteSizes.describe((double) MemoryBudget.room()),
                        maxQubits()),
                new MemoryShortage());
    }

    public void release(Amplitudes state) {
        states.remove(state.buffer());
        state.buffer().close();
    }

    public void clear(Amplitudes state) {
        requireOpen();
        try {
            zeroing.clear(state);
            state.buffer().markWritten();
        } finally {
            Reference.reachabilityFence(state);
        }
    }

    public void reset(Amplitudes state) {
        clear(state);
        state.set(0, 1, 0);
    }

    public void copy(Amplitudes from, Amplitudes to) {
        if (from.buffer().bytes() != to.buffer().bytes() || !from.kernels().equals(to.kernels())) {
            throw new IllegalStateException("the states have different layouts");
        }
        MemorySegment source = from.buffer().segment();
        MemorySegment target = to.buffer().segment();
        long slice = Math.min(SLICE, source.byteSize());
        try {
            workers.sweep(
                    source.byteSize() / slice,
                    (_, i) -> MemorySegment.copy(source, i * slice, target, i * slice, slice));
            to.buffer().markWritten();
        } finally {
            Reference.reachabilityFence(from);
            Reference.reachabilityFence(to);
        }
    }

    /** It needs no lock. */
    public Plan plan(List<Unitary> gates, int qubits, Purpose purpose) {
        if (qubits > MAX_QUBITS) {
            throw tooLarge(qubits);
        }
        boolean wantsBlas = false;
        for (Unitary gate : gates) {
            wantsBlas |=
                    gate.gate().kind() == Gate.Kind.UNITARY && gate.targets().size() >= settings.blasQubits();
        }
        int blasQubits = wantsBlas && settings.blas().get().isPresent() ? settings.blasQubits() : Integer.MAX_VALUE;
        Geometry geometry = Geometry.of(qubits, kernels, blasQubits);
        return Plan.of(
                gates,
                qubits,
                settings.tinyBlocks() > 0 ? geometry.withTinyBlocks(settings.tinyBlocks()) : geometry,
                purpose);
    }

    /** One thread's working memory, which holds at least this many bytes. Its content lasts for one task. */
    long scratch(int worker, long bytes) {
        Buffer buffer = scratch[worker];
        if (buffer == null || buffer.bytes() < bytes) {
            requireOpen();
            if (buffer != null) {
                scratch[worker] = null;
                buffer.close();
            }
            buffer = Buffer.forWork(bytes);
            scratch[worker] = buffer;
        }
        return buffer.address(bytes);
    }

    int amplitudeBits() {
        return kernels.numberBits() + 1;
    }

    public void requireOpen() {
        signal.requireOpen();
    }

    /** Ends any call that is running, and then frees everything. It takes the lock by itself. */
    @Override
    public void close() {
        signal.close();
        lock.free(this::releaseAll);
    }

    private void releaseAll() {
        workers.close();
        executor.close();
        states.forEach(Buffer::close);
        states.clear();
        for (int i = 0; i < scratch.length; i++) {
            Buffer buffer = scratch[i];
            scratch[i] = null;
            if (buffer != null) {
                buffer.close();
            }
        }
    }
}
