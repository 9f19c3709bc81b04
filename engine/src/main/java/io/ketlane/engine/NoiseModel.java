package io.ketlane.engine;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * Errors that follow every gate (once for a built-in gate of a file, whatever it is made of), independently on each qubit that it touches: depolarizing, then phase damping, then
 * amplitude damping. Readout error flips each measured bit.
 */
public final class NoiseModel {
    /** No errors. */
    public static final NoiseModel NONE = new NoiseModel(0, 0, 0, 0);

    final double depolarizing;
    final double phaseDamping;
    final double amplitudeDamping;
    final double readout;

    private NoiseModel(double depolarizing, double phaseDamping, double amplitudeDamping, double readout) {
        this.depolarizing = probability("depolarizing", depolarizing);
        this.phaseDamping = probability("phase_damping", phaseDamping);
        this.amplitudeDamping = probability("amplitude_damping", amplitudeDamping);
        this.readout = probability("readout", readout);
    }

    /** Reads a list such as {@code depolarizing=0.01,amplitude_damping=0.002,phase_damping=0.002,readout=0.02}. */
    public static NoiseModel parse(String spec) {
        NoiseModel model = NONE;
        Set<String> seen = new HashSet<>();
        for (String part : spec.split(",", -1)) {
            String[] sides = part.split("[=:]", 2);
            String name = sides[0].strip().toLowerCase(Locale.ROOT).replace('-', '_');
            if (sides.length < 2 || !sides[1].strip().matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
                throw new InvalidInputException(
                        "noise: expected NAME=PROBABILITY, such as depolarizing=0.01, not '" + part + "'");
            } else if (!seen.add(name)) {
                throw new InvalidInputException("noise: " + name + " is given twice");
            }
            double value = Double.parseDouble(sides[1]);
            model = switch (name) {
                case "depolarizing" -> model.withDepolarizing(value);
                case "phase_damping" -> model.withPhaseDamping(value);
                case "amplitude_damping" -> model.withAmplitudeDamping(value);
                case "readout" -> model.withReadoutError(value);
                default ->
                    throw new InvalidInputException("noise: unknown channel '" + name
                            + "'; the channels are depolarizing, amplitude_damping, phase_damping and readout");
            };
        }
        return model;
    }

    /** With X, Y or Z applied with probability p/3 each. */
    public NoiseModel withDepolarizing(double p) {
        return new NoiseModel(p, phaseDamping, amplitudeDamping, readout);
    }

    /** With coherences shrunk by {@code √(1 − λ)}. */
    public NoiseModel withPhaseDamping(double lambda) {
        return new NoiseModel(depolarizing, lambda, amplitudeDamping, readout);
    }

    /** With 1 decaying to 0 with probability γ. */
    public NoiseModel withAmplitudeDamping(double gamma) {
        return new NoiseModel(depolarizing, phaseDamping, gamma, readout);
    }

    /** With each measured bit flipped with probability p. */
    public NoiseModel withReadoutError(double p) {
        return new NoiseModel(depolarizing, phaseDamping, amplitudeDamping, p);
    }

    /** The probability that a measured bit is flipped. */
    public double readoutError() {
        return readout;
    }

    /** Whether every probability is 0. */
    public boolean isNone() {
        return !affectsGates() && readout == 0;
    }

    /** Whether any channel acts after gates, so that each shot needs a run of its own. */
    public boolean affectsGates() {
        return depolarizing + phaseDamping + amplitudeDamping > 0;
    }

    private static double probability(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new InvalidInputException("noise: " + name + " must be from 0 to 1, not " + value);
        }
        return value;
    }

    @Override
    public String toString() {
        return "depolarizing=" + depolarizing + ",phase_damping=" + phaseDamping + ",amplitude_damping="
                + amplitudeDamping + ",readout=" + readout;
    }
}
