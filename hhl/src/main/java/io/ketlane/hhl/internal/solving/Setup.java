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
 * @param adjoint the circuit that then inverts M†, if there is refinement
 * @param conditionNumber that of the matrix that the circuit inverts
 * @param exponent the base-2 logarithm of the factor from that matrix to the user's units
 * @param gain what a round is expected to multiply the error by
 */
public record Setup(
        SolverCircuit circuit,
        boolean rectangular,
        @Nullable SolverCircuit adjoint,
        double conditionNumber,
        int exponent,
        double gain) {
    /** So small a state is not worth asking the system about. */
    private static final int ALWAYS_FITTING_QUBITS = 18;

    /** {@code need} starts the message, up to "but". {@code advice} ends it. */
    static void requireQubits(int needed, SolverOptions options, String need, Supplier<String> advice) {
        if (needed > options.maxQubits()) {
            throw new InvalidInputException(
                    need + ", but the limit is " + options.maxQubits() + " (--max-qubits)" + advice.get());
        }
    }

    /** The same for a state that is held whole. */
    static void requireMemory(int needed, Simulator simulator, String need, Supplier<String> advice) {
        if (needed > ALWAYS_FITTING_QUBITS && needed > simulator.maxQubits()) {
            throw new InvalidInputException(
                    need + ", but memory holds " + simulator.maxQubits() + advice.get(), new MemoryShortage());
        }
    }
}
