package io.ketlane.gloa;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.synthesis.search.GloaParameters;

/** The parameters of {@link Synthesizer.Method#GLOA}. The defaults are the published ones. */
public final class GloaOptions {
    /** How a member, its leader and a random string make a new string. */
    public enum Mutation {
        /** As published: each parameter is their weighted sum. */
        BLEND,
        /** Each parameter is taken from one of them, with the weights as probabilities. */
        CHOOSE
    }

    final GloaParameters parameters;

    private GloaOptions(GloaParameters parameters) {
        this.parameters = parameters;
    }

    /** Starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the parameters. */
    public static final class Builder {
        private int groups = GloaParameters.PUBLISHED.groups();
        private int members = GloaParameters.PUBLISHED.members();
        private int iterations = GloaParameters.PUBLISHED.iterations();
        private double memberWeight = GloaParameters.PUBLISHED.memberWeight();
        private double leaderWeight = GloaParameters.PUBLISHED.leaderWeight();
        private int maxTransfers = GloaParameters.PUBLISHED.maxTransfers();
        private double costWeight = GloaParameters.PUBLISHED.costWeight();
        private Mutation mutation = Mutation.BLEND;

        private Builder() {}

        /** The number of groups, 15 by default. */
        public Builder groups(int count) {
            groups = within("groups", count, 1, 1_000);
            return this;
        }

        /** The size of each group, 25 by default. */
        public Builder members(int count) {
            members = within("members", count, 1, 1_000);
            return this;
        }

        /** The most iterations, 10,000 by default. */
        public Builder iterations(int count) {
            iterations = within("iterations", count, 0, Integer.MAX_VALUE);
            return this;
        }

        /** The weights r1, r2 and r3 of a mutation, which add up to 1: 0.8, 0.1 and 0.1 by default. */
        public Builder weights(double member, double leader, double random) {
            if (!(Math.min(member, Math.min(leader, random)) >= 0 && Math.abs(member + leader + random - 1) < 1e-9)) {
                throw new InvalidInputException("the three weights must not be negative, and must add up to 1");
            }
            memberWeight = member;
            leaderWeight = leader;
            return this;
        }

        /** The most transfers into a group in one iteration; by default half the parameters of a string, less one. */
        public Builder maxTransfers(int count) {
            maxTransfers = within("transfers", count, 0, 1_000_000);
            return this;
        }

        /** Scores by {@code (1 − w) fidelity + w / cost}. Daskin and Kais use 0.1; the default is 0. */
        public Builder costWeight(double weight) {
            if (!(weight >= 0 && weight < 1)) {
                throw new InvalidInputException("the cost weight must be at least 0 and below 1, not " + weight);
            }
            costWeight = weight;
            return this;
        }

        /** The kind of mutation, {@link Mutation#BLEND} by default. */
        public Builder mutation(Mutation kind) {
            mutation = kind;
            return this;
        }

        /** The options. */
        public GloaOptions build() {
            return new GloaOptions(new GloaParameters(
                    groups,
                    members,
                    iterations,
                    memberWeight,
                    leaderWeight,
                    maxTransfers,
                    costWeight,
                    mutation == Mutation.BLEND));
        }

        private static int within(String name, int value, int least, int most) {
            if (value < least || value > most) {
                throw new InvalidInputException(name + " must be from " + least + " to " + most + ", not " + value);
            }
            return value;
        }
    }
}
