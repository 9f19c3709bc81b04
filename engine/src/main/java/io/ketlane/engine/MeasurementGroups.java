package io.ketlane.engine;

import io.ketlane.engine.internal.program.CommutingGroups;

/**
 * An observable's terms in groups that commute qubit by qubit, so that one setting of a device measures a whole group.
 * It estimates expectations as a device would, from shots. Grouping is costly, so keep this for many states.
 */
public final class MeasurementGroups {
    private final CommutingGroups groups;

    private MeasurementGroups(CommutingGroups groups) {
        this.groups = groups;
    }

    /** Groups the terms, the largest first. */
    public static MeasurementGroups of(Observable observable) {
        return new MeasurementGroups(CommutingGroups.of(observable.sum));
    }

    /** The number of groups. A constant term needs no measurement, and is in none. */
    public int size() {
        return groups.size();
    }

    /** The sum of one group's terms. */
    public Observable group(int index) {
        return new Observable(groups.group(index));
    }

    /**
     * Estimates the expectation from this many shots in all. Each group gets two, and the rest go by the groups'
     * weights. The state stays as it is, but a copy of it must fit in memory.
     */
    public Estimate estimate(StateVector state, long shots, long seed) {
        return groups.estimate(state.vector, shots, seed);
    }
}
