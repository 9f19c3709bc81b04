package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.translation.Translator;
import java.util.function.IntConsumer;

/** What an {@link Optimizer} was built with. */
public record Settings(
        Alphabet gates,
        Translator translator,
        boolean gloa,
        double epsilon,
        double patience,
        int rounds,
        long seed,
        int threads,
        Backend backend,
        IntConsumer progress) {}
