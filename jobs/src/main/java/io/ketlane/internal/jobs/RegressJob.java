package io.ketlane.internal.jobs;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Regression;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.hhl.SolveProgress;
import java.util.Optional;
import java.util.function.Consumer;

/** Fits a linear regression. */
public final class RegressJob {
    private RegressJob() {}

    /** An interrupt during the rounds gives the best answer so far, and the report says so. */
    public static RegressResult run(RegressRequest request, Simulator simulator, Consumer<SolveProgress> progress) {
        Regression.Builder regression = Regression.builder()
                .solver(request.solver().solver(simulator, progress))
                .intercept(request.intercept())
                .dropCollinear(request.dropCollinear());
        Optional.ofNullable(request.degree()).ifPresent(regression::degree);
        Optional.ofNullable(request.ridge()).ifPresent(regression::ridge);
        RegressionFit fit = regression.build().fit(request.data());
        return new RegressResult(fit, new SolverResult(fit.report(), request.solver()));
    }
}
