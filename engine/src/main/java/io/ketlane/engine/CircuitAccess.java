package io.ketlane.engine;

import io.ketlane.engine.internal.script.Access;
import io.ketlane.engine.internal.script.Extras;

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
}
