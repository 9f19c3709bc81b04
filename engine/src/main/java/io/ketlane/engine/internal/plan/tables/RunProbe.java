package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Where the adjoint method reads {@code Im <λ|σ|ψ>} for σ = X, Y and Z, just after a run of one-qubit gates.
 * Those three numbers give the derivative for every gate of the run.
 *
 * @param pendingSlot the slot of the run's last phase if that was still waiting when the probe ran, or -1
 */
public record RunProbe(Primitive.Rotation rotation, int pendingSlot) implements Probe {
    @Override
    public int sums() {
        return 3;
    }

    @Override
    public void report(
            double[] sums,
            int at,
            double[] values,
            ToDoubleFunction<String> binding,
            ObjDoubleConsumer<Angle> derivatives) {
        double x = sums[at];
        double y = sums[at + 1];
        double z = sums[at + 2];
        // The reading as xX + yY + zZ, carried back through the run one gate at a time.
        Matrix2 reading = new Matrix2(z, 0, x, -y, x, y, -z, 0);
        if (pendingSlot >= 0) {
            reading = before(GateMatrices.rotation(Gate.Kind.RZ, 2 * values[pendingSlot]), reading);
        }
        for (Primitive.OneQubitGate factor : rotation.factors().reversed()) {
            Angle angle = factor.angle();
            if (angle != null) {
                double along = switch (factor.axis()) {
                    case RX -> reading.cr();
                    case RY -> reading.ci();
                    default -> reading.ar();
                };
                derivatives.accept(angle, along);
            }
            reading = before(factor.matrix(binding), reading);
        }
    }

    private static Matrix2 before(Matrix2 gate, Matrix2 reading) {
        return gate.adjoint().times(reading).times(gate);
    }
}
