package io.ketlane.engine;

import io.ketlane.engine.internal.noise.Pieces;
import io.ketlane.engine.internal.noise.SequenceRun;
import org.jspecify.annotations.Nullable;

/** One thread's states for trajectories: the one that it works on, and the error-free one that each starts from. */
final class TrajectoryWorker implements AutoCloseable {
    final StateVector state;
    private final Simulator simulator;
    private final BranchRunner runner;
    private final @Nullable Pieces opening;

    /** Null if there is no room for it. Each trajectory then retraces its steps, with the same rounding. */
    private final @Nullable StateVector errorFree;

    /** The cut that it has reached, or 0 if it holds nothing. */
    private int reached;

    /** See {@link BranchRunner} for {@code initial}. */
    TrajectoryWorker(
            Simulator simulator,
            SharedSteps steps,
            @Nullable Pieces opening,
            @Nullable StateVector initial,
            boolean sharing) {
        this.simulator = simulator;
        this.opening = opening;
        int qubits = steps.program.qubits();
        runner = new BranchRunner(simulator, steps, initial);
        state = simulator.newState(qubits);
        // Asking for twice the room leaves some for whatever reads the states.
        errorFree = sharing && opening != null && simulator.engine.fits(qubits + 1) ? simulator.newState(qubits) : null;
    }

    /** Leaves the group's state before the final measurements in {@link #state}. */
    void run(TrajectoryGroup group, BranchRunner.Leaves leaves) {
        if (opening == null) {
            runner.run(state, 1, group.seed, leaves);
            return;
        }
        synchronized (simulator.engine) {
            state.data.address();
            reach(opening, group.cut)
                    .finish(group.cut, opening.sequence.events(BranchRunner.seedOfStep(group.seed, 0)));
            runner.resume(state, group.size, group.seed, leaves);
        }
    }

    private SequenceRun reach(Pieces pieces, int cut) {
        if (errorFree == null || cut == 0) {
            SequenceRun run = runner.along(pieces, state, true);
            run.advance(0, cut);
            return run;
        }
        int from = cut < reached ? 0 : reached;
        runner.along(pieces, errorFree, from == 0).advance(from, cut);
        reached = cut;
        runner.load(errorFree, state);
        return runner.along(pieces, state, false);
    }

    @Override
    public void close() {
        runner.close();
        state.close();
        if (errorFree != null) {
            errorFree.close();
        }
    }
}
