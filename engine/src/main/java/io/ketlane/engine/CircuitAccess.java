package io.ketlane.engine;

import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.script.Access;
import io.ketlane.engine.internal.script.Extras;
import java.util.List;

/** The way in to this package for the readers of files. */
final class CircuitAccess extends Access {
    @Override
    public Circuit with(Circuit circuit, Extras extras) {
        return circuit.with(extras);
    }

    @Override
    public Extras extrasOf(Circuit circuit) {
        return circuit.extras;
    }

    @Override
    public boolean continues(Gate gate) {
        return gate.continues;
    }

    @Override
    public Gate continuing(Gate gate, boolean continues) {
        return gate.continuing(continues);
    }

    @Override
    public Observable observableOf(TermSum sum) {
        return Observable.of(sum, null);
    }

    @Override
    public List<Object> postfix(Angle angle) {
        return angle.postfix();
    }
}
