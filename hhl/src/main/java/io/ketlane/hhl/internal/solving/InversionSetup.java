package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.internal.support.MemoryShortage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The circuits that invert a problem's matrix.
 *
 * @param rectangular whether the circuit takes a tall M as it is, rather than its normal equations
 * @param adjoint the circuit that inverts M†, which refinement needs if {@code rectangular}
 * @param conditionNumber that of the matrix that the circuit inverts
 * @param exponent the base-2 logarithm of the factor from that matrix to the user's units
 * @param contraction what a round is expected to multiply the error by
 */
public record InversionSetup(
        SolverCircuit circuit,
        boolean rectangular,
        @Nullable SolverCircuit adjoint,
        double conditionNumber,
        int exponent,
        double contraction) {
    /** A state of up to this many qubits is taken to fit, since asking the system for its free memory takes time. */
    private static final int ALWAYS_FITTING_QUBITS = 18;

    /** Refuses more qubits than the options allow. The message is {@code need}, the limit, and then {@code advice}. */
    static void requireQubits(int needed, SolverOptions options, String need, Supplier<String> advice) {
        if (needed > options.maxQubits()) {
            throw new InvalidInputException(
                    need + ", but the limit is " + options.maxQubits() + " (`maxQubits`)" + advice.get());
        }
    }

    /** Refuses a state that would not fit in memory, with a message of the same form. */
    static void requireMemory(int needed, Simulator simulator, String need, Supplier<String> advice) {
        if (needed > ALWAYS_FITTING_QUBITS && needed > simulator.maxQubits()) {
            throw new InvalidInputException(
                    need + ", but memory holds " + simulator.maxQubits() + advice.get(), new MemoryShortage());
        }
    }
}
