import org.jspecify.annotations.NullMarked;

/** Finds cheap circuits for a unitary. */
@NullMarked
module io.ketlane.gloa {
    requires transitive io.ketlane.engine;
    requires io.ketlane.support;
    requires org.agrona;
    requires static jdk.incubator.vector;

    exports io.ketlane.gloa;
}
