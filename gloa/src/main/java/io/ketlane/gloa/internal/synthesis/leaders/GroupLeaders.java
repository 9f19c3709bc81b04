package io.ketlane.gloa.internal.synthesis.leaders;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.synthesis.scoring.CandidateBatch;
import io.ketlane.gloa.internal.synthesis.scoring.ParallelScorer;
import io.ketlane.gloa.internal.synthesis.search.GloaParameters;
import io.ketlane.gloa.internal.synthesis.search.Search;
import io.ketlane.internal.support.Seeds;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The Group Leaders Optimization Algorithm of Daskin and Kais, as the paper's steps I to VI give it. */
public final class GroupLeaders {
    private static final int PUBLISHED_GATES = 20;
    private static final long MAX_PARAMETERS = 1 << 24;
    private static final int TRANSFERS_BETWEEN_CHECKS = 32;

    /**
     * A member's {@link GateEnvironments} take about as long to make as this many scores. So they are made only after
     * that many transfers to it have failed.
     */
    private static final int FAILURES_BEFORE_ENVIRONMENTS = 40;

    /** Environments are used only if all the members' together take at most this many doubles, which is 64 MB. */
    private static final long MAX_ENVIRONMENT_NUMBERS = 1 << 23;

    /**
     * A transfer is scored in full if its quick score is within this of winning. Rounding parts the two scores by far
     * less.
     */
    private static final double SCORE_MARGIN = 1e-11;

    private final Search search;
    private final GloaParameters options;
    private final Genome genome;
    private final ParallelScorer evaluator;
    private final RandomGenerator random;
    private final CandidateBatch batch;
    private final CandidateBatch single;
    private final double[][] strings;
    private final double[][] offspring;
    private final double[] fidelities;
    private final double[] scores;
    private final double[] measured;
    private final int[] costs;

    /** Each member's cost. */
    private final int[] keptCosts;

    /** For each member, the transfers that were scored in vain since it last changed. */
    private final int[] failedTransfers;

    private final @Nullable GateEnvironments[] environments;
    private final boolean environmentsFit;

    /** Step II: a random population. */
    GroupLeaders(Search search, GloaParameters options, int gates, ParallelScorer evaluator, RandomGenerator random) {
        int population = options.groups() * options.members();
        if (4L * gates * population > MAX_PARAMETERS) {
            throw new InvalidInputException(
                    "groups, members and gates make more than the limit of " + MAX_PARAMETERS + " parameters");
        }
        this.search = search;
        this.options = options;
        this.evaluator = evaluator;
        this.random = random;
        genome = new Genome(search.options.gates(), search.graph, gates);
        batch = new CandidateBatch(search.qubits, population, gates);
        single = new CandidateBatch(search.qubits, 1, gates);
        strings = new double[population][genome.length()];
        offspring = new double[population][genome.length()];
        fidelities = new double[population];
        scores = new double[population];
        measured = new double[population];
        costs = new int[population];
        keptCosts = new int[population];
        failedTransfers = new int[population];
        environments = new GateEnvironments[population];
        environmentsFit = population * GateEnvironments.numbers(search.qubits, gates) <= MAX_ENVIRONMENT_NUMBERS;
        Arrays.fill(scores, -1);
        for (double[] string : offspring) {
            Arrays.setAll(string, position -> genome.random(position, random));
        }
        selectOffspring();
    }

    public static void runAsPublished(Search search) {
        GloaParameters options = search.options.gloa();
        int gates = search.options.maxGates() == Integer.MAX_VALUE ? PUBLISHED_GATES : search.options.maxGates();
        try (ParallelScorer evaluator = new ParallelScorer(search.target, search.options.threads(), search.backend)) {
            GroupLeaders population =
                    new GroupLeaders(search, options, gates, evaluator, Seeds.stream(search.options.seed(), 0));
            double offered = -1;
            for (int iteration = 0; ; iteration++) {
                int best = population.best();
                if (population.scores[best] > offered) {
                    offered = population.scores[best];
                    search.offer(population.circuit(best));
                }
                // Step VI. With the cost term, reaching the fidelity is not the end: a cheaper circuit may follow.
                if ((search.hasReachedGoal() && options.costWeight() == 0)
                        || iteration == options.iterations()
                        || !search.reportAndContinue()) {
                    return;
                }
                population.iterate();
            }
        }
    }

    void iterate() {
        mutate();
        transfer();
    }

    int best() {
        return bestOf(0, strings.length);
    }

    double fidelity(int member) {
        return fidelities[member];
    }

    Circuit circuit(int member) {
        genome.decode(strings[member], single, 0);
        return single.toCircuit(0);
    }

    /** Step III: the leader among some members. */
    private int bestOf(int first, int count) {
        int leader = first;
        for (int member = first; member < first + count; member++) {
            leader = scores[member] > scores[leader] ? member : leader;
        }
        return leader;
    }

    /**
     * Step IV: each member is mixed with its group's leader and a random string, and keeps the result if that is
     * better.
     */
    private void mutate() {
        for (int first = 0; first < strings.length; first += options.members()) {
            double[] leader = strings[bestOf(first, options.members())];
            for (int member = first; member < first + options.members(); member++) {
                double[] own = strings[member];
                for (int position = 0; position < own.length; position++) {
                    offspring[member][position] = mutated(own[position], leader[position], position);
                }
            }
        }
        selectOffspring();
    }

    private double mutated(double own, double leader, int position) {
        double randomWeight = 1 - options.memberWeight() - options.leaderWeight();
        if (options.blends()) {
            return options.memberWeight() * own
                    + options.leaderWeight() * leader
                    + randomWeight * genome.random(position, random);
        }
        double draw = random.nextDouble();
        if (draw < options.memberWeight()) {
            return own;
        }
        return draw < 1 - randomWeight ? leader : genome.random(position, random);
    }

    private void selectOffspring() {
        for (int member = 0; member < strings.length; member++) {
            costs[member] = genome.decode(offspring[member], batch, member);
        }
        evaluator.run(batch, measured);
        search.evaluations.add(strings.length);
        for (int member = 0; member < strings.length; member++) {
            if (improves(member, measured[member], costs[member])) {
                System.arraycopy(offspring[member], 0, strings[member], 0, genome.length());
            }
        }
    }

    /** Step V: each group receives single parameters from members of the same rank in random groups. */
    private void transfer() {
        int most = options.maxTransfers() < 0 ? genome.length() / 2 - 1 : options.maxTransfers();
        for (int group = 0; group < options.groups() && most > 0; group++) {
            for (int left = 1 + random.nextInt(most); left > 0; left--) {
                // With long strings, one iteration can outlast any time limit.
                if (left % TRANSFERS_BETWEEN_CHECKS == 0 && search.isStopped()) {
                    return;
                }
                int rank = random.nextInt(options.members());
                int position = random.nextInt(genome.length());
                double value = strings[random.nextInt(options.groups()) * options.members() + rank][position];
                receive(group * options.members() + rank, position, value);
            }
        }
    }

    /**
     * Gives a member one new parameter, and keeps it if the score improves. Most transfers change no gate, or plainly
     * lose by their quick score. Only the rest are scored in full, so these shortcuts do not change the search's path.
     */
    private void receive(int member, int position, double value) {
        double[] string = strings[member];
        int slot = position / 4;
        double old = string[position];
        Gene before = genome.gene(string, slot);
        string[position] = value;
        Gene after = genome.gene(string, slot);
        int cost = keptCosts[member] - before.cost() + after.cost();
        search.evaluations.increment();
        GateEnvironments environment = environments[member];
        if (!after.equals(before)
                && (environment == null
                        || score(environment.fidelity(slot, after), cost) > scores[member] - SCORE_MARGIN)) {
            genome.decode(string, single, 0);
            evaluator.run(single, measured);
            if (improves(member, measured[0], cost)) {
                return;
            }
            failedTransfers[member]++;
        }
        string[position] = old;
        if (environment == null && environmentsFit && failedTransfers[member] >= FAILURES_BEFORE_ENVIRONMENTS) {
            environments[member] = new GateEnvironments(search.target, genome.genes(string));
        }
    }

    private double score(double fidelity, int cost) {
        return (1 - options.costWeight()) * fidelity + options.costWeight() / Math.max(1, cost);
    }

    private boolean improves(int member, double fidelity, int cost) {
        double score = score(fidelity, cost);
        if (score <= scores[member]) {
            return false;
        }
        keptCosts[member] = cost;
        failedTransfers[member] = 0;
        environments[member] = null;
        scores[member] = score;
        fidelities[member] = fidelity;
        return true;
    }
}
