import org.jspecify.annotations.NullMarked;

/** Small tools that know nothing of qubits. It has no API. */
@NullMarked
module io.ketlane.support {
    requires transitive org.jspecify;

    exports io.ketlane.internal.support to
            io.ketlane.engine,
            io.ketlane.gloa,
            io.ketlane.hhl,
            io.ketlane.files,
            io.ketlane.jobs,
            io.ketlane.sweep;
}
