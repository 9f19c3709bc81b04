package io.ketlane.engine;

import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a circuit in which mid-circuit measurements and noise take random outcomes. One seed gives one result, on
 * any number of threads.
 */
public final class Trajectories {
    /** Up to this size, threads take whole trajectories rather than share one state. */
    private static final int MAX_SIDE_BY_SIDE_QUBITS = 18;

    private static final int BATCH = 256;

    private final Simulator simulator;
    private final int qubits;
    private final NoiseModel noise;

    private final Program program;
    private final UsedQubits used;

    /** The same without unused qubits, if there are any. It serves whatever shows the caller no state. */
    private final @Nullable Trajectories smaller;

    final BranchRunner runner;

    private interface Trial<T> {
        T run(BranchRunner runner, StateVector state, long seed);
    }

    Trajectories(Simulator simulator, Circuit circuit, NoiseModel noise) {
        this.simulator = simulator;
        this.noise = noise;
        qubits = circuit.qubits();
        program = Program.of(circuit.bind(Map.of()));
        used = UsedQubits.of(circuit, noise);
        smaller = used.circuit().qubits() < qubits ? new Trajectories(simulator, used.circuit(), noise) : null;
        runner = new BranchRunner(simulator, program, noise, qubits);
    }

    /** One trajectory's state before the final measurements. */
    public StateVector run(long seed) {
        StateVector state = simulator.newState(qubits);
        try {
            runner.run(state, 1, seed, (_, _, _, _) -> {});
        } catch (RuntimeException e) {
            state.close();
            throw e;
        }
        return state;
    }

    /** The classical bits after many runs. Without noise on the gates, shots share all the work that they can. */
    public Counts sample(long shots, long seed) {
        Counts.checkShots(shots);
        if (smaller != null) {
            return smaller.sample(shots, seed);
        } else if (noise.affectsGates()) {
            Tally tally = new Tally(program.parts(), qubits);
            repeat(shots, seed, (own, state, ownSeed) -> count(own, state, 1, ownSeed), tally::addAll);
            return tally.toCounts();
        }
        try (StateVector state = simulator.newState(qubits)) {
            return count(runner, state, shots, seed).toCounts();
        }
    }

    /** An expectation before the final measurements, averaged over trajectories. */
    public Estimate expectation(Observable observable, long trajectories, long seed) {
        if (smaller != null) {
            return smaller.expectation(used.observable(observable), trajectories, seed);
        }
        observable.sumFor(qubits);
        // Welford's count, mean and sum of squared deviations.
        double[] moments = new double[3];
        forEach(trajectories, seed, state -> state.expectation(observable), value -> {
            double step = value - moments[1];
            moments[1] += step / ++moments[0];
            moments[2] += step * (value - moments[1]);
        });
        return new Estimate(moments[1], Math.sqrt(moments[2] / (moments[0] - 1) / moments[0]));
    }

    /**
     * Reads something from each trajectory's state before the final measurements. {@code reading} may run on several
     * threads at once and must not keep the state; {@code results} gets the readings in order, on the caller's thread.
     * Either may use the simulator and its other states.
     */
    public <T> void forEach(long trajectories, long seed, Function<StateVector, T> reading, Consumer<T> results) {
        if (trajectories < 1) {
            throw new InvalidInputException("trajectories must be at least 1, not " + trajectories);
        }
        repeat(
                trajectories,
                seed,
                (own, state, ownSeed) -> {
                    own.run(state, 1, ownSeed, (_, _, _, _) -> {});
                    return reading.apply(state);
                },
                results);
    }

    /** Trials and results run a user's code, so no lock is held around them. */
    private <T> void repeat(long count, long seed, Trial<T> trial, Consumer<T> results) {
        if (simulator.threads() > 1 && count > 1 && qubits <= MAX_SIDE_BY_SIDE_QUBITS) {
            repeatSideBySide(count, seed, trial, results);
            return;
        }
        try (StateVector state = simulator.newState(qubits)) {
            for (long i = 0; i < count; i++) {
                results.accept(trial.run(runner, state, Seeds.derive(seed, i)));
            }
        }
    }

    /** A trial may call the simulator, which then needs the engine's workers, so this borrows others. */
    private <T> void repeatSideBySide(long count, long seed, Trial<T> trial, Consumer<T> results) {
        List<Simulator> siblings =
                Stream.generate(simulator::sibling).limit(simulator.threads()).toList();
        Workers workers = simulator.borrowWorkers();
        try {
            List<BranchRunner> runners = siblings.stream()
                    .map(own -> new BranchRunner(own, program, noise, qubits))
                    .toList();
            List<StateVector> states =
                    siblings.stream().map(own -> own.newState(qubits)).toList();
            for (long done = 0; done < count; ) {
                synchronized (simulator.engine) {
                    simulator.engine.requireOpen();
                }
                long first = done;
                List<T> batch = new ArrayList<>(Collections.nCopies((int) Math.min(BATCH, count - done), null));
                workers.forEach(
                        batch.size(),
                        (worker, i) -> batch.set(
                                (int) i,
                                trial.run(runners.get(worker), states.get(worker), Seeds.derive(seed, first + i))));
                batch.forEach(results);
                done += batch.size();
            }
        } finally {
            siblings.forEach(Simulator::close);
            simulator.giveBack(workers);
        }
    }

    private Tally count(BranchRunner own, StateVector start, long shots, long seed) {
        Tally total = new Tally(program.parts(), qubits);
        own.run(start, shots, seed, (state, ending, share, random) -> {
            Tally tally = total.after(ending.parts());
            if (noise.readout == 0) {
                tally.addDraws(outcomes -> state.sample(share, random, outcomes), ending.bits());
            } else {
                state.sample(share, random, (index, hits) -> addMisread(index, hits, ending, random, tally));
            }
        });
        return total;
    }

    private void addMisread(long index, long hits, Program.Ending ending, RandomGenerator random, Tally tally) {
        FinalMeasurements parts = ending.parts();
        BitSet bits = ending.bits();
        for (long shot = 0; shot < hits; shot++) {
            parts.record(index, bits);
            parts.measurements().stream()
                    .mapToInt(Operation.Measure::bit)
                    .distinct()
                    .filter(_ -> random.nextDouble() < noise.readout)
                    .forEach(bits::flip);
            tally.add(bits, 1);
        }
    }
}
