package io.ketlane.hhl;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.internal.regression.CrossProducts;
import io.ketlane.hhl.internal.regression.DataSummary;
import io.ketlane.hhl.internal.regression.Design;
import io.ketlane.hhl.internal.regression.LeastSquares;
import io.ketlane.hhl.internal.regression.WorkingColumns;
import io.ketlane.hhl.internal.solving.RefinedAnswer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Linear regression whose coefficients come from a simulated circuit. Memory depends on the columns alone. */
public final class Regression {
    private static final int MAX_DEGREE = 30;
    private static final int NAMES_SHOWN = 6;

    private final boolean intercept;
    private final int degree;
    private final double ridge;
    private final boolean dropCollinear;
    private final HhlSolver solver;

    private Regression(Builder builder) {
        intercept = builder.intercept;
        degree = builder.degree;
        ridge = builder.ridge;
        dropCollinear = builder.dropCollinear;
        solver = builder.tolerance == null ? builder.solver : builder.solver.withTolerance(builder.tolerance);
    }

    /** Starts with an intercept, degree 1, no ridge, and the default solver. */
    public static Builder builder() {
        return new Builder();
    }

    /** Fits rows in memory. */
    public RegressionFit fit(double[][] features, double[] response) {
        return fit(Observations.of(features, response));
    }

    /**
     * Fits the complete rows. A text feature becomes indicators of all its levels but the first in sort order.
     *
     * @throws InvalidInputException if columns are collinear, or need too many qubits
     * @throws java.util.concurrent.CancellationException if the thread is interrupted before the solver's first round
     */
    public RegressionFit fit(Observations data) {
        DataSummary summary = new DataSummary(data);
        Design design = new Design(summary, intercept, degree);
        WorkingColumns columns = new WorkingColumns(design, CrossProducts.of(design, data, summary.used), ridge);
        List<WorkingColumns.Dependency> dependencies = columns.dependencies(summary.used);
        if (!dependencies.isEmpty() && (!dropCollinear || dependencies.size() == columns.size)) {
            throw collinear(design, dependencies, summary.used);
        }
        Set<Integer> dropped =
                dependencies.stream().map(WorkingColumns.Dependency::column).collect(Collectors.toSet());
        dependencies.forEach(dependency -> columns.removeTerm(dependency.column()));
        int[] kept = IntStream.range(0, columns.size)
                .filter(column -> !dropped.contains(column))
                .toArray();
        LeastSquares problem = new LeastSquares(columns, kept);
        RefinedAnswer result = solver.solve(problem);
        return new RegressionFit(summary, design, columns, problem, kept, ridge > 0, result);
    }

    private InvalidInputException collinear(Design design, List<WorkingColumns.Dependency> dependencies, long rows) {
        String causes = dependencies.stream()
                .limit(NAMES_SHOWN)
                .map(dependency -> describe(dependency, design))
                .collect(Collectors.joining("; "));
        String more = dependencies.size() > NAMES_SHOWN ? "; and " + (dependencies.size() - NAMES_SHOWN) + " more" : "";
        String few = rows < design.terms.size()
                ? " (" + rows + " complete rows cannot fix " + design.terms.size() + " coefficients)"
                : "";
        return new InvalidInputException("collinear columns" + few + ": " + causes + more
                + ". Use `dropCollinear` to leave them out, or " + (ridge > 0 ? "a larger " : "") + "`ridge`");
    }

    private String describe(WorkingColumns.Dependency dependency, Design design) {
        String name = design.terms.get(dependency.column()).name();
        if (dependency.on().isEmpty()) {
            return name + (intercept ? " is constant" : " is always 0");
        }
        return name + " is a linear combination of "
                + dependency.on().stream().map(j -> design.terms.get(j).name()).collect(Collectors.joining(", "));
    }

    /** A regression's options. */
    public static final class Builder {
        private boolean intercept = true;
        private int degree = 1;
        private double ridge;
        private boolean dropCollinear;
        private HhlSolver solver = HhlSolver.builder().build();
        private @Nullable Double tolerance;

        private Builder() {}

        /** Whether the model has a constant term. */
        public Builder intercept(boolean included) {
            intercept = included;
            return this;
        }

        /** Uses the powers 1 to this of each numeric feature, with no products of different features. */
        public Builder degree(int highest) {
            if (highest < 1 || highest > MAX_DEGREE) {
                throw new InvalidInputException("the degree must be from 1 to " + MAX_DEGREE + ", not " + highest);
            }
            degree = highest;
            return this;
        }

        /** Minimises {@code |y − Xβ|² + penalty · Σβ²}, over the coefficients in their own units but the intercept. */
        public Builder ridge(double penalty) {
            if (!(penalty >= 0 && Double.isFinite(penalty))) {
                throw new InvalidInputException("the ridge must be finite and not negative, not " + penalty);
            }
            ridge = penalty;
            return this;
        }

        /** Whether to leave out each column that earlier ones span, rather than refuse the model. */
        public Builder dropCollinear(boolean drop) {
            dropCollinear = drop;
            return this;
        }

        /** The bound on every coefficient's relative error at which refinement stops. It overrides the solver's. */
        public Builder tolerance(double relative) {
            tolerance = relative;
            return this;
        }

        /** The solver of the normal equations. */
        public Builder solver(HhlSolver hhl) {
            solver = hhl;
            return this;
        }

        /** The regression, which may be used many times. */
        public Regression build() {
            return new Regression(this);
        }
    }
}
