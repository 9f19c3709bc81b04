package io.ketlane.engine;

import io.ketlane.engine.internal.format.qasm.QasmReader;
import io.ketlane.engine.internal.noise.DeviceErrors;
import io.ketlane.engine.internal.noise.ErrorChannel;
import io.ketlane.engine.internal.noise.GateCall;
import io.ketlane.engine.internal.noise.GateRule;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.noise.NoiseWarnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The errors of a machine. After each gate come its {@link NoiseRule rules} in their order, then relaxation over the
 * gate's duration, and last the channels that follow every gate on each of its qubits: depolarizing, phase damping and
 * amplitude damping. A built-in gate of a file counts once, whatever it is made of. Readout error flips measured bits.
 */
public final class NoiseModel {
    /** No errors. */
    public static final NoiseModel NONE = new NoiseModel(Noise.NONE);

    final Noise noise;

    private NoiseModel(Noise noise) {
        this.noise = noise;
    }

    /** Starts a model that goes by gate and by qubit. */
    public static Builder builder() {
        return new Builder();
    }

    /** Reads a list such as {@code depolarizing=0.01,amplitude_damping=0.002,phase_damping=0.002,readout=0.02}. */
    public static NoiseModel parse(String spec) {
        return NONE.with(spec);
    }

    /** With the channels of a list as {@link #parse} reads it. */
    public NoiseModel with(String spec) {
        NoiseModel model = this;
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
        return new NoiseModel(new Noise(p, noise.phaseDamping, noise.amplitudeDamping, noise.readout, noise.device));
    }

    /** With coherences shrunk by {@code √(1 − λ)}. */
    public NoiseModel withPhaseDamping(double lambda) {
        return new NoiseModel(
                new Noise(noise.depolarizing, lambda, noise.amplitudeDamping, noise.readout, noise.device));
    }

    /** With 1 decaying to 0 with probability γ. */
    public NoiseModel withAmplitudeDamping(double gamma) {
        return new NoiseModel(new Noise(noise.depolarizing, noise.phaseDamping, gamma, noise.readout, noise.device));
    }

    /** With each measured bit flipped with probability p, after any error of its own qubit. */
    public NoiseModel withReadoutError(double p) {
        return new NoiseModel(
                new Noise(noise.depolarizing, noise.phaseDamping, noise.amplitudeDamping, p, noise.device));
    }

    /** The probability that {@link #withReadoutError} gave. */
    public double readoutError() {
        return noise.readout;
    }

    /** The probability, from all causes, that a qubit's outcome is misread if it is 1 ({@code one}) or 0. */
    public double readoutError(int qubit, boolean one) {
        return noise.readoutError(qubit, one);
    }

    /** Whether every probability is 0. */
    public boolean isNone() {
        return noise.isNone();
    }

    /** Whether any channel acts on the state, so that shots may need runs of their own. */
    public boolean affectsGates() {
        return noise.affectsGates();
    }

    /** Likely mistakes in using this model on a circuit, such as a rule that matches none of its gates. */
    public List<String> warnings(Circuit circuit) {
        return NoiseWarnings.of(noise.device, circuit, QasmReader::isBuiltIn);
    }

    @Override
    public String toString() {
        return noise.toString();
    }

    /**
     * Collects a device's errors. Times are in any one unit. Where no qubit is given, a figure holds for all that have
     * none of their own.
     */
    public static final class Builder {
        private final List<GateRule> rules = new ArrayList<>();
        private final Map<Integer, DeviceErrors.Relaxation> relaxations = new HashMap<>();
        private final Map<GateCall, Double> durations = new HashMap<>();
        private final Map<Integer, DeviceErrors.ReadoutError> readouts = new HashMap<>();

        private Builder() {}

        /** Adds a rule. All that match a gate act, in the order in which they were added. */
        public Builder add(NoiseRule rule) {
            rules.add(rule.rule);
            return this;
        }

        /** These qubits relax during each gate on them that has a duration; see {@link Channel#thermalRelaxation}. */
        public Builder relaxation(double t1, double t2, double excitedPopulation, int... qubits) {
            DeviceErrors.Relaxation relaxation = new DeviceErrors.Relaxation(t1, t2, excitedPopulation);
            var _ = Channel.thermalRelaxation(t1, t2, 0, excitedPopulation);
            putAll(relaxations, qubits, relaxation, "relaxation");
            return this;
        }

        /** The time of a gate, or of {@code measure} or {@code reset}, on these operands in this order, or on any. */
        public Builder duration(String gate, double time, int... operands) {
            return duration(
                    new GateCall(NoiseRule.gateName(gate), NoiseRule.qubitList(operands)),
                    time,
                    gate + (operands.length == 0 ? "" : " on " + Arrays.toString(operands)));
        }

        /** The time of each gate that has none by its name. Measurements and resets are no gates. */
        public Builder duration(double time) {
            return duration(new GateCall(DeviceErrors.ANY_GATE, List.of()), time, "all other gates");
        }

        /** The probabilities that these qubits read 1 when they are 0, and 0 when they are 1. */
        public Builder readout(double zeroAsOne, double oneAsZero, int... qubits) {
            DeviceErrors.ReadoutError readout = new DeviceErrors.ReadoutError(
                    ErrorChannel.probability("a readout error", zeroAsOne),
                    ErrorChannel.probability("a readout error", oneAsZero));
            putAll(readouts, qubits, readout, "readout error");
            return this;
        }

        /** The model so far. */
        public NoiseModel build() {
            if (!relaxations.isEmpty() && durations.isEmpty()) {
                throw new InvalidInputException("relaxation needs the durations of gates, and none is given");
            } else if (relaxations.isEmpty() && !durations.isEmpty()) {
                throw new InvalidInputException("durations serve only relaxation, and no t1 and t2 are given");
            }
            DeviceErrors device = new DeviceErrors(
                    List.copyOf(rules), Map.copyOf(relaxations), Map.copyOf(durations), Map.copyOf(readouts));
            return new NoiseModel(new Noise(0, 0, 0, 0, device));
        }

        private Builder duration(GateCall call, double time, String what) {
            Double earlier = durations.putIfAbsent(call, ErrorChannel.duration(time));
            if (earlier != null && earlier != time) {
                throw new InvalidInputException("the duration of " + what + " is given twice");
            }
            return this;
        }

        private static <T> void putAll(Map<Integer, T> figures, int[] qubits, T figure, String what) {
            for (int qubit : qubits.length == 0 ? List.of(DeviceErrors.ANY_QUBIT) : NoiseRule.qubitList(qubits)) {
                if (figures.putIfAbsent(qubit, figure) != null) {
                    throw new InvalidInputException("the " + what + " of "
                            + (qubit == DeviceErrors.ANY_QUBIT ? "all qubits" : "qubit " + qubit) + " is given twice");
                }
            }
        }
    }
}
