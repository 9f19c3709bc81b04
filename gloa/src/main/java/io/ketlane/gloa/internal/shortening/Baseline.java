package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.devices.Translation;
import io.ketlane.gloa.internal.devices.gates.GateCounts;
import org.jspecify.annotations.Nullable;

/**
 * The plain translation that a shortened circuit must beat. The number of its two-qubit gates nearly always decides
 * that, and is quick to count. So the translation itself is written only where it is needed.
 */
final class Baseline {
    /** Writing a translation takes from two to nine times as long as counting its two-qubit gates. */
    private static final int WRITING_OVER_COUNTING = 3;

    final int twoQubitGates;
    /** An estimate of the time that writing a translation of this size takes. */
    final double seconds;

    private final Circuit routed;
    private final OptimizerSettings settings;
    private @Nullable Translation plain;

    Baseline(Circuit routed, OptimizerSettings settings) {
        this.routed = routed;
        this.settings = settings;
        long start = System.nanoTime();
        // A finite set is translated at once. Its T gates are compared too, and a circuit that it cannot write should
        // be refused before the rounds, not after them.
        boolean finite = settings.gates().isFinite();
        twoQubitGates = finite
                ? GateCounts.of(plain().circuit()).twoQubitGates()
                : settings.translator().twoQubitGates(routed);
        seconds = (finite ? 1 : WRITING_OVER_COUNTING) * (System.nanoTime() - start) / 1e9;
    }

    Translation plain() {
        if (plain == null) {
            plain = Translation.of(routed, settings.gates(), settings.epsilon());
        }
        return plain;
    }

    /**
     * Whether a circuit is better than the plain translation. It must have no more two-qubit gates, and over a finite
     * set no more T gates. If both counts tie, fewer gates win, and then less depth.
     */
    boolean losesTo(Circuit circuit) {
        GateCounts tally = GateCounts.of(circuit);
        boolean finite = settings.gates().isFinite();
        int pairs = tally.twoQubitGates() - twoQubitGates;
        if (pairs != 0 && !finite) {
            return pairs < 0;
        }
        Circuit own = plain().circuit();
        GateCounts ownTally = GateCounts.of(own);
        int tGates = finite ? tally.tCount() - ownTally.tCount() : 0;
        if (pairs != 0 || tGates != 0) {
            return pairs <= 0 && tGates <= 0;
        }
        return tally.gates() != ownTally.gates() ? tally.gates() < ownTally.gates() : circuit.depth() < own.depth();
    }
}
