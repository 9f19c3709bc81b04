package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.Angle;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;

/** What the adjoint method reads from its two states in one pass, and how derivatives follow from that. */
public sealed interface Probe permits RunProbe, TableProbe {
    /** How many sums it reads. */
    int sums();

    /** Reports the derivative of the expectation by each of its angles, from its sums, which start at {@code at}. */
    void report(
            double[] sums,
            int at,
            double[] values,
            ToDoubleFunction<String> binding,
            ObjDoubleConsumer<Angle> derivatives);
}
