package io.ketlane.internal.jobs;

import io.ketlane.hhl.Observations;
import io.ketlane.hhl.Regression;
import org.jspecify.annotations.Nullable;

/**
 * A regression to fit. Each setting is the one of that name in {@link Regression.Builder}.
 *
 * @param data the rows, which are streamed and so may be larger than memory
 */
public record RegressRequest(
        Observations data,
        boolean intercept,
        @Nullable Integer degree,
        @Nullable Double ridge,
        boolean dropCollinear,
        SolverSettings solver) {

    public static Builder builder(Observations data) {
        return new Builder(data);
    }

    /** Starts with every default. */
    public static final class Builder {
        private final Observations data;
        private boolean intercept = true;
        private @Nullable Integer degree;
        private @Nullable Double ridge;
        private boolean dropCollinear;
        private SolverSettings solver = SolverSettings.builder().build();

        private Builder(Observations data) {
            this.data = data;
        }

        public Builder intercept(boolean value) {
            intercept = value;
            return this;
        }

        public Builder degree(@Nullable Integer value) {
            degree = value;
            return this;
        }

        public Builder ridge(@Nullable Double value) {
            ridge = value;
            return this;
        }

        public Builder dropCollinear(boolean value) {
            dropCollinear = value;
            return this;
        }

        public Builder solver(SolverSettings value) {
            solver = value;
            return this;
        }

        public RegressRequest build() {
            return new RegressRequest(data, intercept, degree, ridge, dropCollinear, solver);
        }
    }
}
