package io.ketlane.engine.internal.method.vector;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Gives each parameter's value by its name. One is reused for all runs, so that a run allocates nothing for it. */
final class BoundValues implements ToDoubleFunction<String> {
    private @Nullable GatePlans plans;
    private double[] values = {};

    BoundValues set(GatePlans named, double[] given) {
        plans = named;
        values = given;
        return this;
    }

    @Override
    public double applyAsDouble(String name) {
        return values[Objects.requireNonNull(plans).position(name)];
    }
}
