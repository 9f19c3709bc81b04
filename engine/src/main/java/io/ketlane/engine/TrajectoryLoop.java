package io.ketlane.engine;

import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.noise.Pieces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Deals one call's trajectories among threads. Batches and groups do not follow the threads, so neither do results.
 * Readings and results may run a user's code, so no lock is held around them.
 */
final class TrajectoryLoop implements AutoCloseable {

    /** How many trajectories are compared with each other. */
    private static final int BATCH = 1 << 16;

    /** The readings that wait to be handed on are at most this many, and hold about this many numbers at most. */
    private static final int MAX_READINGS = 256;

    private static final long MAX_NUMBERS = 1L << 26;

    private final Simulator simulator;
    private final Program program;
    private final long count;
    private final long seed;
    private final @Nullable Pieces opening;
    private final List<Simulator> siblings = new ArrayList<>();
    private final List<TrajectoryWorker> crew = new ArrayList<>();

    /** A reading may call the simulator, which then needs the engine's workers, so these are others. */
    private @Nullable Workers borrowed;

    TrajectoryLoop(Simulator simulator, SharedSteps steps, @Nullable StateVector initial, long count, long seed) {
        this.simulator = simulator;
        this.count = count;
        this.seed = seed;
        program = steps.program;
        Circuit gates = program.opening();
        opening = gates == null ? null : steps.of(gates, 0);
        try {
            hire(steps, initial);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * Runs a trial once for each group, and gives its result with the group's size.
     *
     * @param numbers about how many a result holds
     */
    <T> void forEachGroup(
            long numbers, BiFunction<TrajectoryWorker, TrajectoryGroup, T> trial, ObjLongConsumer<T> results) {
        int chunk = readingsAtOnce(numbers);
        for (long done = 0; done < count; done += Math.min(BATCH, count - done)) {
            List<TrajectoryGroup> groups = TrajectoryGroup.draw(
                    opening, seed, done, (int) Math.min(BATCH, count - done), program.isOnlyOpening());
            for (int first = 0; first < groups.size(); first += chunk) {
                List<TrajectoryGroup> some = groups.subList(first, Math.min(groups.size(), first + chunk));
                List<T> found = run(some, trial);
                for (int i = 0; i < some.size(); i++) {
                    results.accept(found.get(i), some.get(i).size);
                }
            }
        }
    }

    /** Reads each trajectory's state, and gives the readings in the order of the trajectories' numbers. */
    <T> void forEach(Function<StateVector, T> reading, Consumer<T> results) {
        int chunk = readingsAtOnce(1L << program.qubits());
        for (long done = 0; done < count; done += Math.min(chunk, count - done)) {
            List<TrajectoryGroup> each =
                    TrajectoryGroup.draw(opening, seed, done, (int) Math.min(chunk, count - done), false);
            List<T> found = run(each, (worker, group) -> read(worker, group, reading));
            List<T> inOrder = new ArrayList<>(found);
            for (int i = 0; i < each.size(); i++) {
                inOrder.set((int) (each.get(i).number - done), found.get(i));
            }
            inOrder.forEach(results);
        }
    }

    static <T> T read(TrajectoryWorker worker, TrajectoryGroup group, Function<StateVector, T> reading) {
        worker.run(group, (_, _, _, _) -> {});
        return reading.apply(worker.state);
    }

    private void hire(SharedSteps steps, @Nullable StateVector initial) {
        if (simulator.threads() == 1 || count == 1 || program.qubits() > Simulator.MAX_SIDE_BY_SIDE_QUBITS) {
            crew.add(new TrajectoryWorker(simulator, steps, opening, initial, count > 1));
            return;
        }
        borrowed = simulator.borrowWorkers();
        for (int i = 0; i < simulator.threads(); i++) {
            Simulator sibling = simulator.sibling(1);
            siblings.add(sibling);
            crew.add(new TrajectoryWorker(
                    sibling, steps, opening, initial == null ? null : initial.copyOnSibling(sibling), true));
        }
    }

    /** Threads take the groups in order, so each one's error-free state only moves forward. */
    private <T> List<T> run(List<TrajectoryGroup> groups, BiFunction<TrajectoryWorker, TrajectoryGroup, T> trial) {
        synchronized (simulator.engine) {
            simulator.engine.requireOpen();
        }
        List<T> found = new ArrayList<>(Collections.nCopies(groups.size(), null));
        Workers.Task task = (worker, i) -> found.set((int) i, trial.apply(crew.get(worker), groups.get((int) i)));
        if (borrowed != null) {
            borrowed.forEach(groups.size(), task);
        } else {
            for (int i = 0; i < groups.size(); i++) {
                task.run(0, i);
            }
        }
        return found;
    }

    private static int readingsAtOnce(long numbers) {
        return Math.clamp(MAX_NUMBERS / Math.max(1, numbers), 1, MAX_READINGS);
    }

    @Override
    public void close() {
        crew.forEach(TrajectoryWorker::close);
        siblings.forEach(Simulator::close);
        if (borrowed != null) {
            simulator.giveBack(borrowed);
        }
    }
}
