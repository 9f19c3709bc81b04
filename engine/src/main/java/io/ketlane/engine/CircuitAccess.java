package io.ketlane.engine;

import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.script.Access;
import io.ketlane.engine.internal.script.Extras;
import io.ketlane.engine.internal.script.Membership;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way in to this package for the readers of files, and for noise. */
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
    public @Nullable Membership membership(Gate gate) {
        return gate.membership;
    }

    @Override
    public Gate marked(Gate gate, Membership membership) {
        return gate.marked(membership);
    }

    @Override
    public Gate operator(int size, double[] entries) {
        return Gate.unchecked(new ComplexMatrix(size, size, entries));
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
