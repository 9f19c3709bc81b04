package io.ketlane.engine.internal.program;

import io.ketlane.engine.internal.noise.ErrorProcess;
import io.ketlane.engine.internal.noise.NoisySequence;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Trajectories that draw the same errors, so that the first can run for them all. */
final class TrajectoryGroup {
    /** Trajectories with more events are too seldom alike to be worth comparing. */
    private static final int MAX_COMPARED_EVENTS = 4;

    /** The first one's number and seed. */
    final long number;

    final long seed;

    /** The last cut of the program's opening before the first event. */
    final int cut;

    long size = 1;

    private TrajectoryGroup(long number, long seed, int cut) {
        this.number = number;
        this.seed = seed;
        this.cut = cut;
    }

    /**
     * Draws the opening's events for a range of trajectories, and orders those by their first. One error-free state can
     * then move forward through the circuit, and hand itself to each.
     *
     * @param merge whether alike trajectories may be one group
     */
    static List<TrajectoryGroup> draw(@Nullable Pieces opening, long seed, long first, int count, boolean merge) {
        List<TrajectoryGroup> groups = new ArrayList<>();
        Map<List<Long>, TrajectoryGroup> known = new HashMap<>();
        for (long number = first; number < first + count; number++) {
            long own = Seeds.derive(seed, number);
            if (opening == null) {
                groups.add(new TrajectoryGroup(number, own, 0));
                continue;
            }
            NoisySequence.Events events = opening.sequence.events(BranchRunner.seedOfStep(own, 0));
            TrajectoryGroup group = new TrajectoryGroup(number, own, opening.cutBefore(events.gate()));
            List<Long> pattern = merge ? pattern(events) : null;
            TrajectoryGroup alike = pattern == null ? null : known.putIfAbsent(pattern, group);
            if (alike == null) {
                groups.add(group);
            } else {
                alike.size++;
            }
        }
        groups.sort(Comparator.comparingInt(group -> group.cut));
        return groups;
    }

    /** Each event's site and choice, or null if there are many or one depends on the state. */
    private static @Nullable List<Long> pattern(NoisySequence.Events events) {
        List<Long> pattern = new ArrayList<>();
        for (; !events.isOver(); events.advance()) {
            long choice = events.choice();
            if (choice == ErrorProcess.BY_STATE || pattern.size() == 2 * MAX_COMPARED_EVENTS) {
                return null;
            }
            pattern.add((long) events.site());
            pattern.add(choice);
        }
        return pattern;
    }
}
