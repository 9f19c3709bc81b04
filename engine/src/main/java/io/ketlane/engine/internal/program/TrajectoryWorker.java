package io.ketlane.engine.internal.program;

import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.State;
import org.jspecify.annotations.Nullable;

/** One thread's states for trajectories: the one that it works on, and the error-free one that each starts from. */
final class TrajectoryWorker implements AutoCloseable {
    final State state;
    private final BranchRunner runner;
    private final @Nullable Pieces opening;

    /** Null if there is no room for it. Each trajectory then retraces its steps, with the same rounding. */
    private final @Nullable State errorFree;

    /** The cut that it has reached, or 0 if it holds nothing. */
    private int reached;

    /** With {@code sharing}, trajectories start from a copy of the error-free state, if there is room for one. */
    TrajectoryWorker(
            PureMethod method, SharedSteps steps, @Nullable Pieces opening, @Nullable State initial, boolean sharing) {
        this.opening = opening;
        int qubits = steps.program.qubits();
        runner = new BranchRunner(steps, initial);
        state = method.newState(qubits);
        try {
            // Asking for twice the room leaves some for whatever reads the states.
            errorFree = sharing && opening != null && method.fits(qubits + 1) ? method.newState(qubits) : null;
        } catch (RuntimeException e) {
            state.close();
            throw e;
        }
    }

    /** Leaves the group's state before the final measurements in {@link #state}. */
    void run(TrajectoryGroup group, BranchRunner.Leaves leaves) {
        if (opening == null) {
            runner.run(state, 1, group.seed, leaves);
            return;
        }
        reach(opening, group.cut).finish(group.cut, opening.sequence.events(BranchRunner.seedOfStep(group.seed, 0)));
        runner.resume(state, group.size, group.seed, leaves);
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
        state.copyFrom(errorFree);
        return runner.along(pieces, state, false);
    }

    @Override
    public void close() {
        state.close();
        if (errorFree != null) {
            errorFree.close();
        }
    }
}
