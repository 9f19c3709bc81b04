package io.ketlane.engine.internal.method;

/** A way to simulate. Each simulator has its own instances, and several threads may call one. */
public sealed interface Method extends AutoCloseable permits PureMethod, MixedMethod {
    /** Its name in results and messages, such as {@code vector}. */
    String name();

    /** Whether it can run this, and at what cost. It must be quick, and allocate no state. */
    Assessment assess(Workload workload);

    /** Ends its running calls, and frees its threads and the memory of its states. */
    @Override
    default void close() {}
}
