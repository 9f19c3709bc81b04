import org.jspecify.annotations.NullMarked;

/** Runs a job over a grid of points, resumably. */
@NullMarked
module io.ketlane.sweep {
    requires transitive io.ketlane.engine;
    requires io.ketlane.jobs;
    requires io.ketlane.support;
    requires info.picocli;

    exports io.ketlane.sweep;
}
