package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.classical.Conditioning;
import io.ketlane.hhl.internal.classical.ConditioningLimits;
import io.ketlane.hhl.internal.qsvt.Encoder;
import io.ketlane.hhl.internal.qsvt.Encoders;
import io.ketlane.hhl.internal.qsvt.InversePolynomial;
import io.ketlane.hhl.internal.qsvt.QsvtCircuit;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes QSVT's circuit for a problem: on M itself, or for a tall M on its normal equations where that is cheaper. */
public final class QsvtSetup {
    /** Scaling spoils a matrix's structure and the state's meaning, so it must lower the degree by this factor. */
    static final double SCALING_GAIN = 2;

    /**
     * A matrix to encode, which is M† or M†M, with its encoding and the degree that it needs.
     *
     * @param smallest a lower bound on that matrix's singular values
     * @param rectangular whether that matrix is not square, so that refinement needs a second circuit
     */
    private record EncodingChoice(
            Encoder encoder, double smallest, double conditionNumber, double degree, boolean rectangular) {
        double work() {
            return degree * encoder.pairs() * (rectangular ? 2 : 1);
        }
    }

    private final Problem problem;
    private final SolverOptions options;
    private final Conditioning conditioning;

    public QsvtSetup(Problem problem, SolverOptions options) {
        this.problem = problem;
        this.options = options;
        conditioning = problem.conditioning();
    }

    static Scaling scale(SparseRows matrix, boolean hermitian, SolverOptions options) {
        double degreePerCondition = Math.log(2 / options.epsilon());
        double limit = Math.pow(InversePolynomial.MAX_DEGREE / degreePerCondition, matrix.isTall() ? 2 : 1);
        double secondsPerCondition = degreePerCondition
                * options.expectedRounds(options.epsilon())
                * QsvtCircuit.secondsPerQuery(Encoding.BANDED, matrix.nonZeros(), 2);
        DoubleConsumer listener = condition ->
                options.progress().accept(new ProgressTracker.Status(0, 1, condition * secondsPerCondition));
        return Scaling.choose(
                matrix, hermitian, SCALING_GAIN, new ConditioningLimits(limit, Double.POSITIVE_INFINITY, listener));
    }

    public InversionSetup choose(Simulator simulator) {
        if (problem.matrix().isTall()
                && options.sampling().isSampled()
                && !problem.matrix().hasSmallGram()) {
            throw new InvalidInputException(
                    "with shots or noise, a tall A is fitted by its normal equations, and this one's are too large to form");
        }
        EncodingChoice choice = chooseEncoding()
                .orElseThrow(() -> new InvalidInputException(Encoders.limit(problem.matrix(), options.encoding())));
        if (conditioning.smallestBound() == 0 || !(choice.degree <= InversePolynomial.MAX_DEGREE)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "a condition number of %s%.3g needs a polynomial of degree %s%.3g, but the limit is %d%s",
                    qualifier(),
                    choice.conditionNumber,
                    qualifier(),
                    choice.degree,
                    InversePolynomial.MAX_DEGREE,
                    conditioning.smallestBound() > 0 ? problem.advice() : "; A may be singular"));
        }
        String need = "the " + choice.encoder.kind.name().toLowerCase(Locale.ROOT) + " encoding needs " + qubits(choice)
                + " qubits";
        InversionSetup.requireQubits(qubits(choice), options, need, () -> "");
        InversionSetup.requireMemory(qubits(choice), simulator, need, () -> "");
        if (options.simulation() == Simulation.GATES
                && options.sampling().noise().isNone()) {
            choice.encoder.requirePlannable();
        }
        int exponent = problem.exponent() * (problem.matrix().isTall() && !choice.rectangular ? 2 : 1);
        QsvtCircuit adjoint = null;
        if (choice.rectangular && options.refinements() > 0) {
            Encoder other = Encoders.choose(problem.matrix(), choice.encoder.kind, conditioning.largest())
                    .orElseThrow(
                            () -> new InvalidInputException(Encoders.limit(problem.matrix(), choice.encoder.kind)));
            if (options.simulation() == Simulation.GATES) {
                other.requirePlannable();
            }
            adjoint = QsvtCircuit.of(other, choice.smallest, options.epsilon(), simulator);
        }
        return new InversionSetup(
                QsvtCircuit.of(choice.encoder, choice.smallest, options.epsilon(), simulator),
                choice.rectangular,
                adjoint,
                choice.conditionNumber,
                exponent,
                options.epsilon());
    }

    /** Says what QSVT would need, for a message in which HHL refuses the problem. */
    String describe() {
        return chooseEncoding()
                .map(choice -> String.format(
                        Locale.ROOT,
                        "`method(QSVT)` would need %d qubits and %s%,.0f queries a round%s",
                        qubits(choice),
                        conditioning.smallestBound() > 0 ? "about " : "at least ",
                        threeDigits(choice.degree),
                        choice.degree <= InversePolynomial.MAX_DEGREE ? "" : ", which is past its limit too"))
                .orElse("A is too full for `method(QSVT)` as well");
    }

    private static double threeDigits(double value) {
        return Double.parseDouble(String.format(Locale.ROOT, "%.2e", value));
    }

    private String qualifier() {
        return conditioning.smallestBound() > 0 ? "" : "at least ";
    }

    private int qubits(EncodingChoice choice) {
        return choice.encoder.qubits() + (options.sampling().isSampled() ? 1 : 0);
    }

    private Optional<EncodingChoice> chooseEncoding() {
        SparseRows matrix = problem.matrix();
        if (!matrix.isTall()) {
            return chooseEncoding(matrix.adjoint(), 1);
        }
        Optional<EncodingChoice> normal = matrix.hasSmallGram() ? chooseEncoding(matrix.gram(), 2) : Optional.empty();
        // Two circuits in a row would compound their sampling errors, which the error bars could not follow.
        if (options.sampling().isSampled()) {
            return normal;
        }
        return Stream.of(normal, chooseEncoding(matrix.adjoint(), 1))
                .flatMap(Optional::stream)
                .min(Comparator.comparing((EncodingChoice choice) -> choice.degree > InversePolynomial.MAX_DEGREE)
                        .thenComparingDouble(EncodingChoice::work));
    }

    /** The singular values of {@code encoded} are those of M, raised to {@code power}. */
    private Optional<EncodingChoice> chooseEncoding(SparseRows encoded, int power) {
        double norm = Math.pow(conditioning.largest(), power);
        double condition = Math.pow(conditioning.conditionNumber(), power);
        double smallest =
                conditioning.smallestBound() > 0 ? Math.pow(conditioning.smallestBound(), power) : norm / condition;
        Function<Encoder, EncodingChoice> toChoice = encoder -> new EncodingChoice(
                encoder,
                smallest,
                condition,
                InversePolynomial.degree(smallest / encoder.alpha(), options.epsilon()),
                encoded.rows() != encoded.columns());
        Optional<EncodingChoice> chosen =
                Encoders.choose(encoded, options.encoding(), norm).map(toChoice);
        boolean tooLarge = chosen.filter(
                        choice -> choice.degree > InversePolynomial.MAX_DEGREE || qubits(choice) > options.maxQubits())
                .isPresent();
        if (options.encoding() == Encoding.AUTO && tooLarge) {
            // No encoding has a smaller α than the dense one, and none that loads entries has fewer qubits.
            return Encoders.choose(encoded, Encoding.DENSE, norm).map(toChoice).or(() -> chosen);
        }
        return chosen;
    }
}
