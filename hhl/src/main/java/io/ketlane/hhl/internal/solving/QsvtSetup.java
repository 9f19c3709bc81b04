package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.classical.Conditioning;
import io.ketlane.hhl.internal.classical.Effort;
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
    /** Scaling spoils a matrix's structure and the meaning of the state, so it must halve the degree. */
    static final double SCALING_GAIN = 2;

    /**
     * A way to invert the problem.
     *
     * @param smallest a lower bound on the encoded matrix's singular values
     * @param rectangular whether that matrix is, so that a second circuit is needed
     */
    private record Route(Encoder encoder, double smallest, double conditionNumber, double degree, boolean rectangular) {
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
        DoubleConsumer listener =
                condition -> options.progress().accept(new Meter.Status(0, 1, condition * secondsPerCondition));
        return Scaling.choose(matrix, hermitian, SCALING_GAIN, new Effort(limit, Double.POSITIVE_INFINITY, listener));
    }

    public Setup choose(Simulator simulator) {
        if (problem.matrix().isTall()
                && options.sampling().isSampled()
                && !problem.matrix().hasSmallGram()) {
            throw new InvalidInputException(
                    "with shots or noise, a tall A is fitted by its normal equations, and this one's are too large to form");
        }
        Route route = route().orElseThrow(
                        () -> new InvalidInputException(Encoders.limit(problem.matrix(), options.encoding())));
        if (conditioning.smallestBound() == 0 || !(route.degree <= InversePolynomial.MAX_DEGREE)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "a condition number of %s%.3g needs a polynomial of degree %s%.3g, but the limit is %d%s",
                    hedge(),
                    route.conditionNumber,
                    hedge(),
                    route.degree,
                    InversePolynomial.MAX_DEGREE,
                    conditioning.smallestBound() > 0 ? problem.advice() : "; A may be singular"));
        }
        String need = "the " + route.encoder.kind.name().toLowerCase(Locale.ROOT) + " encoding needs " + qubits(route)
                + " qubits";
        Setup.requireQubits(qubits(route), options, need, () -> "");
        Setup.requireMemory(qubits(route), simulator, need, () -> "");
        int exponent = problem.exponent() * (problem.matrix().isTall() && !route.rectangular ? 2 : 1);
        QsvtCircuit adjoint = null;
        if (route.rectangular && options.refinements() > 0) {
            Encoder other = Encoders.choose(problem.matrix(), route.encoder.kind, conditioning.largest())
                    .orElseThrow(() -> new InvalidInputException(Encoders.limit(problem.matrix(), route.encoder.kind)));
            adjoint = QsvtCircuit.of(other, route.smallest, options.epsilon(), simulator);
        }
        return new Setup(
                QsvtCircuit.of(route.encoder, route.smallest, options.epsilon(), simulator),
                route.rectangular,
                adjoint,
                route.conditionNumber,
                exponent,
                options.epsilon());
    }

    /** What this method would need, for another's refusal. */
    String describe() {
        return route().map(route -> String.format(
                        Locale.ROOT,
                        "--method qsvt would need %d qubits and %s%,.0f queries a round%s",
                        qubits(route),
                        conditioning.smallestBound() > 0 ? "about " : "at least ",
                        threeDigits(route.degree),
                        route.degree <= InversePolynomial.MAX_DEGREE ? "" : ", which is past its limit too"))
                .orElse("A is too full for --method qsvt as well");
    }

    private static double threeDigits(double value) {
        return Double.parseDouble(String.format(Locale.ROOT, "%.2e", value));
    }

    private String hedge() {
        return conditioning.smallestBound() > 0 ? "" : "at least ";
    }

    private int qubits(Route route) {
        return route.encoder.qubits() + (options.sampling().isSampled() ? 1 : 0);
    }

    private Optional<Route> route() {
        SparseRows matrix = problem.matrix();
        if (!matrix.isTall()) {
            return route(matrix.adjoint(), 1);
        }
        Optional<Route> normal = matrix.hasSmallGram() ? route(matrix.gram(), 2) : Optional.empty();
        // Two circuits in a row would compound their sampling errors, which the error bars could not follow.
        if (options.sampling().isSampled()) {
            return normal;
        }
        return Stream.of(normal, route(matrix.adjoint(), 1))
                .flatMap(Optional::stream)
                .min(Comparator.comparing((Route route) -> route.degree > InversePolynomial.MAX_DEGREE)
                        .thenComparingDouble(Route::work));
    }

    /** The encoded matrix's singular values are this power of M's. */
    private Optional<Route> route(SparseRows encoded, int power) {
        double norm = Math.pow(conditioning.largest(), power);
        double condition = Math.pow(conditioning.conditionNumber(), power);
        double smallest =
                conditioning.smallestBound() > 0 ? Math.pow(conditioning.smallestBound(), power) : norm / condition;
        Function<Encoder, Route> toRoute = encoder -> new Route(
                encoder,
                smallest,
                condition,
                InversePolynomial.degree(smallest / encoder.alpha(), options.epsilon()),
                encoded.rows() != encoded.columns());
        Optional<Route> chosen =
                Encoders.choose(encoded, options.encoding(), norm).map(toRoute);
        boolean tooLarge = chosen.filter(
                        route -> route.degree > InversePolynomial.MAX_DEGREE || qubits(route) > options.maxQubits())
                .isPresent();
        if (options.encoding() == Encoding.AUTO && tooLarge) {
            // No encoding has a smaller α than the dense one, and none that loads entries has fewer qubits.
            return Encoders.choose(encoded, Encoding.DENSE, norm).map(toRoute).or(() -> chosen);
        }
        return chosen;
    }
}
