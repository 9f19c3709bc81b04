package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.machine.WorkerPool;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Deals one call's trajectories among threads. How they are batched and grouped does not depend on the threads, so
 * the results do not either. Readings and results may run a user's code, so no lock is held around them.
 */
public final class TrajectoryLoop implements AutoCloseable {

    /** How many trajectories are compared with each other. */
    private static final int BATCH = 1 << 16;

    /** The readings that wait to be handed on are at most this many, and hold about this many numbers at most. */
    private static final int MAX_READINGS = 256;

    private static final long MAX_NUMBERS = 1L << 26;

    private final Program program;
    private final long count;
    private final long seed;
    private final @Nullable Pieces opening;
    private final List<TrajectoryWorker> workers = new ArrayList<>();

    /** Null if one worker runs every trajectory, on the method's own threads. */
    private final @Nullable Siblings siblings;

    public TrajectoryLoop(SharedSteps steps, WorkerPool pool, @Nullable State initial, long count, long seed) {
        this.count = count;
        this.seed = seed;
        program = steps.program;
        List<Unitary> gates = program.opening();
        opening = gates == null ? null : steps.pieces(gates, 0);
        boolean sideBySide = pool.threads() > 1 && count > 1 && steps.method.runsSideBySide(program.qubits());
        siblings = sideBySide ? new Siblings(steps.method, pool, true) : null;
        try {
            for (PureMethod method : siblings == null ? List.of(steps.method) : siblings.methods()) {
                // With a copy each, the threads do not queue for the initial state's lock.
                State start = sideBySide && initial != null ? method.copyOf(initial) : initial;
                workers.add(new TrajectoryWorker(method, steps, opening, start, count > 1));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Makes each trajectory's final measurements once, and adds the outcomes to a tally. */
    public void sample(Tally total) {
        forEachGroup(
                1,
                (worker, group) -> {
                    Tally tally = new Tally(program.parts());
                    worker.run(group, NoisyShots.countingInto(tally, program.noise().model));
                    return tally;
                },
                (tally, _) -> total.addAll(tally));
    }

    /** The moments of {@code size} numbers that are read from each trajectory's state, which must stay as it is. */
    public Moments moments(int size, Function<State, double[]> reading) {
        Moments moments = new Moments(size);
        forEachGroup(size, (worker, group) -> read(worker, group, reading), moments::add);
        return moments;
    }

    /**
     * Runs a trial once for each group, and gives its result with the group's size.
     *
     * @param numbers about how many a result holds
     */
    private <T> void forEachGroup(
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
    public <T> void forEach(Function<State, T> reading, Consumer<T> results) {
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

    private static <T> T read(TrajectoryWorker worker, TrajectoryGroup group, Function<State, T> reading) {
        worker.run(group, BranchRunner.Leaves.IGNORED);
        return reading.apply(worker.state);
    }

    /** Threads take the groups in order, so each one's error-free state only moves forward. */
    private <T> List<T> run(List<TrajectoryGroup> groups, BiFunction<TrajectoryWorker, TrajectoryGroup, T> trial) {
        List<T> found = new ArrayList<>(Collections.nCopies(groups.size(), null));
        Workers.Task task = (worker, i) -> {
            Interrupts.check();
            found.set((int) i, trial.apply(workers.get(worker), groups.get((int) i)));
        };
        if (siblings != null) {
            siblings.forEach(groups.size(), task);
        } else {
            for (int i = 0; i < groups.size(); i++) {
                task.run(0, i);
            }
        }
        return found;
    }

    @Override
    public void close() {
        workers.forEach(TrajectoryWorker::close);
        if (siblings != null) {
            siblings.close();
        }
    }

    private static int readingsAtOnce(long numbers) {
        return Math.clamp(MAX_NUMBERS / Math.max(1, numbers), 1, MAX_READINGS);
    }
}
