package io.ketlane.engine.internal.program;

import io.ketlane.engine.Estimate;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.method.Histogram;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.pauli.SortedInsertion;
import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.pauli.Terms;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** An observable's terms in groups that commute qubit by qubit, and estimates from shots. {@code MeasurementGroups} wraps it. */
public final class CommutingGroups {
    /** A sample's variance takes two. */
    private static final int LEAST_SHOTS = 2;

    private final PauliSum observable;
    private final double constant;

    /** The terms' numbers, group after group, and where each group starts among them. */
    private final int[] members;

    private final int[] starts;

    /** Sums are taken in units of the largest coefficient, so that squares neither overflow nor vanish. */
    private final double unit;

    /** The groups' weights, added up. A weight is the deviation that independent, unbiased terms would have. */
    private final double[] weightsUpTo;

    private CommutingGroups(PauliSum observable) {
        this.observable = observable;
        Terms terms = observable.terms();
        int[] groupOf = SortedInsertion.groupsOf(terms);
        int count = Arrays.stream(groupOf).max().orElse(-1) + 1;
        starts = new int[count + 1];
        double identity = 0;
        double largest = 0;
        for (int term = 0; term < groupOf.length; term++) {
            if (groupOf[term] < 0) {
                identity = terms.coefficient(term);
            } else {
                starts[groupOf[term] + 1]++;
                largest = Math.max(largest, Math.abs(terms.coefficient(term)));
            }
        }
        constant = identity;
        unit = largest;
        for (int group = 0; group < count; group++) {
            starts[group + 1] += starts[group];
        }
        members = new int[starts[count]];
        int[] next = starts.clone();
        for (int term = 0; term < groupOf.length; term++) {
            if (groupOf[term] >= 0) {
                members[next[groupOf[term]]++] = term;
            }
        }
        weightsUpTo = new double[count + 1];
        for (int group = 0; group < count; group++) {
            weightsUpTo[group + 1] = weightsUpTo[group]
                    + Math.sqrt(
                            Arrays.stream(coefficientsOf(group)).map(c -> c * c).sum());
        }
    }

    /** They are made once for each sum. */
    public static CommutingGroups of(PauliSum observable) {
        observable.requireNarrow();
        return observable.form(CommutingGroups.class, CommutingGroups::new);
    }

    /** The number of groups. A constant term needs no measurement, and is in none. */
    public int size() {
        return starts.length - 1;
    }

    /** The sum of one group's terms. */
    public PauliSum group(int index) {
        if (index < 0 || index >= size()) {
            throw new InvalidInputException("there is no group " + index + " among " + size());
        }
        TermSum sum = new TermSum();
        membersOf(index)
                .forEach(term ->
                        sum.add(observable.terms(), term, observable.terms().coefficient(term)));
        return PauliSum.asWritten(sum);
    }

    /** Each group gets two of the shots, and the rest go by the weights. The state stays as it is. */
    public Estimate estimate(State state, long shots, long seed) {
        observable.requireWithin(state.qubits());
        long spare = Histogram.checkShots(shots) - (long) LEAST_SHOTS * size();
        if (spare < 0) {
            throw new InvalidInputException("the observable's " + size() + " groups need at least "
                    + LEAST_SHOTS * size() + " shots, not " + shots);
        }
        double mean = 0;
        double variance = 0;
        for (int group = 0; group < size(); group++) {
            long share = LEAST_SHOTS + spareUpTo(group + 1, spare) - spareUpTo(group, spare);
            GroupMoments sample = measure(group, state, share, Seeds.stream(seed, group));
            mean += sample.mean;
            variance += sample.squares / (double) (share - 1) / (double) share;
        }
        return new Estimate(constant + unit * mean, unit * Math.sqrt(variance));
    }

    private long spareUpTo(int group, long spare) {
        return Math.round((double) spare * (weightsUpTo[group] / weightsUpTo[size()]));
    }

    private GroupMoments measure(int group, State state, long shots, RandomGenerator random) {
        Terms terms = observable.terms();
        GroupMoments sample = new GroupMoments(
                membersOf(group)
                        .mapToLong(term -> terms.x(term) | terms.z(term))
                        .toArray(),
                coefficientsOf(group));
        long flips = membersOf(group).mapToLong(terms::x).reduce(0, (a, b) -> a | b);
        long signs = membersOf(group).mapToLong(terms::z).reduce(0, (a, b) -> a | b);
        if (flips == 0) {
            state.sample(shots, random, sample::add);
            return sample;
        }
        List<Unitary> toZ = new ArrayList<>();
        for (long rest = flips; rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            if ((signs >>> qubit & 1) != 0) {
                toZ.add(Operation.of(Gate.SDG, qubit));
            }
            toZ.add(Operation.of(Gate.H, qubit));
        }
        try (State rotated = state.method().copyOf(state)) {
            rotated.apply(toZ);
            rotated.sample(shots, random, sample::add);
        }
        return sample;
    }

    private IntStream membersOf(int group) {
        return Arrays.stream(members, starts[group], starts[group + 1]);
    }

    private double[] coefficientsOf(int group) {
        return membersOf(group)
                .mapToDouble(term -> observable.terms().coefficient(term) / unit)
                .toArray();
    }

    /** Welford's moments of a whole group's value in each shot, which takes in the covariances of its terms. */
    private static final class GroupMoments {
        private final long[] masks;
        private final double[] coefficients;
        private double count;
        private double mean;
        private double squares;

        GroupMoments(long[] masks, double[] coefficients) {
            this.masks = masks;
            this.coefficients = coefficients;
        }

        void add(long outcome, long hits) {
            Interrupts.check();
            double value = 0;
            for (int i = 0; i < masks.length; i++) {
                value += (1 - 2 * (Long.bitCount(outcome & masks[i]) & 1)) * coefficients[i];
            }
            double step = value - mean;
            count += (double) hits;
            mean += step * ((double) hits / count);
            squares += (double) hits * step * (value - mean);
        }
    }
}
