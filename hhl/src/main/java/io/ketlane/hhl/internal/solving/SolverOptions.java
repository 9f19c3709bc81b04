package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.hhl.internal.reading.Sampling;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a solver was built with.
 *
 * @param clockQubits 0 unless it was given
 * @param elementary whether the report's circuit must be in CX and one-qubit gates, as it must under noise
 * @param counted whether those gates are counted before the circuit runs
 * @param compared whether a classical answer is found for the report
 */
public record SolverOptions(
        SolverMethod method,
        Simulation simulation,
        double tolerance,
        int refinements,
        boolean goalGiven,
        int maxQubits,
        int clockQubits,
        @Nullable Clock clock,
        @Nullable Evolution evolution,
        boolean clockHistogram,
        Encoding encoding,
        double epsilon,
        Sampling sampling,
        boolean elementary,
        boolean counted,
        boolean compared,
        Consumer<Meter.Status> progress,
        @Nullable Simulator simulator) {

    /** Whether each round's whole circuit runs on the whole state. */
    public boolean runsGates() {
        return simulation == Simulation.GATES || !sampling.noise().isNone();
    }

    /** The rounds to expect if each multiplies the error by this. The last is for the bound, which is cautious. */
    int expectedRounds(double gain) {
        return (int) Math.min(refinements + 1L, 1 + (long) Math.ceil(Math.log(tolerance) / Math.log(gain)));
    }
}
