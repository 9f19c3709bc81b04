package io.ketlane.gloa;

import io.ketlane.engine.InvalidInputException;
import java.time.Duration;

/** Checks the options that searches share. */
final class OptionChecks {
    private OptionChecks() {}

    static double epsilon(double greatest) {
        if (!(greatest > 0 && greatest <= 2)) {
            throw new InvalidInputException("epsilon must be above 0 and at most 2, not " + greatest);
        }
        return greatest;
    }

    static double patience(double factor) {
        if (!(factor >= 0)) {
            throw new InvalidInputException("the patience cannot be " + factor);
        }
        return factor;
    }

    static Duration time(Duration limit) {
        if (!limit.isPositive()) {
            throw new InvalidInputException("the time limit must be positive");
        }
        return limit;
    }
}
