package io.ketlane.engine;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Friend;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.definition.Membership;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.symbolic.AngleTree;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives {@code internal.access} the members of this package's values that are not API. It is loaded by name. */
final class ValueFriend extends Friend {
    static {
        supply(new ValueFriend());
    }

    private ValueFriend() {}

    @Override
    protected Extras extrasOf(Circuit circuit) {
        return circuit.extras;
    }

    @Override
    protected Circuit with(Circuit circuit, Extras extras) {
        return circuit.with(extras);
    }

    @Override
    protected Circuit withBinder(Circuit circuit, Function<Map<String, Double>, Circuit> binder) {
        return circuit.withBinder(binder);
    }

    @Override
    protected @Nullable Membership membership(Gate gate) {
        return gate.membership;
    }

    @Override
    protected Gate marked(Gate gate, Membership membership) {
        return gate.marked(membership);
    }

    @Override
    protected List<Unitary> inverse(List<Unitary> gates) {
        return Circuit.inverse(gates);
    }

    @Override
    protected Gate operator(int size, double[] entries) {
        return Gate.unchecked(new ComplexMatrix(size, size, entries));
    }

    @Override
    protected AngleTree treeOf(Angle angle) {
        return angle.root;
    }

    @Override
    protected Observable observableOf(PauliSum sum) {
        return new Observable(sum);
    }
}
