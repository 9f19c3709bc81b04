import org.jspecify.annotations.NullMarked;

/** What each job takes, does and returns. It has no API. */
@NullMarked
module io.ketlane.jobs {
    requires transitive io.ketlane.files;
    requires transitive io.ketlane.gloa;
    requires io.ketlane.support;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires tools.jackson.core;

    exports io.ketlane.internal.jobs to
            io.ketlane.sweep;
    exports io.ketlane.internal.jobs.options to
            io.ketlane.sweep;
    exports io.ketlane.internal.jobs.format to
            io.ketlane.sweep;

    opens io.ketlane.internal.jobs.options to
            info.picocli;
}
