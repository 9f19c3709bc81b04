package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Effect;
import io.ketlane.engine.internal.noise.KrausOperators;
import java.util.List;

/** Picks a Kraus operator by its probability in a state. */
final class KrausChoice {
    private final State state;
    private final List<Integer> qubits;
    private final double squaredLength;

    /** The first qubit's probability of 1, once it has been read. One reading serves all the operators of damping. */
    private double one = Double.NaN;

    KrausChoice(State state, List<Integer> qubits) {
        this.state = state;
        this.qubits = qubits;
        squaredLength = state.squaredLength();
    }

    /** The operator of an event with these random bits, scaled so that it leaves the length 1. */
    Unitary make(KrausOperators channel, long ticket) {
        return channel.choose(ticket, qubits, squaredLength, this::expectation);
    }

    private double expectation(Effect effect) {
        if (!effect.readsOnlyPopulation()) {
            return state.expectation(effect.on(qubits));
        }
        if (Double.isNaN(one)) {
            one = state.probability(qubits.getFirst());
        }
        return squaredLength * effect.expectationAt(one);
    }
}
