package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.internal.method.ParameterValues;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.reduce.QubitReduction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one circuit again and again, each time as a single state, as trajectories or as a mixed state. For a single state,
 * it keeps the compiled circuit and the memory between runs. One thread at a time may use it.
 */
public final class ExperimentRunner implements AutoCloseable {
    private final Dispatcher dispatcher;
    private final Circuit circuit;
    private final boolean dynamic;

    /** The last choice of a single state, and what belongs to it. */
    private @Nullable MethodChoice<PureMethod> choice;

    private @Nullable SingleState compiled;
    private @Nullable State state;

    /**
     * One run's conditions and readings.
     *
     * @param initial the state to start from, or null for |0…0⟩
     */
    public record Setting(
            Noise noise, NoiseMethod noiseMethod, @Nullable State initial, double[] values, Readings readings) {}

    public ExperimentRunner(Dispatcher dispatcher, Circuit circuit) {
        this.dispatcher = dispatcher;
        this.circuit = circuit;
        dynamic = circuit.isDynamic();
    }

    /** Whether runs differ from each other, by noise or by mid-circuit measurement. */
    public boolean isRandom(Setting setting) {
        return dynamic || !setting.noise.isNone() || (setting.initial != null && SingleState.hasReset(circuit));
    }

    /** The base-2 logarithm of the number of amplitudes that a run holds. */
    public int heldQubits(Setting setting) {
        Request request = requestOf(setting);
        return isMixed(setting)
                ? 2 * Dispatcher.reduceMixed(mixedRequest(request)).used()
                : Dispatcher.reducePure(request).circuit().qubits();
    }

    public Findings run(Setting setting) {
        boolean random = isRandom(setting);
        setting.readings.check(random, isMixed(setting));
        ParameterValues.requireAll(circuit.parameters(), setting.values);
        setting.readings.requireWithin(circuit.qubits());
        Request request = requestOf(setting);
        if (!random) {
            return runSingle(request, setting.values, setting.readings);
        } else if (setting.initial != null) {
            Request.requireUnitLength(setting.initial);
        }
        return isMixed(setting)
                ? runMixed(request, setting.values, setting.readings)
                : runTrajectories(request, setting.values, setting.readings);
    }

    /** How a run from |0…0⟩ without noise goes, as lines for a person. */
    public String explain() {
        return dynamic
                ? "a dynamic circuit is planned piece by piece, between its measurements\n"
                : dispatcher.singleState(Request.of(circuit, Noise.NONE)).explain();
    }

    /** Makes the next run compile afresh. */
    public void forgetPlans() {
        compiled = null;
    }

    @Override
    public void close() {
        choice = null;
        compiled = null;
        if (state != null) {
            state.close();
            state = null;
        }
    }

    private boolean isMixed(Setting setting) {
        return setting.noiseMethod == NoiseMethod.DENSITY && isRandom(setting);
    }

    private Request requestOf(Setting setting) {
        Readings readings = setting.readings;
        return new Request(
                circuit,
                setting.noise,
                setting.initial,
                readings.kept(),
                readings.finalState() != null,
                readings.gradient());
    }

    private Findings runSingle(Request request, double[] values, Readings readings) {
        // The compiled circuit is kept for any initial state, and for any noise model that is none.
        MethodChoice<PureMethod> chosen = choose(
                new Request(circuit, Noise.NONE, null, request.kept(), request.sharesState(), request.gradient()));
        Findings findings = new Findings(chosen);
        if (readings.needsFinalState() && state == null) {
            state = chosen.method().newState(chosen.circuit().qubits());
        }
        State end = readings.needsFinalState() ? state : null;
        long start = System.nanoTime();
        compiled = compiled == null ? new SingleState(dispatcher, chosen) : compiled;
        State initial = request.initial();
        SingleState runs = initial == null ? compiled : compiled.startingFrom(initial);
        for (PauliSum observable : readings.gradient() ? readings.observables() : List.<PauliSum>of()) {
            findings.gradients.add(runs.gradient(observable, values));
        }
        if (end == null) {
            findings.seconds = secondsSince(start);
            findings.gradients.forEach(gradient -> findings.expectations.add(new Estimate(gradient.expectation(), 0)));
            return findings;
        }
        runs.run(end, values);
        findings.seconds = secondsSince(start);
        long readout = System.nanoTime();
        Long shots = readings.shots();
        findings.counts = shots == null ? null : runs.measure(end, shots, readings.seed());
        StateReadings reader = new StateReadings(readings, chosen.reduction(), end);
        reader.addObservables(findings);
        reader.addProbabilities(findings);
        reader.addAmplitudes(findings);
        findings.readoutSeconds = secondsSince(readout);
        reader.finish(findings);
        return findings;
    }

    /** Keeps the compiled circuit and the state if they serve the new request too. */
    private MethodChoice<PureMethod> choose(Request request) {
        MethodChoice<PureMethod> last = choice;
        if (last != null && last.request().equals(request)) {
            return last;
        }
        MethodChoice<PureMethod> next = dispatcher.choosePure(request);
        if (last == null || !next.runsAs(last)) {
            close();
        }
        choice = next;
        return next;
    }

    private Findings runTrajectories(Request request, double[] values, Readings readings) {
        long start = System.nanoTime();
        long seed = readings.seed();
        // Only the one trajectory that the caller sees needs every qubit.
        TrajectoryRuns runs = dispatcher.trajectories(request.bound(values).withWholeState(false));
        Findings findings = new Findings(runs.choice);
        Long shots = readings.shots();
        findings.counts = shots == null ? null : runs.sample(shots, seed);
        addAverages(runs, readings, findings);
        if (!readings.readsAmplitudes()) {
            findings.seconds = secondsSince(start);
            return findings;
        }
        TrajectoryRuns shown = request.wholeState() ? runs.withWholeState() : runs;
        try (State one = shown.run(seed)) {
            findings.seconds = secondsSince(start);
            long readout = System.nanoTime();
            StateReadings reader = new StateReadings(readings, shown.choice.reduction(), one);
            reader.addAmplitudes(findings);
            findings.readoutSeconds = secondsSince(readout);
            reader.finish(findings);
        }
        return findings;
    }

    private static void addAverages(TrajectoryRuns runs, Readings readings, Findings findings) {
        int[] qubits = readings.probabilities();
        if (qubits == null && readings.observables().isEmpty()) {
            return;
        }
        TrajectoryRuns.Means means = runs.average(
                readings.observables(), qubits == null ? new int[0] : qubits, readings.trajectories(), readings.seed());
        findings.expectations.addAll(means.expectations());
        findings.probabilities = qubits == null ? null : means.probabilities();
        for (PauliSum observable : readings.variance() ? readings.observables() : List.<PauliSum>of()) {
            findings.variances.add(runs.variance(observable, readings.trajectories(), readings.seed()));
        }
    }

    private Findings runMixed(Request request, double[] values, Readings readings) {
        long start = System.nanoTime();
        Request bound = mixedRequest(request.bound(values));
        try (MixedResult result = dispatcher.mixed(bound).run(bound)) {
            Findings findings = new Findings(result.choice);
            findings.seconds = secondsSince(start);
            long readout = System.nanoTime();
            Long shots = readings.shots();
            findings.counts = shots == null ? null : result.state.sample(shots, readings.seed());
            for (PauliSum observable : readings.observables()) {
                findings.expectations.add(new Estimate(result.expectation(observable), 0));
                if (readings.variance()) {
                    findings.variances.add(result.variance(observable));
                }
            }
            int[] qubits = readings.probabilities();
            findings.probabilities = qubits == null ? null : result.probabilities(qubits);
            findings.readoutSeconds = secondsSince(readout);
            return findings;
        }
    }

    /**
     * One run of a wide circuit serves every variance, if a method can hold all their qubits. Otherwise each variance that
     * needs more qubits gets a run of its own. The choice decides the results' last bits, so it stays as it was released.
     */
    private Request mixedRequest(Request request) {
        boolean together =
                !request.kept().isEmpty() && QubitReduction.isWide(circuit) && dispatcher.acceptsMixed(request);
        return together ? request : request.keeping(List.of());
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
