package io.ketlane.engine.internal.plan.lowering;

/** What a plan is for. */
public enum Purpose {
    /** Any state. */
    APPLY,
    /** The state |0…0⟩, where qubits cost nothing until they are first used. */
    FROM_ZERO,
    /** Two states at once, with probes that read the derivatives. */
    GRADIENT
}
