package io.ketlane.gloa.internal.synthesis.fitting;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Levenberg-Marquardt on a circuit's free gates, with analytic derivatives. One thread owns each instance. */
public final class Fitter {
    /**
     * The infidelity that rounding errors leave in an exact circuit. As a goal, it asks for the best that doubles
     * allow.
     */
    public static final double EXACT = 1e-29;

    /** The steps between two tests of whether a fit still gains enough. */
    private static final int WINDOW = 8;

    private final Linearisation model;
    private final NormalEquations equations;
    private final BooleanSupplier stopped;
    private final int size;
    /** How many circuits it has scored. */
    public long evaluations;

    /**
     * When a fit gives up: after this many steps, or once {@link #WINDOW} steps have cut its error by less than this
     * share.
     */
    public record StopRule(int steps, double leastGain) {
        public static final StopRule POLISH = new StopRule(300, 0.01);
    }

    public Fitter(ComplexMatrix target, RowKernels kernels, BooleanSupplier stopped) {
        model = new Linearisation(target, kernels);
        equations = new NormalEquations(kernels, stopped);
        this.stopped = stopped;
        size = target.rows();
    }

    /**
     * Changes the gates in place, until the infidelity is at most {@code goal} or the rule gives up, and gives the
     * infidelity.
     */
    public double fit(FitGate[] circuit, double goal, StopRule rule) {
        return fit(circuit, goal, rule, 0);
    }

    /**
     * The same with a {@link PhasePenalty}: each phase gate adds {@code penalty} to the error for every CZ that it
     * would take.
     */
    public double fit(FitGate[] circuit, double goal, StopRule rule, double penalty) {
        int directions = 0;
        for (FitGate fitGate : circuit) {
            directions += fitGate.freedom().directions.length();
        }
        double[] diagonal = new double[directions];
        double[] penaltyGradient = new double[directions];
        double[] step = new double[directions];
        FitGate[] trial = new FitGate[circuit.length];
        double value = objective(circuit, penalty);
        // The normal equations grow with the matrix's size, so the damping does too.
        double damping = size * 0.02;
        double earlier = value;
        boolean linearised = false;
        for (int steps = 1; steps <= rule.steps && value > goal && directions > 0 && !stopped.getAsBoolean(); steps++) {
            if (!linearised) {
                model.linearise(circuit, directions);
                equations.form(model.vectors, model.length, directions);
                linearised = true;
            }
            Arrays.fill(diagonal, damping);
            if (penalty > 0) {
                addPenalties(circuit, 2 * size * penalty, diagonal, penaltyGradient);
            }
            double predicted = equations.solve(diagonal, penaltyGradient, step) / (2 * size);
            for (int i = 0, at = 0;
                    i < circuit.length;
                    at += circuit[i++].freedom().directions.length()) {
                trial[i] = circuit[i].moved(step, at);
            }
            double next = objective(trial, penalty);
            if (next < value) {
                // Nielsen's rule: trust the model more, the better it predicted the gain.
                double agreement = 2 * (value - next) / predicted - 1;
                damping = Math.max(size * 1e-13, damping * Math.max(0.2, 1 - agreement * agreement * agreement));
                System.arraycopy(trial, 0, circuit, 0, circuit.length);
                value = next;
                linearised = false;
            } else {
                damping *= 4;
            }
            if (steps % WINDOW == 0) {
                if (value > earlier * (1 - rule.leastGain)) {
                    break;
                }
                earlier = value;
            }
        }
        return penalty > 0 ? model.infidelity(circuit) : value;
    }

    private double objective(FitGate[] circuit, double penalty) {
        evaluations++;
        double value = model.infidelity(circuit);
        for (int i = 0; penalty > 0 && i < circuit.length; i++) {
            value += circuit[i].freedom() == FitGate.Freedom.PHASE ? penalty * PhasePenalty.of(circuit[i].angle()) : 0;
        }
        return value;
    }

    private static void addPenalties(FitGate[] circuit, double weight, double[] diagonal, double[] penaltyGradient) {
        for (int i = 0, at = 0;
                i < circuit.length;
                at += circuit[i++].freedom().directions.length()) {
            if (circuit[i].freedom() == FitGate.Freedom.PHASE) {
                double curvature = weight * PhasePenalty.curvature(circuit[i].angle());
                diagonal[at] += curvature;
                penaltyGradient[at] = -curvature * PhasePenalty.offset(circuit[i].angle());
            }
        }
    }
}
