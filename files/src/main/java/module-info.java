import org.jspecify.annotations.NullMarked;

/** Reads tables and matrices as people save them. */
@NullMarked
module io.ketlane.files {
    requires transitive io.ketlane.hhl;
    requires io.ketlane.support;
    requires org.agrona;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.text;
    requires org.dhatim.fastexcel.reader;
    requires tools.jackson.core;

    exports io.ketlane.files;
    exports io.ketlane.internal.files to
            io.ketlane.jobs,
            io.ketlane.sweep;
}
