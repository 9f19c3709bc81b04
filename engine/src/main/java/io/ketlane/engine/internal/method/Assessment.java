package io.ketlane.engine.internal.method;

/** A method's answer to a {@link Workload}. */
public sealed interface Assessment {
    /** The cost is about how many complex numbers one run updates. It only ranks the methods. */
    record Accepted(double cost) implements Assessment {}

    /** The reason is a message for the user, who sees it if no other method accepts. */
    record Refused(String reason) implements Assessment {}
}
