package io.ketlane.gloa.internal.devices.translation;

/** A running bound on how far a translation has moved from its circuit, as an operator distance up to a phase. */
final class ErrorBound {
    /** What the arithmetic on one gate may lose, beyond what is measured. */
    private static final double EACH_GATE = 4e-16;

    private double total;

    void add(double distance) {
        total += distance;
    }

    void addRounding(int gates) {
        total += EACH_GATE * gates;
    }

    double total() {
        return total;
    }
}
