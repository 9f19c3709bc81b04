package io.ketlane.gloa.internal.synthesis.fitting;

import io.ketlane.engine.ComplexMatrix;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Levenberg-Marquardt on a circuit's free gates, with analytic derivatives. One thread owns each instance. */
public final class Fitter {
    /** What rounding leaves of an exact circuit. */
    public static final double EXACT = 1e-29;

    /** A fit is given up when this many steps have not cut its error by the share that its effort asks for. */
    private static final int WINDOW = 8;

    private final Linearisation model;
    private final NormalEquations equations;
    private final BooleanSupplier stopped;
    private final int size;
    public long evaluations;

    /** How hard to try: at most this many steps, while each window gains at least this share. */
    public record StopRule(int steps, double leastGain) {
        public static final StopRule POLISH = new StopRule(300, 0.01);
    }

    public Fitter(ComplexMatrix target, RowKernels kernels, BooleanSupplier stopped) {
        model = new Linearisation(target, kernels);
        equations = new NormalEquations(kernels, stopped);
        this.stopped = stopped;
        size = target.rows();
    }

    /** Moves the elements towards the target until the infidelity is at most {@code goal}, and gives what it is. */
    public double fit(FitGate[] circuit, double goal, StopRule rule) {
        return fit(circuit, goal, rule, 0);
    }

    /** With a positive {@code price}, each phase gate costs that much infidelity for every CZ that it would take. */
    public double fit(FitGate[] circuit, double goal, StopRule rule, double price) {
        int directions = 0;
        for (FitGate element : circuit) {
            directions += element.freedom().directions.length();
        }
        double[] diagonal = new double[directions];
        double[] pull = new double[directions];
        double[] step = new double[directions];
        FitGate[] trial = new FitGate[circuit.length];
        double value = objective(circuit, price);
        double damping = size * 0.02;
        double earlier = value;
        boolean current = false;
        for (int steps = 1; steps <= rule.steps && value > goal && directions > 0 && !stopped.getAsBoolean(); steps++) {
            if (!current) {
                model.linearise(circuit, directions);
                equations.form(model.vectors, model.length, directions);
                current = true;
            }
            Arrays.fill(diagonal, damping);
            if (price > 0) {
                addPrices(circuit, 2 * size * price, diagonal, pull);
            }
            double predicted = equations.solve(diagonal, pull, step) / (2 * size);
            for (int i = 0, at = 0;
                    i < circuit.length;
                    at += circuit[i++].freedom().directions.length()) {
                trial[i] = circuit[i].moved(step, at);
            }
            double next = objective(trial, price);
            if (next < value) {
                // Nielsen's rule: trust the model more, the better it predicted the gain.
                double agreement = 2 * (value - next) / predicted - 1;
                damping = Math.max(size * 1e-13, damping * Math.max(0.2, 1 - agreement * agreement * agreement));
                System.arraycopy(trial, 0, circuit, 0, circuit.length);
                value = next;
                current = false;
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
        return price > 0 ? model.infidelity(circuit) : value;
    }

    private double objective(FitGate[] circuit, double price) {
        evaluations++;
        double value = model.infidelity(circuit);
        for (int i = 0; price > 0 && i < circuit.length; i++) {
            value += circuit[i].freedom() == FitGate.Freedom.PHASE ? price * PhasePenalty.of(circuit[i].angle()) : 0;
        }
        return value;
    }

    private static void addPrices(FitGate[] circuit, double weight, double[] diagonal, double[] pull) {
        for (int i = 0, at = 0;
                i < circuit.length;
                at += circuit[i++].freedom().directions.length()) {
            if (circuit[i].freedom() == FitGate.Freedom.PHASE) {
                double curvature = weight * PhasePenalty.curvature(circuit[i].angle());
                diagonal[at] += curvature;
                pull[at] = -curvature * PhasePenalty.offset(circuit[i].angle());
            }
        }
    }
}
