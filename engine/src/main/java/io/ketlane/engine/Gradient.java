package io.ketlane.engine;

import io.ketlane.engine.internal.method.Derivatives;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An expectation and its derivatives by a circuit's parameters. */
public final class Gradient {
    private final double expectation;
    private final List<String> parameters;
    private final double[] derivatives;
    private volatile @Nullable Map<String, Double> named;

    Gradient(List<String> parameters, Derivatives found) {
        expectation = found.expectation();
        this.parameters = parameters;
        derivatives = found.byParameter();
    }

    /** The expectation itself. */
    public double expectation() {
        return expectation;
    }

    /** The derivative by each parameter, in the order of {@link Circuit#parameters}. */
    public Map<String, Double> derivatives() {
        Map<String, Double> known = named;
        if (known == null) {
            Map<String, Double> map = LinkedHashMap.newLinkedHashMap(derivatives.length);
            for (int i = 0; i < derivatives.length; i++) {
                map.put(parameters.get(i), derivatives[i]);
            }
            known = Collections.unmodifiableMap(map);
            named = known;
        }
        return known;
    }

    /** The same derivatives as a new array, which is how optimisers take them. */
    public double[] toArray() {
        return derivatives.clone();
    }
}
