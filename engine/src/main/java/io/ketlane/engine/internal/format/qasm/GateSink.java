package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Operation.Unitary;
import java.util.List;

/** Takes what a gate's call expands to. */
interface GateSink {
    void apply(Unitary gate);

    /** Each operand is a register, or one qubit. With no qubit at all, the barrier spans the whole circuit. */
    default void barrier(List<List<Integer>> operands) {}
}
