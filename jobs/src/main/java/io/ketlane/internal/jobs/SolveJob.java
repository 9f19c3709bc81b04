package io.ketlane.internal.jobs;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Solution;
import io.ketlane.hhl.SolveProgress;
import java.util.function.Consumer;

/** Solves a linear system. */
public final class SolveJob {
    private SolveJob() {}

    /** An interrupt during the rounds gives the best answer so far, and the report says so. */
    public static SolveResult run(SolveRequest request, Simulator simulator, Consumer<SolveProgress> progress) {
        Solution solution = request.solver()
                .solver(simulator, progress)
                .solve(request.a(), request.b().toArray(Complex[]::new));
        return new SolveResult(solution, new SolverResult(solution.report(), request.solver()));
    }
}
