package io.ketlane.sweep;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import java.io.Serializable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How a job makes its simulators. With {@code useBlas} and no library, one is searched for. */
record Resources(Backend backend, boolean useBlas, @Nullable String blasLibrary) implements Serializable {
    Simulator simulator(int threads, Precision precision) {
        Simulator.Builder builder =
                Simulator.builder().threads(threads).backend(backend).precision(precision);
        if (blasLibrary != null) {
            builder.blas(Path.of(blasLibrary));
        } else if (!useBlas) {
            builder.withoutBlas();
        }
        return builder.build();
    }
}
