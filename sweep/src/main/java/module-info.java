import org.jspecify.annotations.NullMarked;

/** Runs a job over a grid of points, resumably. */
@NullMarked
module io.ketlane.sweep {
    requires transitive io.ketlane.engine;
    requires io.ketlane.files;
    requires io.ketlane.gloa;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires tools.jackson.core;

    exports io.ketlane.sweep;

    opens io.ketlane.sweep.internal to
            info.picocli;
}
