package io.ketlane.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a circuit in which mid-circuit measurements and noise take random outcomes. One seed gives one result, on
 * any number of threads. Plans are kept from call to call.
 */
public final class Trajectories {
    /** From this many, trajectories share plans and the error-free state. */
    private static final int MANY = 8;

    private final Simulator simulator;

    /** As it was given, and with the values of its parameters if they are known. */
    private final Circuit source;

    private final Circuit circuit;
    private final NoiseModel noise;
    private final @Nullable StateVector initial;
    private final Program program;
    private final SharedSteps forFew;
    private final SharedSteps forMany;
    private final UsedQubits used;

    /** The same without unused qubits, if there are any. It serves whatever shows the caller no state. */
    private final @Nullable Trajectories smaller;

    final BranchRunner runner;

    Trajectories(Simulator simulator, Circuit circuit, NoiseModel noise) {
        this(simulator, circuit, circuit, new NoiseSites(noise, circuit.extras.placement()), null);
    }

    private Trajectories(
            Simulator simulator, Circuit source, Circuit circuit, NoiseSites sites, @Nullable StateVector initial) {
        this.simulator = simulator;
        this.source = source;
        this.circuit = circuit;
        this.initial = initial;
        noise = sites.model;
        program = Program.of(circuit, sites, initial == null);
        forFew = new SharedSteps(program, false);
        forMany = new SharedSteps(program, true);
        used = initial == null && circuit.parameters().isEmpty()
                ? UsedQubits.of(circuit, noise)
                : UsedQubits.all(circuit);
        smaller = used.isSmaller() ? new Trajectories(simulator, used.circuit(), noise) : null;
        runner = new BranchRunner(simulator, forFew, initial);
    }

    /** The same runs at these values, in the order of {@link Circuit#parameters}. A circuit that has any needs them. */
    public Trajectories withParameters(double... values) {
        return new Trajectories(simulator, source, Starts.bind(source, values), program.noise(), initial);
    }

    /**
     * The same runs from another state than |0…0⟩. It must be this simulator's and have length 1. It is read at each
     * call, so it has to stay open, and is never changed.
     */
    public Trajectories startingFrom(StateVector state) {
        Starts.check(state, simulator, circuit);
        return new Trajectories(simulator, source, circuit, program.noise(), state);
    }

    /** One trajectory's state before the final measurements. */
    public StateVector run(long seed) {
        requireValues();
        StateVector state = simulator.newState(circuit.qubits());
        try {
            runner.run(state, 1, seed, (_, _, _, _) -> {});
        } catch (RuntimeException e) {
            state.close();
            throw e;
        }
        return state;
    }

    /** The classical bits after many runs. Shots share all the work that they can. */
    public Counts sample(long shots, long seed) {
        Counts.checkShots(shots);
        requireValues();
        if (smaller != null) {
            return smaller.sample(shots, seed);
        }
        Tally total = new Tally(program.parts(), circuit.qubits());
        if (!noise.affectsGates()) {
            try (StateVector state = simulator.newState(circuit.qubits())) {
                runner.run(state, shots, seed, countingInto(total));
            }
            return total.toCounts();
        }
        try (TrajectoryLoop loop = loop(shots, seed)) {
            loop.forEachGroup(
                    1,
                    (worker, group) -> {
                        Tally tally = new Tally(program.parts(), circuit.qubits());
                        worker.run(group, countingInto(tally));
                        return tally;
                    },
                    (tally, _) -> total.addAll(tally));
        }
        return total.toCounts();
    }

    /** An expectation before the final measurements, averaged over trajectories. */
    public Estimate expectation(Observable observable, long trajectories, long seed) {
        return average(List.of(observable), new int[0], trajectories, seed)
                .expectations()
                .getFirst();
    }

    /**
     * The expectations of some observables and the probabilities of some qubits, before the final measurements and so
     * without readout error. Either list may be empty.
     */
    public Averages average(List<Observable> observables, int[] qubits, long trajectories, long seed) {
        requireValues();
        List<Observable> placed = observables.stream().map(this::placed).toList();
        Marginal marginal = used.marginal(qubits);
        int size = placed.size() + marginal.size();
        Moments moments = (smaller == null ? this : smaller).moments(size, trajectories, seed, state -> {
            double[] values = new double[size];
            for (int i = 0; i < placed.size(); i++) {
                values[i] = state.expectation(placed.get(i));
            }
            System.arraycopy(marginal.read(state::probabilities), 0, values, placed.size(), marginal.size());
            return values;
        });
        return new Averages(moments, placed.size(), marginal.size());
    }

    /** The variance of an observable's outcomes in the mixture of the trajectories, before the final measurements. */
    public double variance(Observable observable, long trajectories, long seed) {
        requireValues();
        // A term that flips an unused qubit has no mean, but does have a variance.
        UsedQubits kept = smaller == null ? used : UsedQubits.keeping(circuit, noise, List.of(observable));
        Trajectories runs = kept.isSmaller() ? new Trajectories(simulator, kept.circuit(), noise) : this;
        Observable placed = kept.observable(observable);
        Moments moments = runs.moments(
                2, trajectories, seed, state -> new double[] {state.expectation(placed), state.variance(placed)});
        double error = trajectories == 1 ? 0 : moments.get(0).standardError();
        // The variance within the trajectories, and that between their means.
        return moments.get(1).mean() + error * error * (trajectories - 1);
    }

    /**
     * Reads something from each trajectory's state before the final measurements. {@code reading} may run on several
     * threads at once and must not keep the state; {@code results} gets the readings in order, on the caller's thread.
     * Either may use the simulator and its other states.
     */
    public <T> void forEach(long trajectories, long seed, Function<StateVector, T> reading, Consumer<T> results) {
        requireValues();
        try (TrajectoryLoop loop = loop(trajectories, seed)) {
            loop.forEach(reading, results);
        }
    }

    private Observable placed(Observable observable) {
        Observable placed = used.observable(observable);
        placed.sumFor(used.circuit().qubits());
        return placed;
    }

    /** {@code reading} must not change the states. */
    private Moments moments(int size, long trajectories, long seed, Function<StateVector, double[]> reading) {
        try (TrajectoryLoop loop = loop(trajectories, seed)) {
            Moments moments = new Moments(size);
            loop.forEachGroup(size, (worker, group) -> TrajectoryLoop.read(worker, group, reading), moments::add);
            return moments;
        }
    }

    private TrajectoryLoop loop(long trajectories, long seed) {
        if (trajectories < 1) {
            throw new InvalidInputException("trajectories must be at least 1, not " + trajectories);
        }
        return new TrajectoryLoop(simulator, trajectories >= MANY ? forMany : forFew, initial, trajectories, seed);
    }

    private BranchRunner.Leaves countingInto(Tally tally) {
        return (state, ending, shots, random) -> NoisyShots.add(state, ending, shots, random, noise, tally);
    }

    private void requireValues() {
        var _ = circuit.bind(Map.of());
    }
}
