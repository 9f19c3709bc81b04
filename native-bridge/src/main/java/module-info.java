import org.jspecify.annotations.NullMarked;

/** Finds a BLAS and calls it through the foreign function API. */
@NullMarked
module io.ketlane.blas {
    requires transitive org.jspecify;

    exports io.ketlane.blas;
}
