package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.Evolution;
import io.ketlane.hhl.Simulation;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.readout.SamplingOptions;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a solver was built with.
 *
 * @param goalGiven whether a tolerance or refinement was asked for, so that the answer can fall short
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
        SamplingOptions sampling,
        boolean elementary,
        boolean counted,
        boolean compared,
        Consumer<ProgressTracker.Status> progress,
        @Nullable Simulator simulator) {

    /** Whether every gate of this circuit runs on the whole state, rather than by a shortcut. */
    public boolean runsGates(SolverCircuit circuit) {
        // Shots have a shortcut of their own: the plain circuit's amplitudes determine the interference circuit's.
        boolean hasShortcut = sampling.noise().isNone() && (circuit.hasShortcut() || sampling.shots() > 0);
        return switch (simulation) {
            case GATES -> true;
            case FUSED -> !hasShortcut;
            case AUTO -> !hasShortcut || circuit.isSmall(sampling.shots() > 0);
        };
    }

    /**
     * The rounds to expect if each multiplies the error by {@code contraction}. One more is added, since the bound on
     * the error, which ends the rounds, is cautious.
     */
    int expectedRounds(double contraction) {
        return (int) Math.min(refinements + 1L, 1 + (long) Math.ceil(Math.log(tolerance) / Math.log(contraction)));
    }
}
