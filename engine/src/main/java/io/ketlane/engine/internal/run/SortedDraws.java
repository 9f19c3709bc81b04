package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.internal.support.Seeds;
import java.util.random.RandomGenerator;

/**
 * Independent uniform draws from [0, 1] in ascending order, cut into batches that threads can make apart.
 *
 * <p>The gaps between sorted draws are exponential variables, divided by their sum. Each batch has a stream of its own,
 * which is run once to find its share of that sum and once more for its draws.
 */
final class SortedDraws {
    /** Up to this many draws come from the caller's generator alone. Changing it would change seeded counts. */
    private static final int MAX_SINGLE = 1 << 16;

    private static final int BATCH = 1 << 13;

    private final long count;
    private final RandomGenerator random;
    private final long seed;

    /** The sum of the gaps before each batch, and then of all, with the one that follows the last draw. */
    private final double[] before;

    SortedDraws(long count, RandomGenerator random, Workers workers) {
        this.count = count;
        this.random = random;
        if (count <= MAX_SINGLE) {
            seed = 0;
            before = new double[2];
            return;
        }
        seed = random.nextLong();
        before = new double[Math.toIntExact(Math.ceilDiv(count, BATCH)) + 1];
        workers.forEach(batches(), (_, batch) -> before[(int) batch + 1] = sumOfGaps((int) batch));
        for (int batch = 0; batch < batches(); batch++) {
            before[batch + 1] += before[batch];
        }
        before[batches()] += random.nextExponential();
    }

    int batches() {
        return before.length - 1;
    }

    /** Call it once for each batch. */
    double[] batch(int batch) {
        if (count <= MAX_SINGLE) {
            return single();
        }
        RandomGenerator gaps = Seeds.stream(seed, batch);
        double[] draws = new double[sizeOf(batch)];
        double scale = 1 / before[batches()];
        double sum = 0;
        for (int i = 0; i < draws.length; i++) {
            sum += gaps.nextExponential();
            draws[i] = (before[batch] + sum) * scale;
        }
        return draws;
    }

    /** The least of n exponential variables is exponential with rate n, and the others start afresh from it. */
    private double[] single() {
        double[] draws = new double[(int) count];
        double exponent = 0;
        for (int i = 0; i < draws.length; i++) {
            exponent += random.nextExponential() / (count - i);
            draws[i] = -Math.expm1(-exponent);
        }
        return draws;
    }

    private double sumOfGaps(int batch) {
        Interrupts.check();
        RandomGenerator gaps = Seeds.stream(seed, batch);
        double sum = 0;
        for (int i = sizeOf(batch); i > 0; i--) {
            sum += gaps.nextExponential();
        }
        return sum;
    }

    private int sizeOf(int batch) {
        return (int) Math.min(BATCH, count - (long) batch * BATCH);
    }
}
