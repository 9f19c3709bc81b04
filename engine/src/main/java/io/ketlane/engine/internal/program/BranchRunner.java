package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Runs a program on a state. Shots travel together, and part only where a measurement sends them different ways. */
public final class BranchRunner {
    /** A seed's lower streams are for sampling, splitting and the branches. */
    private static final int FIRST_STEP_STREAM = 16;

    private final SharedSteps steps;
    private final Program program;
    private final Noise noise;

    /** What runs start from, or null for |0…0⟩. */
    private final @Nullable State initial;

    /** Takes each branch's state before the final measurements. */
    @FunctionalInterface
    public interface Leaves {
        Leaves IGNORED = (_, _, _, _) -> {};

        void accept(State state, Program.Ending ending, long shots, RandomGenerator random);
    }

    /**
     * Shots that have had the same outcomes so far.
     *
     * @param history two bits for each collapse: the outcome, and whether it was misread
     * @param saved the state just before the last of them, or null to replay from the start
     */
    private record ShotGroup(
            long shots,
            long seed,
            BitSet history,
            int length,
            @Nullable State saved) {}

    public BranchRunner(SharedSteps steps, @Nullable State initial) {
        this.steps = steps;
        this.initial = initial;
        program = steps.program;
        noise = program.noise().model;
    }

    /** The seed of a trajectory's errors in a step that no collapse comes before. */
    static long seedOfStep(long seed, int step) {
        return Seeds.derive(seed, (long) FIRST_STEP_STREAM + step);
    }

    /** With noise on the gates, shots do not share their errors, so there must be just one. */
    public void run(State state, long shots, long seed, Leaves leaves) {
        Deque<ShotGroup> waiting = new ArrayDeque<>();
        waiting.push(new ShotGroup(shots, seed, new BitSet(), 0, null));
        try {
            while (!waiting.isEmpty()) {
                follow(waiting.pop(), state, waiting, leaves);
            }
        } finally {
            for (ShotGroup branch : waiting) {
                if (branch.saved != null) {
                    branch.saved.close();
                }
            }
        }
    }

    /** Runs the rest for a state that has had the program's opening. There may be several shots only if no collapse follows. */
    void resume(State state, long shots, long seed, Leaves leaves) {
        Follower follower = new Follower(new ShotGroup(shots, seed, new BitSet(), 0, null), state, new ArrayDeque<>());
        follower.opened = true;
        finish(follower, leaves);
    }

    /** A run along a step, from the program's start or from whatever the state holds. */
    SequenceRun along(Pieces pieces, State state, boolean fromStart) {
        if (fromStart && initial != null) {
            state.copyFrom(initial);
        }
        return new SequenceRun(pieces, state, fromStart && initial == null);
    }

    private void follow(ShotGroup start, State state, Deque<ShotGroup> waiting, Leaves leaves) {
        restore(start.saved, state);
        finish(new Follower(start, state, waiting), leaves);
    }

    private void finish(Follower follower, Leaves leaves) {
        Interrupts.check();
        Program.Ending ending = program.run(follower);
        leaves.accept(follower.state, ending, follower.branch.shots, Seeds.stream(follower.branch.seed, 0));
    }

    /** A program always runs from its start, which restores its classical state. Until the saved point, gates are skipped. */
    private final class Follower implements Program.Driver {
        private final State state;
        private final Deque<ShotGroup> waiting;

        /** The number of the collapse that the state is ready for, or -1. */
        private final int savedAt;

        private ShotGroup branch;
        private int collapses;

        /** Whether the state has had step 0 already. */
        private boolean opened;

        Follower(ShotGroup start, State state, Deque<ShotGroup> waiting) {
            this.state = state;
            this.waiting = waiting;
            branch = start;
            savedAt = start.saved == null ? -1 : start.length - 1;
        }

        @Override
        public void apply(List<Unitary> gates, int step) {
            if (collapses > savedAt && !(opened && step == 0)) {
                BranchRunner.this.apply(gates, step, state, seedOfStep(branch.seed, step));
            }
        }

        @Override
        public boolean measure(int qubit, int source) {
            return collapse(qubit, true, source);
        }

        @Override
        public void reset(int qubit) {
            collapse(qubit, false, -1);
        }

        /** An outcome that is not {@code read} leaves the qubit at 0. */
        private boolean collapse(int qubit, boolean read, int source) {
            Interrupts.check();
            int number = collapses++;
            if (number >= savedAt) {
                double[] weights = state.weights(qubit);
                if (number == branch.length) {
                    branch = split(branch, weights, source, state, waiting);
                }
                boolean one = branch.history.get(2 * number);
                state.collapse(qubit, one, one && read, weights[one ? 1 : 0]);
            }
            return branch.history.get(2 * number) ^ branch.history.get(2 * number + 1);
        }
    }

    /** A program's opening writes the whole state by itself, so that needs no reset. */
    private void restore(@Nullable State saved, State state) {
        if (saved != null) {
            try (saved) {
                state.copyFrom(saved);
            }
        } else if (program.opening() == null && initial != null) {
            state.copyFrom(initial);
        } else if (program.opening() == null) {
            state.reset();
        }
    }

    private void apply(List<Unitary> gates, int step, State state, long seed) {
        boolean opening = step == 0 && program.script() == null;
        if (noise.affectsGates() || (opening && initial != null)) {
            Pieces pieces = steps.pieces(gates, step);
            along(pieces, state, opening).finish(0, pieces.sequence.events(seed));
        } else if (program.script() != null) {
            // Another branch may have other gates at this step.
            state.apply(gates);
        } else if (opening) {
            steps.compiled(gates, step).run(state, null, CompiledGates.NO_VALUES);
        } else {
            steps.compiled(gates, step).applyTo(state, CompiledGates.NO_VALUES);
        }
    }

    /** Deals the shots among the outcomes. The smallest share goes on, so only log(shots) copies ever wait. */
    private ShotGroup split(ShotGroup branch, double[] weights, int source, State here, Deque<ShotGroup> waiting) {
        long[] shares = draw(branch, weights, source);
        int smallest = 0;
        for (int outcome = 1; outcome < 4; outcome++) {
            if (shares[outcome] > 0 && (shares[smallest] == 0 || shares[outcome] < shares[smallest])) {
                smallest = outcome;
            }
        }
        for (int outcome = 0; outcome < 4; outcome++) {
            if (outcome != smallest && shares[outcome] > 0) {
                // Asking for twice the room leaves some for the rest of the program.
                State copy =
                        here.method().fits(program.qubits() + 1) ? here.method().copyOf(here) : null;
                waiting.push(child(branch, outcome, shares[outcome], (BitSet) branch.history.clone(), copy));
            }
        }
        return child(branch, smallest, shares[smallest], branch.history, null);
    }

    /** How many shots get each outcome. Bit 0 of an outcome is the result, and bit 1 whether it is misread. */
    private long[] draw(ShotGroup branch, double[] weights, int source) {
        RandomGenerator random = Seeds.stream(branch.seed, 1);
        double probability = weights[1] / (weights[0] + weights[1]);
        long[] shares = new long[4];
        boolean mayMisread = source >= 0 && noise.misreads();
        double[] errors = mayMisread
                ? new double[] {noise.readoutError(source, false), noise.readoutError(source, true)}
                : new double[2];
        for (long shot = 0; shot < branch.shots; shot++) {
            Interrupts.check(shot);
            double reading = mayMisread ? random.nextDouble() : 1;
            int result = random.nextDouble() < probability ? 1 : 0;
            shares[result + (reading < errors[result] ? 2 : 0)]++;
        }
        return shares;
    }

    private static ShotGroup child(ShotGroup parent, int outcome, long shots, BitSet history, @Nullable State saved) {
        history.set(2 * parent.length, (outcome & 1) != 0);
        history.set(2 * parent.length + 1, (outcome & 2) != 0);
        return new ShotGroup(shots, Seeds.derive(parent.seed, 2L + outcome), history, parent.length + 1, saved);
    }
}
