package io.ketlane.engine.internal.access;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.definition.Membership;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.symbolic.AngleTree;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reaches package-private members of the public values. {@code io.ketlane.engine.ValueFriend} implements it. */
public abstract class Friend {
    private static volatile @Nullable Friend supplied;

    /** Called once, while the implementation's class is initialised. */
    protected static void supply(Friend friend) {
        supplied = friend;
    }

    static Friend get() {
        return Holder.FRIEND;
    }

    protected abstract Extras extrasOf(Circuit circuit);

    protected abstract Circuit with(Circuit circuit, Extras extras);

    protected abstract Circuit withBinder(Circuit circuit, Function<Map<String, Double>, Circuit> binder);

    protected abstract @Nullable Membership membership(Gate gate);

    protected abstract Gate marked(Gate gate, Membership membership);

    protected abstract List<Unitary> inverse(List<Unitary> gates);

    protected abstract Gate operator(int size, double[] entries);

    protected abstract AngleTree treeOf(Angle angle);

    protected abstract Observable observableOf(PauliSum sum);

    /** The implementation is loaded by name, so that the values do not depend on this package. */
    private static final class Holder {
        static final Friend FRIEND = load();

        private static Friend load() {
            try {
                Class.forName("io.ketlane.engine.ValueFriend");
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("the engine's jar is incomplete", e);
            }
            return Objects.requireNonNull(supplied);
        }
    }
}
