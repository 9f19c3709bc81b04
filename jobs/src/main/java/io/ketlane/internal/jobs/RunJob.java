package io.ketlane.internal.jobs;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Experiment;
import io.ketlane.engine.ExperimentOptions;
import io.ketlane.engine.ExperimentResult;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs circuits on a simulator. While successive requests have the same circuit, it keeps the plan, the state's memory and
 * any initial state. One thread at a time may use it, and it must be closed before its simulator.
 */
public final class RunJob implements AutoCloseable {
    private static final long PREVIEW_SHOTS = 1024;
    private static final int PREVIEW_STATES = 16;

    private final Simulator simulator;
    private @Nullable Circuit circuit;
    private @Nullable Experiment experiment;
    private @Nullable StateVector initial;

    /** What {@link #initial} holds, or null if that was not loaded whole. */
    private @Nullable InitialState loaded;

    public RunJob(Simulator simulator) {
        this.simulator = simulator;
    }

    /**
     * Runs a request.
     *
     * @param finalState sees the last run's final state, on every declared qubit, and must not keep it
     */
    public RunResult run(RunRequest request, @Nullable Consumer<StateVector> finalState, Consumer<String> warnings) {
        Experiment runs = experimentOn(request.circuit());
        ExperimentOptions.Builder options = optionsOf(request);
        if (finalState != null) {
            requireRoomForEveryQubit(request.circuit(), runs);
            // Every repeat holds the same qubits as the last, so that their times can be compared.
            options.finalState(_ -> {});
        }
        if (request.initialState() != null) {
            options.startingFrom(load(request.initialState(), request.circuit().qubits()));
        }
        RunRequest.Preview preview = request.shots() == null ? request.preview() : RunRequest.Preview.NONE;
        boolean showsAmplitudes = finalState != null || !request.amplitudes().isEmpty();
        // isRandom would cost time at every point of a study, so it is called only where its answer is used.
        boolean random = (showsAmplitudes || preview != RunRequest.Preview.NONE) && runs.isRandom(options.build());
        if (random && preview != RunRequest.Preview.NONE) {
            options.shots(PREVIEW_SHOTS);
        }
        if (random && showsAmplitudes) {
            warnings.accept("runs of this circuit differ, so the state is that of one run, chosen by `seed`");
        }

        List<RunResult.Timing> timings = timeEarlierRepeats(request, runs, options);
        if (finalState != null) {
            options.finalState(finalState);
        }
        if (!random && preview == RunRequest.Preview.ALWAYS) {
            options.likeliest(PREVIEW_STATES);
        }
        ExperimentResult last = runs.run(options.build());
        timings.add(RunResult.Timing.of(last));

        if (request.explain() && request.initialState() != null) {
            warnings.accept(
                    "`explain` shows the plan of a run from all zeros, which can be shorter than that from `initialState`");
        }
        return new RunResult(request, last, timings, request.explain() ? runs.explain() : "");
    }

    /** The qubits of the largest state that a request needs, as {@link Experiment#heldQubits} counts them. Nothing is loaded. */
    public int heldQubits(RunRequest request) {
        int held = experimentOn(request.circuit()).heldQubits(optionsOf(request).build());
        return request.initialState() == null
                ? held
                : Math.max(held, request.circuit().qubits());
    }

    @Override
    public void close() {
        if (experiment != null) {
            experiment.close();
        }
        if (initial != null) {
            initial.close();
        }
        circuit = null;
        experiment = null;
        initial = null;
        loaded = null;
    }

    /** Circuits are compared by identity, since comparing their gates would take as long as a small run. */
    @SuppressWarnings("ReferenceEquality")
    private Experiment experimentOn(Circuit wanted) {
        if (experiment == null || wanted != circuit) {
            close();
            circuit = wanted;
            experiment = simulator.experiment(wanted);
        }
        return experiment;
    }

    private static ExperimentOptions.Builder optionsOf(RunRequest request) {
        double[] values = new double[request.parameters().size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = request.parameters().get(i);
        }
        ExperimentOptions.Builder options = ExperimentOptions.builder()
                .parameters(values)
                .noise(request.noise().model())
                .noiseMethod(request.noise().method())
                .trajectories(request.noise().trajectories())
                .seed(request.seed())
                .variance(request.variance())
                .gradient(request.gradient())
                .amplitudes(request.amplitudes());
        for (NamedObservable named : request.observables()) {
            options.observable(named.observable());
        }
        if (request.shots() != null) {
            options.shots(request.shots());
        }
        if (request.estimateShots() != null) {
            options.estimateShots(request.estimateShots());
        }
        if (request.probabilities() != null) {
            options.probabilities(
                    request.probabilities().stream().mapToInt(Integer::intValue).toArray());
        }
        return options;
    }

    /** Where only the unused qubits make the state too large, the refusal can offer a way out. */
    private void requireRoomForEveryQubit(Circuit wide, Experiment runs) {
        int room = simulator.maxQubits();
        if (wide.qubits() > room && runs.heldQubits(ExperimentOptions.builder().build()) <= room) {
            throw new InvalidInputException("`finalState` has all " + wide.qubits()
                    + " declared qubits, but memory holds " + room + "; ask for `amplitudes` instead");
        }
    }

    private StateVector load(InitialState source, int qubits) {
        if (initial == null) {
            try {
                initial = simulator.newState(qubits);
            } catch (InvalidInputException e) {
                throw e.at("`initialState` needs all " + qubits + " declared qubits");
            }
        }
        if (!source.equals(loaded)) {
            loaded = null;
            source.writeInto(initial);
            loaded = source;
        }
        return initial;
    }

    private static List<RunResult.Timing> timeEarlierRepeats(
            RunRequest request, Experiment runs, ExperimentOptions.Builder options) {
        List<RunResult.Timing> timings = new ArrayList<>();
        for (int repeat = 1; repeat < request.repeats(); repeat++) {
            timings.add(RunResult.Timing.of(runs.run(options.build())));
            if (!request.planOnce()) {
                runs.forgetPlans();
            }
        }
        return timings;
    }
}
