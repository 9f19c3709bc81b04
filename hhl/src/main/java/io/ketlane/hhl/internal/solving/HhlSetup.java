package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.ClockDesign;
import io.ketlane.hhl.internal.circuits.HhlCircuit;
import io.ketlane.hhl.internal.classical.Conditioning;
import io.ketlane.hhl.internal.classical.ConditioningLimits;
import io.ketlane.hhl.internal.compiling.GateCompiler;
import java.util.Locale;
import java.util.Objects;

/** Makes HHL's circuit for a problem: on M itself, on its embedding [[0, M], [M†, 0]], or on its normal equations. */
public final class HhlSetup {
    /** The eigendecomposition takes time as the cube of this. */
    private static final int MAX_UNKNOWNS = 2048;
    /** The rotation's table has an entry for each reading, and lives on the heap. */
    private static final int MAX_CLOCK_QUBITS = 23;
    /** Up to this many unknowns, a refusal waits for the eigendecomposition, which tells exactly what is needed. */
    private static final int QUICKLY_DECOMPOSED = 128;
    /** About a second of work, for a system that is being refused, so that the message can say what QSVT would need. */
    static final ConditioningLimits FOR_ADVICE = new ConditioningLimits(Conditioning.SINGULAR, 1e9, _ -> {});
    /** The least factor by which scaling must lower the condition number. It is above the estimates' own error. */
    private static final double SCALING_GAIN = 1.001;

    /** What a round multiplies the error by, with the clock that the spectrum calls for. */
    private static final double CONTRACTION = 3e-3;

    private final Problem problem;
    private final SolverOptions options;
    private final Simulator simulator;
    private final boolean embedded;

    public HhlSetup(Problem problem, SolverOptions options, Simulator simulator) {
        this.problem = problem;
        this.options = options;
        this.simulator = simulator;
        embedded = !problem.isHermitian() && !problem.matrix().isTall();
    }

    static Scaling scale(SparseRows matrix, boolean hermitian) {
        ConditioningLimits whole = new ConditioningLimits(Conditioning.SINGULAR, Double.POSITIVE_INFINITY, _ -> {});
        return Scaling.choose(matrix, hermitian, SCALING_GAIN, matrix.columns() > MAX_UNKNOWNS ? FOR_ADVICE : whole);
    }

    /** Makes the circuit, with the clock that was asked for, or else the one that the spectrum calls for. */
    public InversionSetup choose() {
        refuseEarly();
        Spectrum spectrum = spectrum();
        int clockQubits = clockQubits(spectrum.conditionNumber(), spectrum.sign() == 0);
        return with(
                spectrum,
                ClockDesign.of(spectrum, clockQubits, Objects.requireNonNullElse(options.clock(), Clock.SINE)));
    }

    public Spectrum spectrum() {
        SparseRows matrix = problem.matrix();
        return embedded
                ? Spectrum.ofEmbedding(matrix.toDense(), simulator)
                : Spectrum.ofHermitian((matrix.isTall() ? matrix.gram() : matrix).toDense(), simulator);
    }

    public InversionSetup with(Spectrum spectrum, ClockDesign design) {
        requireRoom(spectrum.conditionNumber(), design.qubits(), "");
        Evolution named = options.evolution();
        HhlCircuit circuit = named == null && options.counted()
                ? HhlCircuit.cheapest(spectrum, design, simulator)
                : new HhlCircuit(
                        spectrum,
                        design,
                        Objects.requireNonNullElse(named, Evolution.EXACT),
                        options.sampling().seed(),
                        simulator);
        if (!circuit.hasShortcut() || !options.sampling().noise().isNone()) {
            String need = need(spectrum.conditionNumber(), design.qubits(), "");
            InversionSetup.requireMemory(qubits(design.qubits()), simulator, need, this::advice);
        }
        return new InversionSetup(circuit, false, null, spectrum.conditionNumber(), problem.exponent(), CONTRACTION);
    }

    /**
     * Refuses what is certain to be too large, before the eigendecomposition. The sparse estimate of the condition
     * number is never too high, so no system that would fit is refused.
     */
    private void refuseEarly() {
        int unknowns = problem.matrix().columns();
        if (unknowns > MAX_UNKNOWNS) {
            throw new InvalidInputException(
                    "A has " + unknowns + " columns, but HHL's limit is " + MAX_UNKNOWNS + advice());
        }
        HhlCircuit.requireFit(Objects.requireNonNullElse(options.evolution(), Evolution.EXACT), order());
        if (unknowns > QUICKLY_DECOMPOSED) {
            double condition = problem.conditioning().systemConditionNumber();
            requireRoom(
                    condition,
                    clockQubits(condition, embedded),
                    embedded || options.clockQubits() > 0 ? "" : "at least ");
        }
        if (options.counted()) {
            GateCompiler.requireDecomposable(Vectors.qubitsFor(unknowns));
        }
    }

    private int order() {
        return problem.matrix().columns() * (embedded ? 2 : 1);
    }

    private int qubits(int clockQubits) {
        return Vectors.qubitsFor(order()) + clockQubits + (options.sampling().isSampled() ? 2 : 1);
    }

    private int clockQubits(double condition, boolean signed) {
        return options.clockQubits() > 0 ? options.clockQubits() : ClockDesign.qubitsNeeded(condition, signed);
    }

    private void requireRoom(double condition, int clockQubits, String qualifier) {
        String need = need(condition, clockQubits, qualifier);
        InversionSetup.requireQubits(qubits(clockQubits), options, need, this::advice);
        // In elementary gates, the rotation is a diagonal on the clock, the ancilla, and under noise the flag.
        int limit = options.counted()
                ? Elementary.MAX_DIAGONAL_QUBITS - (options.sampling().noise().isNone() ? 1 : 2)
                : MAX_CLOCK_QUBITS;
        if (clockQubits > limit) {
            throw new InvalidInputException(need + ", but the clock's limit is " + limit
                    + (options.counted() ? " in elementary gates" : "") + advice());
        }
        if (options.simulation() == Simulation.GATES) {
            InversionSetup.requireMemory(qubits(clockQubits), simulator, need, () -> shortcutAdvice() + advice());
        }
    }

    private String need(double condition, int clockQubits, String qualifier) {
        String cause = options.clockQubits() > 0
                ? "a clock of " + clockQubits + " qubits"
                : String.format(Locale.ROOT, "a condition number of %.3g", condition);
        return cause + " needs " + qualifier + qubits(clockQubits) + " qubits, " + clockQubits
                + " of them for the clock";
    }

    private String shortcutAdvice() {
        boolean exact = options.evolution() == null || options.evolution() == Evolution.EXACT;
        return exact && options.sampling().noise().isNone()
                ? "; a fused `simulation` does not hold the whole state"
                : "";
    }

    private String advice() {
        return problem.advice() + "; " + new QsvtSetup(problem.forQsvt(), options).describe();
    }
}
