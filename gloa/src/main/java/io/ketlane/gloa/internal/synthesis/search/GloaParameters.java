package io.ketlane.gloa.internal.synthesis.search;

/**
 * The parameters of the Group Leaders Optimization Algorithm, which {@code GloaOptions} describes.
 *
 * @param maxTransfers negative for the published bound, which depends on the number of gates
 * @param blends whether a mutation is the weighted sum of its parents, as published, rather than a choice among
 *     them
 */
public record GloaParameters(
        int groups,
        int members,
        int iterations,
        double memberWeight,
        double leaderWeight,
        int maxTransfers,
        double costWeight,
        boolean blends) {
    public static final GloaParameters PUBLISHED = new GloaParameters(15, 25, 10_000, 0.8, 0.1, -1, 0, true);

    /** The same, with each parameter of a mutated string taken whole from one parent. */
    public GloaParameters choosing() {
        return new GloaParameters(
                groups, members, iterations, memberWeight, leaderWeight, maxTransfers, costWeight, false);
    }
}
