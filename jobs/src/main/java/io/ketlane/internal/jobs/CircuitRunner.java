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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one circuit with a set of options, again and again, and keeps its plan and its state between runs. */
public final class CircuitRunner implements AutoCloseable {
    /** What a run gave. Whatever was not asked for is null or empty. */
    public static final class Outcome {
        public @Nullable Counts counts;
        public @Nullable Estimate expectation;
        public Map<String, Double> derivatives = Map.of();
        public final Map<Long, Complex> amplitudes = new LinkedHashMap<>();
        /** Reset, any planning, and simulation. */
        public double seconds;
    }

    private final Simulator simulator;
    private final Circuit circuit;
    private final boolean dynamic;
    private @Nullable CompiledCircuit compiled;
    private @Nullable StateVector state;
    private @Nullable Observable observable;
    private @Nullable String observableText;

    public CircuitRunner(Simulator simulator, Circuit circuit) {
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
                : runFixed(options, values, sum, seed, viewer);
    }

    private Outcome runFixed(
            RunOptions options,
            double[] values,
            @Nullable Observable sum,
            long seed,
            @Nullable Consumer<StateVector> viewer) {
        Outcome outcome = new Outcome();
        boolean needsState = !options.gradient || options.shots != null || options.amplitudes != null || viewer != null;
        StateVector own = state == null && needsState ? simulator.newState(circuit.qubits()) : state;
        state = own;
        long start = System.nanoTime();
        CompiledCircuit plan = compiled == null ? simulator.compile(circuit) : compiled;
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
            look(own, options, outcome, viewer);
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
        Trajectories runs = simulator.trajectories(circuit.bind(named), options.noise.model());
        outcome.counts = options.shots == null ? null : runs.sample(options.shots, seed);
        outcome.expectation = sum == null ? null : runs.expectation(sum, options.noise.trajectories, seed);
        try (StateVector one = options.amplitudes != null || viewer != null ? runs.run(seed) : null) {
            outcome.seconds = (System.nanoTime() - start) / 1e9;
            if (one != null) {
                look(one, options, outcome, viewer);
            }
        }
        return outcome;
    }

    private static void look(
            StateVector state, RunOptions options, Outcome outcome, @Nullable Consumer<StateVector> viewer) {
        for (long index : options.amplitudes == null ? List.<Long>of() : options.amplitudes) {
            outcome.amplitudes.put(index, state.amplitude(index));
        }
        if (viewer != null) {
            viewer.accept(state);
        }
    }
}
