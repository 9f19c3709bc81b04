import org.jspecify.annotations.NullMarked;

/** Quantum circuits and their simulation. */
@NullMarked
module io.ketlane.engine {
    requires transitive org.jspecify;
    requires transitive io.ketlane.blas;
    requires io.ketlane.support;
    requires jdk.management;
    requires org.agrona;
    requires static jdk.incubator.vector;

    exports io.ketlane.engine;
    exports io.ketlane.engine.format;
    exports io.ketlane.engine.internal.algebra to
            io.ketlane.gloa,
            io.ketlane.hhl;
    exports io.ketlane.engine.internal.exact to
            io.ketlane.gloa,
            io.ketlane.hhl;
    exports io.ketlane.engine.internal.gates to
            io.ketlane.gloa,
            io.ketlane.hhl;
    exports io.ketlane.engine.internal.packing to
            io.ketlane.sweep;
    exports io.ketlane.engine.internal.pauli to
            io.ketlane.gloa,
            io.ketlane.hhl;
    exports io.ketlane.engine.internal.query to
            io.ketlane.hhl;
    exports io.ketlane.engine.internal.machine to
            io.ketlane.gloa,
            io.ketlane.hhl,
            io.ketlane.sweep;
}
