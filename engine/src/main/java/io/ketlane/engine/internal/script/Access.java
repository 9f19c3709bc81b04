package io.ketlane.engine.internal.script;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Observable;
import io.ketlane.engine.internal.pauli.TermSum;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets the readers, the writers and noise at parts of gates and circuits that are not API. {@link Circuit} supplies it. */
public abstract class Access {
    private static volatile @Nullable Access instance;

    public static void supply(Access access) {
        instance = access;
    }

    public static Access get() {
        if (instance == null) {
            var _ = Circuit.builder(1).build();
        }
        return Objects.requireNonNull(instance);
    }

    public abstract Circuit with(Circuit circuit, Extras extras);

    public abstract Extras extrasOf(Circuit circuit);

    public abstract @Nullable Membership membership(Gate gate);

    public abstract Observable observableOf(TermSum sum);

    /** An angle's tree in postfix order: doubles, parameters' names, operators' characters and functions. */
    public abstract List<Object> postfix(Angle angle);

    public abstract Gate marked(Gate gate, Membership membership);

    /** A matrix that need not be unitary, as a gate for the planner. It takes the interleaved entries over. */
    public abstract Gate operator(int size, double[] entries);
}
