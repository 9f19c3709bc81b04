package io.ketlane.gloa.internal.search;

import io.ketlane.gloa.GloaOptions;

/**
 * What {@link GloaOptions} holds.
 *
 * @param maxTransfers negative for the published bound, which depends on the number of gates
 */
public record GloaParameters(
        int groups,
        int members,
        int iterations,
        double memberWeight,
        double leaderWeight,
        int maxTransfers,
        double costWeight,
        GloaOptions.Mutation mutation) {
    public static final GloaParameters PUBLISHED =
            new GloaParameters(15, 25, 10_000, 0.8, 0.1, -1, 0, GloaOptions.Mutation.BLEND);

    public GloaParameters withMutation(GloaOptions.Mutation other) {
        return new GloaParameters(
                groups, members, iterations, memberWeight, leaderWeight, maxTransfers, costWeight, other);
    }
}
