package io.ketlane.engine.internal.noise;

import java.util.List;

/** A machine's errors: a device's own, and the channels that follow every gate. {@code NoiseModel} wraps it. */
public final class Noise {
    public static final Noise NONE = new Noise(0, 0, 0, 0, DeviceErrors.NONE);

    public final double depolarizing;
    public final double phaseDamping;
    public final double amplitudeDamping;
    public final double readout;
    public final DeviceErrors device;
    private final boolean affectsGates;
    private final boolean misreads;

    public Noise(
            double depolarizing, double phaseDamping, double amplitudeDamping, double readout, DeviceErrors device) {
        this.depolarizing = ErrorChannel.probability("noise: depolarizing", depolarizing);
        this.phaseDamping = ErrorChannel.probability("noise: phase_damping", phaseDamping);
        this.amplitudeDamping = ErrorChannel.probability("noise: amplitude_damping", amplitudeDamping);
        this.readout = ErrorChannel.probability("noise: readout", readout);
        this.device = device;
        affectsGates = depolarizing + phaseDamping + amplitudeDamping > 0 || device.affectsGates();
        misreads = readout > 0 || device.misreads();
    }

    public boolean isNone() {
        return !affectsGates && !misreads;
    }

    /** Whether any channel acts on the state. */
    public boolean affectsGates() {
        return affectsGates;
    }

    /** Whether any measured bit may be flipped. */
    public boolean misreads() {
        return misreads;
    }

    /** The probability, from all causes, that a qubit's outcome is misread if it is 1 ({@code one}) or 0. */
    public double readoutError(int qubit, boolean one) {
        double own = device.readoutError(qubit, one);
        return own * (1 - readout) + (1 - own) * readout;
    }

    /** The channels that follow every gate. */
    List<GateRule> uniformRules() {
        return List.of(
                GateRule.of(ErrorChannel.depolarizing(depolarizing)),
                GateRule.of(ErrorChannel.phaseDamping(phaseDamping)),
                GateRule.of(ErrorChannel.amplitudeDamping(amplitudeDamping)));
    }

    @Override
    public String toString() {
        return "depolarizing=" + depolarizing + ",phase_damping=" + phaseDamping + ",amplitude_damping="
                + amplitudeDamping + ",readout=" + readout + (device.equals(DeviceErrors.NONE) ? "" : "," + device);
    }
}
