package io.ketlane.sweep;

import java.util.function.Consumer;

/** Computes a study's points somewhere other than on this machine's threads. */
@FunctionalInterface
public interface SweepExecutor {
    /** Gives the rows of the points from {@code first} up to {@code end} to {@code sink}, in order and each once. */
    void run(PackedStudy study, long first, long end, Consumer<Rows> sink);
}
