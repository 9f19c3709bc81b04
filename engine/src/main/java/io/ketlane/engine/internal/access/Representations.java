package io.ketlane.engine.internal.access;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Observable;
import io.ketlane.engine.internal.algebra.SmallMatrices;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.symbolic.AngleTree;

/** Converts between public values and the internal forms that they wrap. */
public final class Representations {
    private Representations() {}

    public static AngleTree treeOf(Angle angle) {
        return Friend.get().treeOf(angle);
    }

    public static Observable observableOf(PauliSum sum) {
        return Friend.get().observableOf(sum);
    }

    /**
     * A square matrix that need not be unitary, such as a projection or a Kraus operator. It is planned like a gate, and
     * never leaves the engine. It takes the interleaved entries over.
     */
    public static Gate operator(double[] entries) {
        return Friend.get().operator(SmallMatrices.size(entries), entries);
    }
}
