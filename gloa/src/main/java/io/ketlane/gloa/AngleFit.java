package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.gloa.internal.synthesis.fitting.FittedCircuit;
import io.ketlane.gloa.internal.synthesis.fitting.Fitter;
import io.ketlane.gloa.internal.synthesis.kernel.RowKernels;

/** A circuit whose angles have been fitted to a target, with its gates and their places unchanged. */
public final class AngleFit {
    private final FittedCircuit fitted;

    private AngleFit(FittedCircuit fitted) {
        this.fitted = fitted;
    }

    /**
     * Moves the angle of every RX, RY, RZ, P, U, RXX, RYY and RZZ, controlled or not, to the nearest maximum of the
     * trace fidelity. The search is local, so it needs a fair start.
     *
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted, which it then stays
     */
    public static AngleFit of(Circuit circuit, ComplexMatrix target) {
        if (Targets.qubitsOf(target) != circuit.qubits()) {
            throw new InvalidInputException(circuit + " cannot be fitted to " + target);
        }
        Fitter fitter = new Fitter(target, RowKernels.of(Backend.AUTO), Thread.currentThread()::isInterrupted);
        FittedCircuit fitted = FittedCircuit.of(circuit, fitter, Fitter.StopRule.POLISH);
        Interrupts.check();
        return new AngleFit(fitted);
    }

    /** The fitted circuit. */
    public Circuit circuit() {
        return fitted.circuit();
    }

    /** Its trace fidelity to the target. */
    public double fidelity() {
        return 1 - fitted.infidelity();
    }
}
