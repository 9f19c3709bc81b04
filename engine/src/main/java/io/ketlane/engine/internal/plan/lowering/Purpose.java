package io.ketlane.engine.internal.plan.lowering;

/** What a plan is for. */
public enum Purpose {
    /** Any state. */
    APPLY,
    /** The state |0…0⟩, where qubits cost nothing until they are first used. */
    FROM_ZERO,
    /** As {@link #APPLY}, and then backward on two states, with probes that read the derivatives. */
    GRADIENT,
    /** The same as {@link #FROM_ZERO}. On the way back, qubits cost nothing once their first use is undone. */
    GRADIENT_FROM_ZERO;

    public boolean isFromZero() {
        return this == FROM_ZERO || this == GRADIENT_FROM_ZERO;
    }

    public boolean isGradient() {
        return this == GRADIENT || this == GRADIENT_FROM_ZERO;
    }
}
