package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.gates.Entangler;
import io.ketlane.gloa.internal.steps.Sketch;
import io.ketlane.gloa.internal.steps.Sketches;
import io.ketlane.gloa.internal.steps.Step;
import java.util.Comparator;
import java.util.List;

/**
 * What some steps will cost in a gate set. The first count that differs decides.
 *
 * @param tGates an estimate, and 0 unless the set is finite
 */
record Price(long tGates, int twoQubitGates, int turns, int gates) implements Comparable<Price> {
    /** About what a rotation by any other angle takes. */
    private static final int T_FOR_ANY_ANGLE = 100;

    private static final Comparator<Price> ORDER = Comparator.comparingLong(Price::tGates)
            .thenComparingInt(Price::twoQubitGates)
            .thenComparingInt(Price::turns)
            .thenComparingInt(Price::gates);

    static Price of(Sketch sketch, Settings settings) {
        long tGates = 0;
        if (settings.gates().isFinite()) {
            for (Step step : sketch.steps()) {
                if (step instanceof Step.Turn turn) {
                    tGates += turn.isT() ? 1 : T_FOR_ANY_ANGLE;
                }
            }
        }
        return new Price(tGates, twoQubitGates(sketch, settings), sketch.turns(), sketch.gates());
    }

    /** An entangler such as RZZ or iSWAP may stand for two CX, so only a translation tells. */
    private static int twoQubitGates(Sketch sketch, Settings settings) {
        Alphabet gates = settings.gates();
        if (gates.isFinite() || gates.entanglers().stream().allMatch(Entangler::isLikeCz)) {
            return sketch.cxCount();
        }
        List<Step> steps = sketch.steps().stream()
                .map(step -> step instanceof Step.Wall wall ? new Step.Wall(null, wall.qubits()) : step)
                .toList();
        Circuit circuit = Sketches.toCircuit(
                sketch.replacedBy(steps, 0), Circuit.builder(sketch.qubits()).build());
        return settings.translator().twoQubitGates(circuit);
    }

    /** Whether it has no more of any gate that is dear. */
    boolean isWithin(Price other) {
        return tGates <= other.tGates && twoQubitGates <= other.twoQubitGates;
    }

    @Override
    public int compareTo(Price other) {
        return ORDER.compare(this, other);
    }
}
