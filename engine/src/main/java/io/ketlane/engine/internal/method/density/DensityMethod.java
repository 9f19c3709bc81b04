package io.ketlane.engine.internal.method.density;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.circuit.Placement;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.method.Assessment;
import io.ketlane.engine.internal.method.MixedMethod;
import io.ketlane.engine.internal.method.MixedState;
import io.ketlane.engine.internal.method.Workload;
import io.ketlane.engine.internal.method.vector.VectorMethod;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.internal.support.ByteSizes;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The density-matrix method. It runs on the vector method's engine and kernels. */
public final class DensityMethod implements MixedMethod {
    private static final int MAX_QUBITS = DensityLowering.MAX_PLACES / 2;

    final VectorMethod vector;

    public DensityMethod(VectorMethod vector) {
        this.vector = vector;
    }

    @Override
    public String name() {
        return "density";
    }

    @Override
    public Assessment assess(Workload workload) {
        Script script = CircuitExtras.of(workload.circuit()).script();
        int qubits = heldQubits(workload.circuit(), workload.fromZero());
        if (script != null) {
            return new Assessment.Refused(script.place() + ": from here, classical code decides the operations, which a"
                    + " density matrix cannot follow; run this program by trajectories");
        } else if (qubits > MAX_QUBITS) {
            return new Assessment.Refused("a density matrix is limited to " + MAX_QUBITS
                    + " qubits, but the circuit uses " + qubits + "; run it by trajectories");
        } else if (!vector.fits(2 * qubits)) {
            return new Assessment.Refused(shortage(qubits, 2 * qubits));
        }
        return new Assessment.Accepted(Math.scalb((double) workload.length(), 2 * qubits));
    }

    @Override
    public MixedState run(Circuit circuit, Noise noise, double @Nullable [] initial) {
        return new DensityState(new DensityRun(this, circuit, noise, initial));
    }

    /** The spare qubit of {@link Placement} is always 0, and takes no room. */
    static int heldQubits(Circuit circuit, boolean fromZero) {
        Placement placement = CircuitExtras.of(circuit).placement();
        return placement == null || !fromZero ? circuit.qubits() : Math.max(1, placement.used());
    }

    /** The message for a matrix that does not fit. {@code places} counts its mid-circuit outcomes too. */
    String shortage(int qubits, int places) {
        Engine engine = vector.engine;
        return String.format(
                Locale.ROOT,
                "a density matrix of %d qubits%s needs %s of memory in %s, but there is room for only %d qubits; run the circuit by trajectories",
                qubits,
                places > 2 * qubits ? " and " + (places - 2 * qubits) + " mid-circuit outcomes" : "",
                ByteSizes.describePowerOfTwo(places + engine.kernels.numberBits() + 1L),
                engine.settings.precision().name().toLowerCase(Locale.ROOT),
                engine.maxQubits() / 2);
    }
}
