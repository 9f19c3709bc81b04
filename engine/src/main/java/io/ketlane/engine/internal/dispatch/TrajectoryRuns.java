package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.Histogram;
import io.ketlane.engine.internal.method.ParameterValues;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.noise.NoiseSites;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.program.BranchRunner;
import io.ketlane.engine.internal.program.Moments;
import io.ketlane.engine.internal.program.NoisyShots;
import io.ketlane.engine.internal.program.Program;
import io.ketlane.engine.internal.program.SharedSteps;
import io.ketlane.engine.internal.program.Tally;
import io.ketlane.engine.internal.program.TrajectoryLoop;
import io.ketlane.engine.internal.reduce.Marginal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs of a circuit in which mid-circuit measurements and noise take random outcomes. It keeps what it compiles. */
public final class TrajectoryRuns {
    /** From this many, trajectories share plans and the error-free state. */
    private static final int MANY = 8;

    final MethodChoice<PureMethod> choice;
    private final Dispatcher dispatcher;
    private final Noise noise;
    private final @Nullable State initial;
    private final Program program;
    private final SharedSteps forFew;
    private final SharedSteps forMany;

    /** Means over one set of trajectories. The errors are the probabilities' standard errors. */
    public record Means(List<Estimate> expectations, double[] probabilities, double[] errors) {}

    TrajectoryRuns(Dispatcher dispatcher, MethodChoice<PureMethod> choice) {
        this.dispatcher = dispatcher;
        this.choice = choice;
        noise = choice.request().noise();
        initial = choice.request().initial();
        Circuit circuit = choice.circuit();
        ParameterValues.requireAll(circuit.parameters(), CompiledGates.NO_VALUES);
        program = Program.of(
                circuit, new NoiseSites(noise, CircuitExtras.of(circuit).placement()), initial == null);
        forFew = new SharedSteps(program, choice.method(), false);
        forMany = new SharedSteps(program, choice.method(), true);
    }

    /** The same runs with states that the caller may see. */
    public TrajectoryRuns withWholeState() {
        return as(choice.request().withWholeState(true));
    }

    /** One trajectory's state before the final measurements, which the caller closes. */
    public State run(long seed) {
        return State.filled(
                choice.method().newState(program.qubits()),
                state -> new BranchRunner(forFew, initial).run(state, 1, seed, BranchRunner.Leaves.IGNORED));
    }

    /** Without noise on the gates, all shots run together. With it, each is a trajectory. */
    public Histogram sample(long shots, long seed) {
        Histogram.checkShots(shots);
        Tally total = new Tally(program.parts());
        if (noise.affectsGates()) {
            try (TrajectoryLoop loop = loop(shots, seed)) {
                loop.sample(total);
            }
        } else {
            try (State state = choice.method().newState(program.qubits())) {
                new BranchRunner(forFew, initial).run(state, shots, seed, NoisyShots.countingInto(total, noise));
            }
        }
        return total.toHistogram();
    }

    /** The means of some observables and of some qubits' probabilities, before the final measurements. */
    public Means average(List<PauliSum> observables, int[] qubits, long trajectories, long seed) {
        List<PauliSum> placed =
                observables.stream().map(choice.reduction()::observable).toList();
        Marginal marginal = choice.reduction().marginal(qubits);
        int first = placed.size();
        int size = first + marginal.usedSize();
        Moments moments = moments(size, trajectories, seed, state -> {
            double[] values = new double[size];
            for (int i = 0; i < first; i++) {
                values[i] = state.expectation(placed.get(i));
            }
            System.arraycopy(marginal.readUsed(state::probabilities), 0, values, first, size - first);
            return values;
        });
        double[] means = new double[size - first];
        double[] errors = new double[size - first];
        Arrays.setAll(means, i -> moments.get(first + i).mean());
        Arrays.setAll(errors, i -> moments.get(first + i).standardError());
        return new Means(
                IntStream.range(0, first).mapToObj(moments::get).toList(),
                marginal.spread(means, 0),
                marginal.spread(errors, trajectories == 1 ? Double.NaN : 0));
    }

    /** The variance of an observable's outcomes in the mixture of the trajectories, before the final measurements. */
    public double variance(PauliSum observable, long trajectories, long seed) {
        // A term that flips an unused qubit has no mean, but does have a variance.
        if (!choice.reduction().holdsFlipsOf(observable)) {
            return as(choice.request().keeping(List.of(observable))).variance(observable, trajectories, seed);
        }
        PauliSum placed = choice.reduction().observable(observable);
        Moments moments = moments(
                2, trajectories, seed, state -> new double[] {state.expectation(placed), state.variance(placed)});
        double error = trajectories == 1 ? 0 : moments.get(0).standardError();
        // The variance within the trajectories, and that between their means.
        return moments.get(1).mean() + error * error * (trajectories - 1);
    }

    /** Reads each trajectory's state on any thread, and gives the readings in order on the calling thread. */
    public <T> void forEach(long trajectories, long seed, Function<State, T> reading, Consumer<T> results) {
        try (TrajectoryLoop loop = loop(trajectories, seed)) {
            loop.forEach(reading, results);
        }
    }

    private Moments moments(int size, long trajectories, long seed, Function<State, double[]> reading) {
        try (TrajectoryLoop loop = loop(trajectories, seed)) {
            return loop.moments(size, reading);
        }
    }

    private TrajectoryLoop loop(long trajectories, long seed) {
        if (trajectories < 1) {
            throw new InvalidInputException("trajectories must be at least 1, not " + trajectories);
        }
        return new TrajectoryLoop(
                trajectories >= MANY ? forMany : forFew, dispatcher.pool, initial, trajectories, seed);
    }

    private TrajectoryRuns as(Request request) {
        MethodChoice<PureMethod> other = dispatcher.choosePure(request);
        return other.runsAs(choice) ? this : new TrajectoryRuns(dispatcher, other);
    }
}
