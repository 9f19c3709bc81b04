package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.readout.SamplingOptions;
import io.ketlane.hhl.internal.solving.HhlSetup;
import io.ketlane.hhl.internal.solving.LinearSystem;
import io.ketlane.hhl.internal.solving.Problem;
import io.ketlane.hhl.internal.solving.QsvtSetup;
import io.ketlane.hhl.internal.solving.RefinedAnswer;
import io.ketlane.hhl.internal.solving.SolverDriver;
import io.ketlane.hhl.internal.solving.SolverOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves linear systems by simulating a quantum circuit, HHL's or QSVT's. It picks the circuit's constants, and refines
 * to a tolerance. A simulation gives no speed-up: it shows what the circuit costs and achieves.
 *
 * <p>If the thread is interrupted during the rounds, it returns the best answer so far. Before the first round there is
 * none, so it throws {@link java.util.concurrent.CancellationException}. Either way the interrupt stays set.
 */
public final class HhlSolver {
    private static final int DEFAULT_REFINEMENTS = 60;

    private final Builder settings;

    private HhlSolver(Builder settings) {
        this.settings = settings;
    }

    /** Starts with HHL, a tolerance of 1e-10, the sine window, and at most 28 qubits. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Solves A x = b for any invertible A, or by least squares for a tall one.
     *
     * @throws InvalidInputException if A is singular, an entry is not finite, the sizes differ, or too many qubits are
     *     needed
     */
    public Solution solve(SparseMatrix a, Complex... b) {
        LinearSystem system = new LinearSystem(a.entries, List.of(b), options(true));
        return new Solution(system, solve(system));
    }

    /** Does the same for a dense matrix. */
    public Solution solve(ComplexMatrix a, Complex... b) {
        return solve(SparseMatrix.of(a), b);
    }

    /** Solves a real system. */
    public Solution solve(double[][] a, double[] b) {
        return solve(
                ComplexMatrix.ofReal(a), Arrays.stream(b).mapToObj(Complex::of).toArray(Complex[]::new));
    }

    RefinedAnswer solve(Problem problem) {
        SolverOptions options = options(true);
        return SolverDriver.solve(
                problem,
                options,
                simulator -> options.method() == SolverMethod.QSVT
                        ? new QsvtSetup(problem, options).choose(simulator)
                        : new HhlSetup(problem, options, simulator).choose());
    }

    /** Unless refinement is asked for, there is none under noise, or where {@code usuallyRefines} is false. */
    SolverOptions options(boolean usuallyRefines) {
        Builder s = settings;
        boolean refines = s.toleranceGiven || (usuallyRefines && s.noise.isNone());
        int usualRefinements = refines ? DEFAULT_REFINEMENTS : 0;
        int refinements = s.refinements >= 0 ? s.refinements : usualRefinements;
        boolean needsGates = s.elementary || !s.noise.isNone();
        return new SolverOptions(
                s.method,
                s.simulation,
                s.tolerance,
                refinements,
                s.toleranceGiven || refinements > 0,
                s.maxQubits,
                s.clockQubits,
                s.clock,
                s.evolution,
                s.clockHistogram,
                s.encoding,
                s.epsilon,
                new SamplingOptions(s.shots, s.noise, s.noiseMethod, s.trajectories, s.seed),
                needsGates,
                needsGates || s.counted,
                s.compared,
                status -> s.progress.accept(new SolveProgress(status)),
                s.simulator);
    }

    HhlSolver withTolerance(double tolerance) {
        return new HhlSolver(settings.copy().tolerance(tolerance));
    }

    /** A solver's options. */
    public static final class Builder {
        private SolverMethod method = SolverMethod.HHL;
        private Simulation simulation = Simulation.AUTO;
        private double tolerance = 1e-10;
        private boolean toleranceGiven;
        private int refinements = -1;
        private int clockQubits;
        private @Nullable Clock clock;
        private int maxQubits = 28;
        private @Nullable Evolution evolution;
        private Encoding encoding = Encoding.AUTO;
        private double epsilon = 0.01;
        private boolean counted;
        private boolean compared = true;
        private Consumer<SolveProgress> progress = _ -> {};
        private boolean elementary;
        private long shots;
        private NoiseModel noise = NoiseModel.NONE;
        private NoiseMethod noiseMethod = NoiseMethod.TRAJECTORIES;
        private int trajectories = 1_000;
        private long seed;
        private boolean clockHistogram;
        private @Nullable Simulator simulator;

        private Builder() {}

        /** The algorithm. Each ignores the other's options. */
        public Builder method(SolverMethod algorithm) {
            method = Objects.requireNonNull(algorithm);
            return this;
        }

        /** How the circuit is simulated, {@link Simulation#AUTO} by default. */
        public Builder simulation(Simulation how) {
            simulation = Objects.requireNonNull(how);
            return this;
        }

        /** QSVT's block encoding. */
        public Builder encoding(Encoding kind) {
            encoding = Objects.requireNonNull(kind);
            return this;
        }

        /**
         * The relative error of one round of QSVT, from 1e-8 to 0.5, and 0.01 by default. The degree grows as ln(2/ε).
         */
        public Builder epsilon(double relative) {
            if (!(relative >= 1e-8 && relative <= 0.5)) {
                throw new InvalidInputException("epsilon must be from 1e-8 to 0.5, not " + relative);
            }
            epsilon = relative;
            return this;
        }

        /** The bound on the relative error and residual at which refinement stops, from 1e-16 to 1. */
        public Builder tolerance(double relative) {
            if (!(relative >= 1e-16 && relative <= 1)) {
                throw new InvalidInputException("the tolerance must be from 1e-16 to 1, not " + relative);
            }
            tolerance = relative;
            toleranceGiven = true;
            return this;
        }

        /** The most rounds after the first, 60 by default. With 0 the circuit runs once. */
        public Builder refinements(int rounds) {
            refinements = (int) atLeast(0, rounds, "the rounds of refinement");
            return this;
        }

        /** The clock's size, instead of the one that the condition number calls for. */
        public Builder clockQubits(int count) {
            clockQubits = (int) Math.min(1_000, atLeast(2, count, "the clock's qubits"));
            return this;
        }

        /** The clock's starting state. */
        public Builder clock(Clock window) {
            clock = window;
            return this;
        }

        /** The most qubits to simulate. A system that needs more is refused. */
        public Builder maxQubits(int count) {
            maxQubits = (int) atLeast(1, count, "the most qubits");
            return this;
        }

        /** How HHL's controlled blocks are made. By default they are exact, in whichever way takes fewest CX. */
        public Builder evolution(Evolution kind) {
            evolution = kind;
            return this;
        }

        /**
         * Counts the elementary gates before the circuit runs. It picks the circuit that export would, but keeps no
         * gates.
         */
        public Builder countGates(boolean wanted) {
            counted = wanted;
            return this;
        }

        /**
         * Is told how far the solution has come, on the calling thread: at each round's start, and within long rounds.
         */
        public Builder progress(Consumer<SolveProgress> listener) {
            progress = Objects.requireNonNull(listener);
            return this;
        }

        /** Leaves out the classical answer, for tests. */
        Builder withoutClassicalAnswer() {
            compared = false;
            return this;
        }

        /**
         * Writes the report's circuit in CX and one-qubit gates, as export needs. Over 10 million gates are refused.
         */
        public Builder elementaryGates(boolean required) {
            elementary = required;
            return this;
        }

        /** Estimates the solution from this many samples of each circuit, rather than from amplitudes. */
        public Builder shots(long count) {
            shots = atLeast(1, count, "shots");
            return this;
        }

        /** Noise on the elementary gates. There is then no refinement, unless a tolerance or rounds are given. */
        public Builder noise(NoiseModel model) {
            noise = model;
            return this;
        }

        /** How noise is simulated. A density matrix is exact, and takes a circuit of up to 14 qubits and its flag. */
        public Builder noiseMethod(NoiseMethod how) {
            noiseMethod = Objects.requireNonNull(how);
            return this;
        }

        /** How many trajectories average the noise when there are no shots, 1,000 by default. */
        public Builder trajectories(int count) {
            trajectories = (int) atLeast(2, count, "trajectories");
            return this;
        }

        /** The seed of shots, noise and synthesis. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Whether to record {@link HhlReport#clockHistogram}, which costs half a round. */
        public Builder clockHistogram(boolean wanted) {
            clockHistogram = wanted;
            return this;
        }

        /** The f64 simulator to run on, which the caller closes. By default each solution makes its own. */
        public Builder simulator(Simulator engine) {
            if (engine.precision() != Precision.F64) {
                throw new InvalidInputException("the solver needs a simulator in f64");
            }
            simulator = engine;
            return this;
        }

        /** The solver, which may be used many times. */
        public HhlSolver build() {
            return new HhlSolver(copy());
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.method = method;
            copy.simulation = simulation;
            copy.encoding = encoding;
            copy.epsilon = epsilon;
            copy.counted = counted;
            copy.compared = compared;
            copy.progress = progress;
            copy.tolerance = tolerance;
            copy.toleranceGiven = toleranceGiven;
            copy.refinements = refinements;
            copy.clockQubits = clockQubits;
            copy.clock = clock;
            copy.maxQubits = maxQubits;
            copy.evolution = evolution;
            copy.elementary = elementary;
            copy.shots = shots;
            copy.noise = noise;
            copy.noiseMethod = noiseMethod;
            copy.trajectories = trajectories;
            copy.seed = seed;
            copy.clockHistogram = clockHistogram;
            copy.simulator = simulator;
            return copy;
        }

        private static long atLeast(long least, long value, String name) {
            if (value < least) {
                throw new InvalidInputException(name + " must be at least " + least + ", not " + value);
            }
            return value;
        }
    }
}
