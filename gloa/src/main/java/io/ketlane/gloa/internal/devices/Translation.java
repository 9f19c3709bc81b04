package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.GateCounts;
import io.ketlane.gloa.internal.devices.translation.Translator;
import java.util.Comparator;

/**
 * A circuit in a gate set's own gates, under its names. No two-qubit gate moves to another pair, so a coupling is kept,
 * and nothing crosses a measurement, reset, condition or barrier.
 *
 * @param error a bound on the operator distance from the given circuit, up to a phase
 */
public record Translation(Circuit circuit, double error) {
    /**
     * Translates a circuit, in time proportional to its gates. One that is already in the set never comes back longer.
     *
     * @param epsilon the total error that a finite set may spend on approximations. Other sets have only rounding
     *     errors
     * @throws io.ketlane.engine.InvalidInputException if the set cannot write the circuit. For a set that this class
     *     {@link #supports}, the cause is a free parameter over a finite set, or a two-qubit gate where the set has
     *     none
     */
    public static Translation of(Circuit circuit, AllowedGates gates, double epsilon) {
        Translator translator = new Translator(gates);
        Translator.Result result = translator.translate(circuit, epsilon);
        if (isNative(circuit, gates)
                && order(gates).compare(GateCounts.of(result.circuit()), GateCounts.of(circuit)) >= 0) {
            return new Translation(translator.named(circuit), 0);
        }
        return new Translation(result.circuit(), result.error());
    }

    /**
     * Whether the set's one-qubit gates are universal, exactly or to any accuracy. See too
     * {@link AllowedGates#entangles}.
     */
    public static boolean supports(AllowedGates gates) {
        return gates.isContinuous() || gates.isFinite();
    }

    /** Whether it holds only gates of the set. */
    public static boolean isNative(Circuit circuit, AllowedGates gates) {
        return gates.allowsAll(circuit.operations());
    }

    /** Fewer two-qubit gates first; then, in a finite set, fewer T gates; then fewer gates. */
    private static Comparator<GateCounts> order(AllowedGates gates) {
        return Comparator.comparingInt(GateCounts::twoQubitGates)
                .thenComparingInt(tally -> gates.isFinite() ? tally.tCount() : 0)
                .thenComparingInt(GateCounts::gates);
    }
}
