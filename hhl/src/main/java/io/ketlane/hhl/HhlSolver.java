package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.circuits.ClockDesign;
import io.ketlane.hhl.internal.solving.LinearSystem;
import io.ketlane.hhl.internal.solving.Problem;
import io.ketlane.hhl.internal.solving.Refined;
import io.ketlane.hhl.internal.solving.Refinement;
import io.ketlane.hhl.internal.solving.SolverOptions;
import io.ketlane.internal.support.MemoryShortage;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves linear systems by simulating the HHL circuit. It picks the clock's size, the evolution time and the rotation
 * constant, and refines to a tolerance. A simulation gives no speed-up: it shows what the circuit costs and achieves.
 */
public final class HhlSolver {
    private static final int DEFAULT_REFINEMENTS = 60;
    /** The rotation's table has an entry for each reading, and lives on the heap. */
    private static final int MAX_CLOCK_QUBITS = 23;

    /** So small a state is not worth asking the system about. */
    private static final int ALWAYS_FITTING_QUBITS = 18;

    private final Builder settings;

    private HhlSolver(Builder settings) {
        this.settings = settings;
    }

    /** Starts with a tolerance of 1e-10, the sine window, the exact evolution, and at most 28 qubits. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Solves A x = b for any invertible A, or by least squares for a tall one.
     *
     * @throws InvalidInputException if A is singular, an entry is not finite, the sizes differ, or too many qubits are
     *     needed
     */
    public Solution solve(ComplexMatrix a, Complex... b) {
        LinearSystem system = new LinearSystem(a, b);
        return new Solution(system, solve(system, ""));
    }

    /** Solves a real system. */
    public Solution solve(double[][] a, double[] b) {
        return solve(
                ComplexMatrix.ofReal(a), Arrays.stream(b).mapToObj(Complex::of).toArray(Complex[]::new));
    }

    /** {@code advice} ends the message when the problem needs too many qubits. */
    Refined solve(Problem problem, String advice) {
        SolverOptions options = options(true);
        Spectrum spectrum = problem.spectrum();
        int clockQubits = options.clockQubits() > 0 ? options.clockQubits() : ClockDesign.qubitsNeeded(spectrum);
        return run(
                problem,
                options,
                advice,
                ClockDesign.of(spectrum, clockQubits, options.clock() == null ? Clock.SINE : options.clock()));
    }

    static Refined run(Problem problem, SolverOptions options, String advice, ClockDesign design) {
        try (Simulator own = options.simulator() == null ? Simulator.builder().build() : null) {
            Simulator simulator = options.simulator() == null ? Objects.requireNonNull(own) : options.simulator();
            requireRoom(problem.spectrum(), design.qubits(), options, simulator, advice);
            return Refinement.solve(problem, design, options, simulator);
        }
    }

    private static void requireRoom(
            Spectrum spectrum, int clockQubits, SolverOptions options, Simulator simulator, String advice) {
        int needed = spectrum.qubits() + clockQubits + (options.isSampled() ? 2 : 1);
        if (needed > options.maxQubits()) {
            throw new InvalidInputException(need(spectrum, clockQubits, needed, options) + "the limit is "
                    + options.maxQubits() + " (--max-qubits)" + advice);
        } else if (clockQubits > MAX_CLOCK_QUBITS) {
            throw new InvalidInputException(
                    need(spectrum, clockQubits, needed, options) + "the clock's limit is " + MAX_CLOCK_QUBITS + advice);
        } else if (needed > ALWAYS_FITTING_QUBITS && needed > simulator.maxQubits()) {
            throw new InvalidInputException(
                    need(spectrum, clockQubits, needed, options) + "memory holds " + simulator.maxQubits() + advice,
                    new MemoryShortage());
        }
    }

    private static String need(Spectrum spectrum, int clockQubits, int needed, SolverOptions options) {
        String cause = options.clockQubits() > 0
                ? "a clock of " + clockQubits + " qubits"
                : String.format(Locale.ROOT, "a condition number of %.3g", spectrum.conditionNumber());
        return cause + " needs " + needed + " qubits, " + clockQubits + " of them for the clock, but ";
    }

    /** Unless refinement is asked for, there is none under noise, or where {@code usuallyRefines} is false. */
    SolverOptions options(boolean usuallyRefines) {
        Builder s = settings;
        boolean refines = s.toleranceGiven || (usuallyRefines && s.noise.isNone());
        int usualRefinements = refines ? DEFAULT_REFINEMENTS : 0;
        int refinements = s.refinements >= 0 ? s.refinements : usualRefinements;
        boolean needsGates = s.elementary || !s.noise.isNone();
        return new SolverOptions(
                s.tolerance,
                refinements,
                s.toleranceGiven || refinements > 0,
                s.clockQubits,
                s.clock,
                s.maxQubits,
                s.evolution == Evolution.EXACT && needsGates ? Evolution.PAULI : s.evolution,
                s.shots,
                s.noise,
                s.trajectories,
                s.seed,
                s.clockHistogram,
                s.simulator);
    }

    HhlSolver withTolerance(double tolerance) {
        return new HhlSolver(settings.copy().tolerance(tolerance));
    }

    /** A solver's options. */
    public static final class Builder {
        private double tolerance = 1e-10;
        private boolean toleranceGiven;
        private int refinements = -1;
        private int clockQubits;
        private @Nullable Clock clock;
        private int maxQubits = 28;
        private Evolution evolution = Evolution.EXACT;
        private boolean elementary;
        private long shots;
        private NoiseModel noise = NoiseModel.NONE;
        private int trajectories = 1_000;
        private long seed;
        private boolean clockHistogram;
        private @Nullable Simulator simulator;

        private Builder() {}

        /** The relative change at which refinement stops, from 1e-16 to 1. */
        public Builder tolerance(double relative) {
            if (!(relative >= 1e-16 && relative <= 1)) {
                throw new InvalidInputException("the tolerance must be from 1e-16 to 1, not " + relative);
            }
            tolerance = relative;
            toleranceGiven = true;
            return this;
        }

        /** The most rounds after the first, 60 by default. With 0 it is plain HHL. */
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

        /** How the controlled blocks are made. */
        public Builder evolution(Evolution kind) {
            evolution = kind;
            return this;
        }

        /** Insists on CX and one-qubit gates, as export needs. The exact evolution then gives way to the Pauli one. */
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
                throw new InvalidInputException("HHL needs a simulator in f64");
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
