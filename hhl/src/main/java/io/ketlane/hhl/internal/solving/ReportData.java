package io.ketlane.hhl.internal.solving;

import io.ketlane.hhl.internal.compiling.GateCount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facts behind an {@link io.ketlane.hhl.HhlReport}.
 *
 * @param input what the first round prepares
 * @param count the elementary gates, if they were counted
 * @param errors the distance from the classical answer after each round
 * @param histogram the probability of each value of the clock, or empty
 */
public record ReportData(
        InversionSetup setup,
        SolverOptions options,
        double[] input,
        @Nullable GateCount count,
        double successProbability,
        List<Double> errors,
        boolean converged,
        boolean interrupted,
        double[] histogram) {}
