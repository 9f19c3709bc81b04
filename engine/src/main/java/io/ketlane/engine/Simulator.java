package io.ketlane.engine;

import io.ketlane.blas.Blas;
import io.ketlane.blas.BlasException;
import io.ketlane.blas.Lapack;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.machine.Tuning;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.MatrixProduct;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs circuits. It owns threads and native memory, its states' included, until it is closed. Calls from several
 * threads take turns, so give each thread its own simulator to run circuits side by side.
 */
public final class Simulator implements AutoCloseable {
    /** BLAS is faster from this matrix size on; see the crossover in docs/performance.md. */
    private static final int BLAS_PRODUCT_SIZE = 8;
    /** The same for the qubits of a dense gate, which BLAS can reach only through a copy. */
    private static final int BLAS_GATE_QUBITS = 8;

    private static final int MAX_UNITARY_QUBITS = 13;

    /** Up to this size, a state for each thread fits in cache, so threads take whole runs rather than share one. */
    static final int MAX_SIDE_BY_SIDE_QUBITS = 18;

    final Engine engine;

    /** The simulator that this one is a sibling of, or else itself. */
    final Simulator owner;

    private final int blasProductSize;
    private final @Nullable StateVector[] spareStates = new StateVector[2];
    private @Nullable Workers spareWorkers;

    Simulator(Engine.Settings settings, int threads, int blasProductSize, @Nullable Simulator owner) {
        engine = new Engine(settings, threads);
        this.owner = owner == null ? this : owner;
        this.blasProductSize = blasProductSize;
    }

    /** Starts with every processor, f64, and the best backend and BLAS that can be found. */
    public static Builder builder() {
        return new Builder();
    }

    /** The backend in use, which is never {@link Backend#AUTO}. */
    public Backend backend() {
        return engine.settings.kernels().backend();
    }

    /** The type of its states' amplitudes. */
    public Precision precision() {
        return engine.settings.precision();
    }

    /** How many threads it runs on. */
    public int threads() {
        return engine.workers.threads();
    }

    /** The width of the vectors in use, or 0 on the scalar backend. */
    public int vectorBits() {
        return backend() == Backend.SCALAR ? 0 : 8 * engine.kernels.imaginaryOffset();
    }

    /** The name of the BLAS in use. */
    public Optional<String> blas() {
        return engine.settings.blas().get().map(Blas::name);
    }

    /** The LAPACK that comes with the BLAS in use. */
    public Optional<Lapack> lapack() {
        return engine.settings.blas().get().flatMap(Blas::lapack);
    }

    /** The most qubits that a new state could have in the memory available now, container limits included. */
    public int maxQubits() {
        return engine.maxQubits();
    }

    /**
     * A new state |0…0⟩.
     *
     * @throws InvalidInputException before allocating, if it would not fit in memory
     */
    public StateVector newState(int qubits) {
        synchronized (engine) {
            StateVector state = new StateVector(this, engine.allocate(qubits));
            state.reset();
            return state;
        }
    }

    /** The state that a circuit takes |0…0⟩ to, before its final measurements. See also {@link Circuit#isDynamic}. */
    public StateVector run(Circuit circuit) {
        return compile(circuit).run();
    }

    /** Prepares a circuit that is not {@link Circuit#isDynamic dynamic} for many runs. */
    public CompiledCircuit compile(Circuit circuit) {
        return new CompiledCircuit(this, circuit);
    }

    /** The classical bits after many runs of any circuit. With no measurement, every qubit is measured. */
    public Counts sample(Circuit circuit, long shots, long seed) {
        return trajectories(circuit, NoiseModel.NONE).sample(shots, seed);
    }

    /** Prepares any circuit for runs in which measurements and noise take random outcomes. */
    public Trajectories trajectories(Circuit circuit, NoiseModel noise) {
        return new Trajectories(this, circuit, noise);
    }

    /**
     * Prepares a circuit for exact runs under noise.
     *
     * @throws InvalidInputException if its gates reach more than 15 qubits, or its matrix would not fit in memory
     */
    public DensityCircuit density(Circuit circuit, NoiseModel noise) {
        return new DensityCircuit(this, circuit, noise, null);
    }

    /** The matrix of a circuit on up to 13 qubits, without its final measurements. */
    public ComplexMatrix unitary(Circuit circuit) {
        int qubits = circuit.qubits();
        if (qubits > MAX_UNITARY_QUBITS) {
            throw new InvalidInputException(
                    "a circuit's matrix is limited to " + MAX_UNITARY_QUBITS + " qubits, not " + qubits);
        }
        if (circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance) || circuit.isDynamic()) {
            throw new InvalidInputException(
                    "a circuit with a mid-circuit measurement, reset or condition has no matrix");
        }
        Circuit.Builder gates = Circuit.builder(qubits);
        FinalMeasurements.of(circuit).gates().forEach(gates::add);
        int size = 1 << qubits;
        // The identity matrix is a state of twice the qubits, whose upper half picks the row.
        try (StateVector matrix = newState(2 * qubits)) {
            for (long i = 0; i < size; i++) {
                matrix.setAmplitudes(i * size + i, 1, 0);
            }
            matrix.apply(Circuit.builder(2 * qubits)
                    .append(gates.build(), IntStream.range(qubits, 2 * qubits).toArray())
                    .build());
            return new ComplexMatrix(size, size, matrix.amplitudes(0, size * size));
        }
    }

    /** The matrix product, always in f64, by BLAS where that is faster. */
    public ComplexMatrix multiply(ComplexMatrix left, ComplexMatrix right) {
        if (left.columns() != right.rows()) {
            throw new InvalidInputException(left + " cannot multiply " + right);
        }
        ComplexMatrix.partCount(left.rows(), right.columns());
        boolean large = Math.min(left.rows(), Math.min(left.columns(), right.columns())) >= blasProductSize;
        Blas blas = large ? engine.settings.blas().get().orElse(null) : null;
        synchronized (engine) {
            engine.requireOpen();
            double[] product = MatrixProduct.of(
                    engine, blas, left.parts(), right.parts(), left.rows(), left.columns(), right.columns());
            return new ComplexMatrix(left.rows(), right.columns(), product);
        }
    }

    @Override
    public void close() {
        synchronized (engine) {
            engine.close();
            if (spareWorkers != null) {
                spareWorkers.close();
            }
        }
    }

    /** A state that is kept between calls. The caller holds the engine's lock for as long as it uses it. */
    StateVector spareState(int number, int qubits) {
        StateVector state = spareStates[number];
        if (state == null || state.qubits() != qubits) {
            if (state != null) {
                spareStates[number] = null;
                state.close();
            }
            state = newState(qubits);
            spareStates[number] = state;
        }
        return state;
    }

    /** Workers for a loop that runs without the engine's lock. One set is kept, since threads are slow to start. */
    Workers borrowWorkers() {
        synchronized (engine) {
            Workers spare = spareWorkers;
            spareWorkers = null;
            return spare == null ? new Workers(threads()) : spare;
        }
    }

    void giveBack(Workers borrowed) {
        synchronized (engine) {
            if (spareWorkers == null && engine.isOpen()) {
                spareWorkers = borrowed;
            } else {
                borrowed.close();
            }
        }
    }

    /** Another simulator like this one. To a user, its states behave as this one's do. */
    Simulator sibling(int threads) {
        return new Simulator(engine.settings, threads, blasProductSize, this);
    }

    /** A simulator's options. */
    public static final class Builder {
        private int threads = Runtime.getRuntime().availableProcessors();
        private Precision precision = Precision.F64;
        private Backend backend = Backend.AUTO;
        private boolean searchBlas = true;
        private @Nullable Path blasLibrary;
        private boolean alwaysBlas;
        private int tinyBlocks;

        private Builder() {}

        /** The number of threads. It changes no result. */
        public Builder threads(int count) {
            threads = Workers.checkThreads(count);
            return this;
        }

        /** The type of the amplitudes. */
        public Builder precision(Precision type) {
            precision = Objects.requireNonNull(type);
            return this;
        }

        /** The kernels to use. {@link #build} fails if they are named and cannot run. */
        public Builder backend(Backend kernels) {
            backend = Objects.requireNonNull(kernels);
            return this;
        }

        /** Uses this BLAS library. {@link #build} fails if it cannot be loaded. */
        public Builder blas(Path library) {
            blasLibrary = library;
            return this;
        }

        /** Uses no BLAS. */
        public Builder withoutBlas() {
            blasLibrary = null;
            searchBlas = false;
            return this;
        }

        /** Sends every product and dense gate to BLAS, for tests. */
        Builder alwaysBlas() {
            alwaysBlas = true;
            return this;
        }

        /** Makes blocks this many qubits wider than a vector, at least 3, so that tests reach every path. */
        Builder tinyBlocks(int spareQubits) {
            tinyBlocks = spareQubits;
            return this;
        }

        /** A new simulator. */
        public Simulator build() {
            Tuning.checkAll();
            Engine.Settings settings = new Engine.Settings(
                    KernelSet.of(backend),
                    precision,
                    blasSource(),
                    alwaysBlas ? 2 : Tuning.BLAS_GATE_QUBITS.value().orElse(BLAS_GATE_QUBITS),
                    tinyBlocks);
            return new Simulator(
                    settings,
                    threads,
                    alwaysBlas ? 1 : Tuning.BLAS_PRODUCT_SIZE.value().orElse(BLAS_PRODUCT_SIZE),
                    null);
        }

        /** One that was asked for loads now, to fail early. A search waits, since most circuits never need it. */
        private Supplier<Optional<Blas>> blasSource() {
            if (blasLibrary == null && !searchBlas) {
                return Optional::empty;
            } else if (blasLibrary == null && System.getenv("KETLANE_BLAS") == null) {
                return Blas::find;
            }
            try {
                Optional<Blas> blas = blasLibrary == null ? Blas.find() : Optional.of(Blas.load(blasLibrary));
                return () -> blas;
            } catch (BlasException e) {
                throw new InvalidInputException(String.valueOf(e.getMessage()), e);
            }
        }
    }
}
