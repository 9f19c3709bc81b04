package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.algebra.SmallMatrices;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Any channel. The heaviest operator is the usual one, and the rate of events bounds the probability of all the others
 * in any state. So only an event has to look at the state, and may then find that it is the usual operator after all.
 * If each operator is a multiple of a unitary, nothing depends on the state.
 */
public final class KrausOperators implements ErrorProcess {
    /** Enough for entries that were typed with seven digits. */
    private static final double COMPLETENESS_TOLERANCE = 1e-6;

    /** The relative error that a few products of small matrices leave. */
    private static final double PRODUCT_ERROR = 1e-14;

    private final int qubits;

    /** Heaviest first. */
    private final List<double[]> operators;

    /** Each one's probability, averaged over all states. */
    private final double[] weights;

    /** Each one's {@code K†K}, or none if no probability depends on the state. */
    private final List<Effect> effects;

    private final double rate;
    private final @Nullable Gate usual;

    private KrausOperators(List<double[]> complete) {
        operators = complete.stream()
                .filter(matrix -> weight(matrix) > 0)
                .sorted(Comparator.comparingDouble(matrix -> -weight(matrix)))
                .toList();
        qubits = Integer.numberOfTrailingZeros(SmallMatrices.size(operators.getFirst()));
        weights = operators.stream().mapToDouble(KrausOperators::weight).toArray();
        List<double[]> products = operators.stream().map(SmallMatrices::effect).toList();
        boolean unitaries = products.stream().allMatch(KrausOperators::isScalar);
        effects = unitaries ? List.of() : products.stream().map(Effect::new).toList();
        rate = boundOfSum(products.subList(1, products.size()));
        double[] first = unitaries ? unitary(0) : operators.getFirst();
        usual = isScalar(first) ? null : Representations.operator(first);
    }

    /** Checks that the operators are complete, and then makes them so to the last digit. */
    public static KrausOperators of(List<double[]> given) {
        double error = SmallMatrices.distance(sumOfEffects(given), 1);
        if (!(error <= COMPLETENESS_TOLERANCE)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the Kraus operators are not complete: the sum of K^H K differs from the identity by up to %.3g,"
                            + " and may by %.0e",
                    error,
                    COMPLETENESS_TOLERANCE));
        }
        List<double[]> operators = given;
        // Newton's steps towards the inverse square root of the sum, each of which squares the error.
        for (int step = 0; step < 2 && error > PRODUCT_ERROR; step++) {
            double[] sum = sumOfEffects(operators);
            double[] correction = SmallMatrices.sum(
                    SmallMatrices.scaled(sum, -0.5), 1.5, SmallMatrices.identity(SmallMatrices.size(sum)));
            operators = operators.stream()
                    .map(matrix -> SmallMatrices.product(matrix, correction))
                    .toList();
        }
        return new KrausOperators(operators);
    }

    /** 1 becomes 0 with one probability, and 0 becomes 1 with another. Coherences lose no more than they must. */
    public static KrausOperators damping(double down, double up) {
        return new KrausOperators(List.of(
                SmallMatrices.real(Math.sqrt(1 - up), 0, 0, Math.sqrt(1 - down)),
                SmallMatrices.real(0, Math.sqrt(down), 0, 0),
                SmallMatrices.real(0, 0, Math.sqrt(up), 0)));
    }

    @Override
    public int qubits() {
        return qubits;
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public @Nullable Gate usual() {
        return usual;
    }

    @Override
    public List<double[]> operators() {
        return operators;
    }

    public boolean dependsOnState() {
        return !effects.isEmpty();
    }

    @Override
    public long choice(long ticket) {
        if (dependsOnState()) {
            return BY_STATE;
        }
        double left = ErrorProcess.uniform(ticket) * rate;
        int i = 1;
        for (; i < weights.length - 1 && left >= weights[i]; i++) {
            left -= weights[i];
        }
        return i;
    }

    @Override
    public void addChosen(long choice, List<Integer> qubits, List<Unitary> out) {
        out.add(new Unitary(Representations.operator(unitary((int) choice)), qubits, List.of()));
    }

    /**
     * An event's operator in a state of any length, scaled so that it leaves the length 1.
     *
     * @param total the state's squared length
     * @param expectation gives an effect's expectation in the state
     */
    public Unitary choose(long ticket, List<Integer> places, double total, ToDoubleFunction<Effect> expectation) {
        double draw = ErrorProcess.uniform(ticket) * rate * total;
        double others = 0;
        for (int i = 1; i < effects.size(); i++) {
            double weight = Math.max(0, expectation.applyAsDouble(effects.get(i)));
            others += weight;
            // Rounding must not leave the usual operator a share that it does not have.
            if (draw < others || (weight > 0 && others >= total * (1 - PRODUCT_ERROR))) {
                return normalised(i, weight, places);
            }
        }
        return normalised(0, total - others, places);
    }

    private Unitary normalised(int operator, double weight, List<Integer> places) {
        double[] matrix = SmallMatrices.scaled(operators.get(operator), 1 / Math.sqrt(weight));
        return new Unitary(Representations.operator(matrix), places, List.of());
    }

    private double[] unitary(int operator) {
        return SmallMatrices.scaled(operators.get(operator), 1 / Math.sqrt(weights[operator]));
    }

    /** Gershgorin's bound on the largest eigenvalue of the sum, which is exact if that is diagonal. */
    private static double boundOfSum(List<double[]> effects) {
        double[] sum =
                effects.stream().reduce((a, b) -> SmallMatrices.sum(a, 1, b)).orElse(new double[2]);
        int size = SmallMatrices.size(sum);
        double bound = 0;
        for (int row = 0; row < size; row++) {
            double radius = 0;
            for (int at = 2 * row * size; at < 2 * (row + 1) * size; at += 2) {
                radius += Math.hypot(sum[at], sum[at + 1]);
            }
            bound = Math.max(bound, radius);
        }
        return Math.min(1, bound);
    }

    private static double[] sumOfEffects(List<double[]> operators) {
        return operators.stream()
                .map(SmallMatrices::effect)
                .reduce((a, b) -> SmallMatrices.sum(a, 1, b))
                .orElseThrow();
    }

    private static double weight(double[] matrix) {
        double sum = 0;
        for (double part : matrix) {
            sum += part * part;
        }
        return sum / SmallMatrices.size(matrix);
    }

    /** Whether it is a real multiple of the identity. */
    private static boolean isScalar(double[] matrix) {
        double mean = SmallMatrices.meanOfDiagonal(matrix);
        return SmallMatrices.distance(matrix, mean) <= PRODUCT_ERROR * Math.abs(mean);
    }
}
