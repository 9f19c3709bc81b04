package io.ketlane.internal.jobs;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Counts;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.Gradient;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.Trajectories;
import io.ketlane.engine.UsedQubits;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one circuit with a set of options, again and again, and keeps its plan and its state between runs. */
public final class CircuitRunner implements AutoCloseable {
    /** What a run gave. Whatever was not asked for is null or empty. */
    public static final class Outcome {
        public @Nullable Counts counts;
        public @Nullable Estimate expectation;
        public Map<String, Double> derivatives = Map.of();
        public final Map<BigInteger, Complex> amplitudes = new LinkedHashMap<>();
        /** Reset, any planning, and simulation. */
        public double seconds;
    }

    private final Simulator simulator;
    private final Circuit circuit;
    private final boolean dynamic;
    private final boolean wholeState;
    private final UsedQubits used;
    private @Nullable CompiledCircuit compiled;
    private @Nullable StateVector state;
    private @Nullable Observable observable;
    private @Nullable Observable placedObservable;
    private @Nullable String observableText;

    /** Only the qubits that the circuit uses take memory, unless a viewer needs the {@code wholeState}. */
    public CircuitRunner(Simulator simulator, Circuit circuit, boolean wholeState) {
        this.wholeState = wholeState;
        used = usedBy(circuit, NoiseModel.NONE);
        this.simulator = simulator;
        this.circuit = circuit;
        dynamic = circuit.isDynamic();
    }

    /** Whether runs differ from each other, by noise or by mid-circuit measurement. */
    public boolean isRandom(RunOptions options) {
        return dynamic || !options.noise.model().isNone();
    }

    /** Makes the next run plan afresh. */
    public void forgetPlan() {
        compiled = null;
    }

    /** A viewer's state has the qubits of this, and perhaps one more that is 0. */
    public UsedQubits usedQubits() {
        return used;
    }

    /** Frees its state before its simulator does. */
    @Override
    public void close() {
        if (state != null) {
            state.close();
            state = null;
        }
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
    public Outcome run(RunOptions options, double[] values, long seed, @Nullable Consumer<StateVector> viewer) {
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                String name = circuit.parameters().get(i);
                throw new InvalidInputException(
                        "the parameter " + name + " has no value; give it with --param " + name + "=VALUE");
            }
        }
        if (options.observable != null && !options.observable.equals(observableText)) {
            observable = Observable.parse(options.observable);
            placedObservable = used.observable(observable);
            observableText = options.observable;
        }
        Observable sum = options.observable == null ? null : observable;
        NoiseModel noise = options.noise.model();
        if (options.gradient && (sum == null || dynamic || !noise.isNone())) {
            throw new InvalidInputException(
                    "--gradient needs an --observable, and no noise or mid-circuit measurement");
        }
        return dynamic || !noise.isNone()
                ? runRandom(options, values, sum, seed, viewer)
                : runFixed(options, values, sum == null ? null : placedObservable, seed, viewer);
    }

    private Outcome runFixed(
            RunOptions options,
            double[] values,
            @Nullable Observable sum,
            long seed,
            @Nullable Consumer<StateVector> viewer) {
        Outcome outcome = new Outcome();
        boolean needsState = !options.gradient || options.shots != null || options.amplitudes != null || viewer != null;
        StateVector own =
                state == null && needsState ? simulator.newState(used.circuit().qubits()) : state;
        state = own;
        long start = System.nanoTime();
        CompiledCircuit plan = compiled == null ? simulator.compile(used.circuit()) : compiled;
        compiled = plan;
        if (options.gradient && sum != null) {
            Gradient gradient = plan.gradient(sum, values);
            outcome.expectation = new Estimate(gradient.expectation(), 0);
            outcome.derivatives = gradient.derivatives();
        }
        if (needsState && own != null) {
            plan.runInto(own, values);
        }
        outcome.seconds = (System.nanoTime() - start) / 1e9;
        if (needsState && own != null) {
            outcome.counts = options.shots == null ? null : plan.measure(own, options.shots, seed);
            outcome.expectation = sum == null ? null : new Estimate(own.expectation(sum), 0);
            look(own, used, options, outcome, viewer);
        }
        return outcome;
    }

    private Outcome runRandom(
            RunOptions options,
            double[] values,
            @Nullable Observable sum,
            long seed,
            @Nullable Consumer<StateVector> viewer) {
        Outcome outcome = new Outcome();
        Map<String, Double> named = new HashMap<>();
        circuit.parameters().forEach(name -> named.put(name, values[named.size()]));
        long start = System.nanoTime();
        UsedQubits bound = usedBy(circuit.bind(named), options.noise.model());
        Trajectories runs = simulator.trajectories(bound.circuit(), options.noise.model());
        outcome.counts = options.shots == null ? null : runs.sample(options.shots, seed);
        outcome.expectation =
                sum == null ? null : runs.expectation(bound.observable(sum), options.noise.trajectories, seed);
        try (StateVector one = options.amplitudes != null || viewer != null ? runs.run(seed) : null) {
            outcome.seconds = (System.nanoTime() - start) / 1e9;
            if (one != null) {
                look(one, bound, options, outcome, viewer);
            }
        }
        return outcome;
    }

    private UsedQubits usedBy(Circuit source, NoiseModel noise) {
        return wholeState ? UsedQubits.all(source) : UsedQubits.of(source, noise);
    }

    private static void look(
            StateVector state,
            UsedQubits qubits,
            RunOptions options,
            Outcome outcome,
            @Nullable Consumer<StateVector> viewer) {
        for (BigInteger index : options.amplitudes == null ? List.<BigInteger>of() : options.amplitudes) {
            OptionalLong place = qubits.index(index);
            outcome.amplitudes.put(index, place.isPresent() ? state.amplitude(place.getAsLong()) : Complex.ZERO);
        }
        if (viewer != null) {
            viewer.accept(state);
        }
    }
}
