package io.ketlane.hhl.internal.solving;

import io.ketlane.hhl.internal.circuits.HhlCircuit;
import java.util.List;

/**
 * What {@link HhlReport} tells of a solution.
 *
 * @param input the first round's right-hand side
 * @param errors the distance from the classical answer after each round
 * @param histogram the probability of each value of the clock, or empty
 */
public record Account(
        HhlCircuit circuit,
        double conditionNumber,
        double[] eigenvalues,
        SolverOptions options,
        double[] input,
        double successProbability,
        List<Double> errors,
        boolean converged,
        double[] histogram) {}
