package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.DensityCircuit;
import io.ketlane.engine.DensityMatrix;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.Gradient;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.MeasurementGroups;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.Trajectories;
import io.ketlane.engine.UsedQubits;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one circuit with a set of options, again and again, and keeps its plan and its state between runs. */
public final class CircuitRunner implements AutoCloseable {
    private final Simulator simulator;
    private final Circuit circuit;
    private final boolean dynamic;
    private final boolean wholeState;
    private final InitialState initial;
    private final IdentityHashMap<Observable, MeasurementGroups> groups = new IdentityHashMap<>();

    /** The last run's observables, and what else decided its qubits. */
    private List<Observable> observables = List.of();

    private @Nullable Extent extent;
    private UsedQubits used;
    private @Nullable CompiledCircuit compiled;

    private @Nullable StateVector state;

    /** The qubits that a state must have: those that gates reach, those that observables flip as well, or all. */
    private enum Extent {
        GATES,
        OBSERVABLES,
        ALL
    }

    /** Only the qubits that the circuit uses take memory, unless a viewer needs the {@code wholeState}. */
    public CircuitRunner(Simulator simulator, Circuit circuit, boolean wholeState) {
        this.simulator = simulator;
        this.circuit = circuit;
        this.wholeState = wholeState;
        dynamic = circuit.isDynamic();
        initial = new InitialState(simulator, circuit.qubits());
        used = UsedQubits.all(circuit);
    }

    /** Whether runs differ from each other, by noise or by mid-circuit measurement. */
    public boolean isRandom(RunOptions options) {
        // A reset before any gate does nothing to |0…0⟩, but measures any other state.
        return dynamic
                || !options.noise.model().isNone()
                || (options.initialState != null
                        && circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance));
    }

    /** Makes the next run plan afresh. */
    public void forgetPlan() {
        compiled = null;
    }

    /** While a viewer looks at a state that is not random, that has the qubits of this, and perhaps one more that is 0. */
    public UsedQubits usedQubits() {
        return used;
    }

    /** Frees its states before its simulator does. */
    @Override
    public void close() {
        dropState();
        initial.close();
    }

    /** The parameters' values in the circuit's order. One that {@code given} lacks is NaN. */
    public static double[] valuesOf(Circuit circuit, @Nullable Map<String, Double> given) {
        Map<String, Double> values = given == null ? Map.of() : given;
        values.forEach((name, value) -> {
            if (!circuit.parameters().contains(name)) {
                throw new InvalidInputException(
                        "the circuit has no parameter " + name + "; it has " + circuit.parameters());
            } else if (!Double.isFinite(value)) {
                throw new InvalidInputException("the parameter " + name + " must be finite, not " + value);
            }
        });
        return circuit.parameters().stream()
                .mapToDouble(name -> values.getOrDefault(name, Double.NaN))
                .toArray();
    }

    /** {@code viewer} sees the final state, which for a random run is that of one trajectory. */
    public RunOutcome run(RunOptions options, double[] values, long seed, @Nullable Consumer<StateVector> viewer) {
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                String name = circuit.parameters().get(i);
                throw new InvalidInputException(
                        "the parameter " + name + " has no value; give it with --param " + name + "=VALUE");
            }
        }
        boolean random = isRandom(options);
        check(options, random);
        chooseQubits(options);
        return random ? runRandom(options, values, seed, viewer) : runFixed(options, values, seed, viewer);
    }

    private void check(RunOptions options, boolean random) {
        boolean observes = !options.observables().isEmpty();
        if (options.gradient && (!observes || random)) {
            throw new InvalidInputException(
                    "--gradient needs an --observable, and no noise or mid-circuit measurement");
        } else if (options.estimateShots != null && (!observes || random)) {
            throw new InvalidInputException(
                    "--estimate-shots needs an --observable, and no noise or mid-circuit measurement");
        } else if (options.variance && !observes) {
            throw new InvalidInputException("--variance needs an --observable");
        } else if (options.probabilities != null) {
            Marginal.check(options.probabilities, circuit);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void chooseQubits(RunOptions options) {
        Extent wanted = extentOf(options);
        boolean others = options.observables() != observables;
        observables = options.observables();
        if (others) {
            groups.clear();
        }
        if (wanted != extent || (others && wanted == Extent.OBSERVABLES)) {
            // If the next step is refused, the following run must take it again.
            extent = null;
            UsedQubits next = usedBy(circuit, NoiseModel.NONE, wanted);
            if (next.circuit() != used.circuit()) {
                forgetPlan();
                dropState();
                groups.clear();
            }
            used = next;
            extent = wanted;
        }
    }

    private RunOutcome runFixed(
            RunOptions options, double[] values, long seed, @Nullable Consumer<StateVector> viewer) {
        Readings readings = new Readings(options, used);
        RunOutcome outcome = new RunOutcome(observables.size());
        StateVector from = options.initialState == null ? null : initial.read(options.initialState);
        boolean needsState = !options.gradient || options.readsBeyondExpectations() || viewer != null;
        if (needsState && state == null) {
            state = simulator.newState(used.circuit().qubits());
        }
        long start = System.nanoTime();
        CompiledCircuit fromZero = compiled == null ? simulator.compile(used.circuit()) : compiled;
        compiled = fromZero;
        CompiledCircuit plan = from == null ? fromZero : fromZero.startingFrom(from);
        for (int i = 0; options.gradient && i < observables.size(); i++) {
            Gradient gradient = plan.gradient(readings.observables().get(i), values);
            outcome.observed.get(i).expectation = new Estimate(gradient.expectation(), 0);
            outcome.observed.get(i).derivatives = gradient.derivatives();
        }
        StateVector end = needsState ? state : null;
        if (end != null) {
            plan.runInto(end, values);
        }
        outcome.seconds = secondsSince(start);
        if (end != null) {
            long readout = System.nanoTime();
            outcome.counts = options.shots == null ? null : plan.measure(end, options.shots, seed);
            readings.fromState(end, seed, groups, outcome);
            readings.amplitudes(end, outcome);
            outcome.readoutSeconds = secondsSince(readout);
            if (viewer != null) {
                viewer.accept(end);
            }
        }
        return outcome;
    }

    private RunOutcome runRandom(
            RunOptions options, double[] values, long seed, @Nullable Consumer<StateVector> viewer) {
        StateVector from = options.initialState == null ? null : initial.read(options.initialState);
        RunOutcome outcome = new RunOutcome(observables.size());
        Map<String, Double> named = new HashMap<>();
        circuit.parameters().forEach(name -> named.put(name, values[named.size()]));
        long start = System.nanoTime();
        UsedQubits bound = usedBy(circuit.bind(named), options.noise.model(), extentOf(options));
        Readings readings = new Readings(options, bound);
        if (options.usesDensity()) {
            if (options.amplitudes != null || viewer != null) {
                throw new InvalidInputException(
                        "a density matrix has no amplitudes; ask for --probabilities, or use --noise-method trajectories");
            }
            DensityCircuit exact = simulator.density(bound.circuit(), options.noise.model());
            try (DensityMatrix matrix = (from == null ? exact : exact.startingFrom(from)).run()) {
                outcome.seconds = secondsSince(start);
                long readout = System.nanoTime();
                readings.fromDensity(matrix, seed, outcome);
                outcome.readoutSeconds = secondsSince(readout);
            }
            return outcome;
        }
        Trajectories fromZero = simulator.trajectories(bound.circuit(), options.noise.model());
        Trajectories runs = from == null ? fromZero : fromZero.startingFrom(from);
        outcome.counts = options.shots == null ? null : runs.sample(options.shots, seed);
        readings.fromTrajectories(runs, seed, outcome);
        try (StateVector one = options.amplitudes != null || viewer != null ? runs.run(seed) : null) {
            outcome.seconds = secondsSince(start);
            if (one != null) {
                long readout = System.nanoTime();
                readings.amplitudes(one, outcome);
                outcome.readoutSeconds = secondsSince(readout);
                if (viewer != null) {
                    viewer.accept(one);
                }
            }
        }
        return outcome;
    }

    private Extent extentOf(RunOptions options) {
        if (wholeState || options.initialState != null) {
            return Extent.ALL;
        }
        return options.variance || options.estimateShots != null ? Extent.OBSERVABLES : Extent.GATES;
    }

    private UsedQubits usedBy(Circuit source, NoiseModel noise, Extent wanted) {
        return switch (wanted) {
            case GATES -> UsedQubits.of(source, noise);
            case OBSERVABLES -> UsedQubits.keeping(source, noise, observables);
            case ALL -> UsedQubits.all(source);
        };
    }

    private void dropState() {
        if (state != null) {
            state.close();
            state = null;
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
