import org.jspecify.annotations.NullMarked;

/** Linear systems and regression by a simulated HHL or QSVT circuit. */
@NullMarked
module io.ketlane.hhl {
    requires transitive io.ketlane.engine;
    requires io.ketlane.gloa;
    requires io.ketlane.support;
    requires org.apache.commons.numbers.core;
    requires hipparchus.core;
    requires io.ketlane.blas;
    requires org.agrona;

    exports io.ketlane.hhl;
}
