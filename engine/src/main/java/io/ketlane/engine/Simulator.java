package io.ketlane.engine;

import io.ketlane.blas.Blas;
import io.ketlane.blas.BlasException;
import io.ketlane.blas.Lapack;
import io.ketlane.engine.internal.dispatch.Dispatcher;
import io.ketlane.engine.internal.dispatch.Request;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.machine.Tuning;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.method.Method;
import io.ketlane.engine.internal.method.vector.CircuitMatrix;
import io.ketlane.engine.internal.method.vector.VectorMethod;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.MatrixProduct;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs circuits. It owns threads and native memory, its states' included, until it is closed. Calls from several
 * threads take turns, so give each thread its own simulator to run circuits side by side.
 *
 * <p>Interrupting a thread ends its call to a simulator, or to anything made from one, with {@link
 * java.util.concurrent.CancellationException}. The interrupt stays set, and the simulator can be used again. A state that
 * the call was changing holds undefined amplitudes until it is reset or overwritten.
 */
public final class Simulator implements AutoCloseable {
    /** BLAS is faster from this matrix size on; see the crossover in docs/performance.md. */
    private static final int BLAS_PRODUCT_SIZE = 8;
    /** The same for the qubits of a dense gate, which BLAS can reach only through a copy. */
    private static final int BLAS_GATE_QUBITS = 8;

    final Dispatcher dispatcher;
    final VectorMethod vector;
    private final Engine engine;

    private Simulator(Engine engine, List<Method> furtherMethods) {
        this.engine = engine;
        dispatcher = new Dispatcher(engine, furtherMethods);
        vector = dispatcher.vector();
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
        return new StateVector(this, vector.newState(qubits));
    }

    /** The state that a circuit takes |0…0⟩ to, before its final measurements. See also {@link Circuit#isDynamic}. */
    public StateVector run(Circuit circuit) {
        return compile(circuit).run();
    }

    /** Prepares a circuit that is not {@link Circuit#isDynamic dynamic} for many runs. */
    public CompiledCircuit compile(Circuit circuit) {
        return new CompiledCircuit(
                this, dispatcher.singleState(Request.of(circuit, Noise.NONE).withWholeState(true)));
    }

    /** The classical bits after many runs of any circuit. With no measurement, every qubit is measured. */
    public Counts sample(Circuit circuit, long shots, long seed) {
        return trajectories(circuit, NoiseModel.NONE).sample(shots, seed);
    }

    /** Prepares any circuit for runs in which measurements and noise take random outcomes. */
    public Trajectories trajectories(Circuit circuit, NoiseModel noise) {
        return new Trajectories(this, circuit, Request.of(circuit, noise.noise));
    }

    /**
     * Prepares a circuit for exact runs under noise.
     *
     * @throws InvalidInputException if its gates reach more than 15 qubits, or its matrix would not fit in memory
     */
    public DensityCircuit density(Circuit circuit, NoiseModel noise) {
        return new DensityCircuit(this, Request.of(circuit, noise.noise));
    }

    /** Prepares any circuit for runs that choose their own method, as the command line's {@code run} does. */
    public Experiment experiment(Circuit circuit) {
        return new Experiment(this, circuit);
    }

    /** The matrix of a circuit on up to 13 qubits, without its final measurements. */
    public ComplexMatrix unitary(Circuit circuit) {
        double[] entries = CircuitMatrix.of(circuit, vector);
        return new ComplexMatrix(1 << circuit.qubits(), 1 << circuit.qubits(), entries);
    }

    /** The matrix product, always in f64, by BLAS where that is faster. */
    public ComplexMatrix multiply(ComplexMatrix left, ComplexMatrix right) {
        if (left.columns() != right.rows()) {
            throw new InvalidInputException(left + " cannot multiply " + right);
        }
        ComplexMatrix.partCount(left.rows(), right.columns());
        engine.requireOpen();
        double[] product =
                MatrixProduct.of(engine, left.parts(), right.parts(), left.rows(), left.columns(), right.columns());
        return new ComplexMatrix(left.rows(), right.columns(), product);
    }

    /** Frees its threads and states. A call that is running on another thread ends with {@link IllegalStateException}. */
    @Override
    public void close() {
        dispatcher.close();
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
        private final List<Method> furtherMethods = new ArrayList<>();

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

        /** Registers one more method with the dispatcher, for tests. */
        Builder method(Method method) {
            furtherMethods.add(method);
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
                    alwaysBlas ? 1 : Tuning.BLAS_PRODUCT_SIZE.value().orElse(BLAS_PRODUCT_SIZE),
                    tinyBlocks);
            return new Simulator(new Engine(settings, threads), List.copyOf(furtherMethods));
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
