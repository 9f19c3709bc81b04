import org.jspecify.annotations.NullMarked;

/** Quantum circuits and their simulation. */
@NullMarked
module io.ketlane.engine {
    requires transitive org.jspecify;
    requires io.ketlane.blas;
    requires jdk.management;
    requires static jdk.incubator.vector;

    exports io.ketlane.engine;
    exports io.ketlane.engine.format;
    exports io.ketlane.engine.internal to
            io.ketlane.gloa,
            io.ketlane.hhl,
            io.ketlane.files,
            io.ketlane.sweep;
    exports io.ketlane.engine.internal.kernel to
            io.ketlane.gloa;
    exports io.ketlane.engine.internal.rewrite to
            io.ketlane.gloa,
            io.ketlane.hhl;
}
