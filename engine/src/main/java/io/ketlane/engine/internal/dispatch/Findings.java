package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Estimate;
import io.ketlane.engine.internal.method.Derivatives;
import io.ketlane.engine.internal.method.Histogram;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an experiment's run has read. {@code ExperimentResult} wraps it once it is complete, and says what each means. */
public final class Findings {
    public final List<Estimate> expectations = new ArrayList<>();
    public final List<Double> variances = new ArrayList<>();
    public final List<Derivatives> gradients = new ArrayList<>();
    public final Map<BigInteger, Complex> amplitudes = new LinkedHashMap<>();
    public final SortedMap<String, Double> likeliest = new TreeMap<>();
    public @Nullable Histogram counts;
    public double @Nullable [] probabilities;
    public double seconds;
    public double readoutSeconds;
    private final MethodChoice<?> choice;

    Findings(MethodChoice<?> choice) {
        this.choice = choice;
    }

    public String method() {
        return choice.method().name();
    }

    public String reason() {
        return choice.explain();
    }
}
