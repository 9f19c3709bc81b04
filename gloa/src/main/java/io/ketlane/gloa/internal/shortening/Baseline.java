package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.devices.Translation;
import io.ketlane.gloa.internal.devices.gates.GateCounts;
import org.jspecify.annotations.Nullable;

/**
 * The plain translation that a shortened circuit must beat. Its two-qubit gates nearly always decide that, so it is written
 * out only where they do not.
 */
final class Baseline {
    /** Writing a translation takes from two to nine times as long as counting its two-qubit gates. */
    private static final int WRITING = 3;

    final int twoQubitGates;
    /** About how long a translation of this size takes. */
    final double seconds;

    private final Circuit routed;
    private final OptimizerSettings settings;
    private @Nullable Translation plain;

    Baseline(Circuit routed, OptimizerSettings settings) {
        this.routed = routed;
        this.settings = settings;
        long start = System.nanoTime();
        // Over a finite set the T gates count too, and what the set cannot write is better refused before the rounds.
        boolean finite = settings.gates().isFinite();
        twoQubitGates = finite
                ? GateCounts.of(plain().circuit()).twoQubitGates()
                : settings.translator().twoQubitGates(routed);
        seconds = (finite ? 1 : WRITING) * (System.nanoTime() - start) / 1e9;
    }

    Translation plain() {
        if (plain == null) {
            plain = Translation.of(routed, settings.gates(), settings.epsilon());
        }
        return plain;
    }

    /** It may have no more two-qubit gates, nor over a finite set more T gates. Then fewer gates and less depth count. */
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
