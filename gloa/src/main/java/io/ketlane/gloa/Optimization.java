package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.shortening.ShortenedCircuit;

/**
 * A shortened circuit. It does what the original does, up to a global phase. Its counts include gates inside
 * conditions.
 */
public final class Optimization {
    private final ShortenedCircuit result;

    Optimization(ShortenedCircuit result) {
        this.result = result;
    }

    /** The circuit, in the chosen gates and on the chosen coupling. */
    public Circuit circuit() {
        return result.circuit();
    }

    /** The number of two-qubit gates. */
    public int twoQubitGates() {
        return result.counts().twoQubitGates();
    }

    /**
     * The original's number, once it is routed onto the coupling and each gate that the set lacks is written in CX.
     * Where the set needs several gates for a CX, it is the number after a plain translation, if that is more.
     */
    public int twoQubitGatesBefore() {
        return result.before();
    }

    /** The number of gates, which leaves out measurements, resets and barriers. */
    public int gates() {
        return result.counts().gates();
    }

    /** The number of T and T† gates. */
    public int tCount() {
        return result.counts().tCount();
    }

    /** A bound on the operator distance from the original, up to a phase: the sum over all that was replaced. */
    public double errorBound() {
        return result.error();
    }

    /** How many times the circuit was cut into parts and those rewritten. */
    public int rounds() {
        return result.rounds();
    }

    /** How long it took. */
    public double seconds() {
        return result.seconds();
    }
}
