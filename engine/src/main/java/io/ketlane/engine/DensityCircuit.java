package io.ketlane.engine;

import io.ketlane.engine.internal.script.Script;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A circuit with noise, to be run exactly. Its {@link DensityMatrix} takes the memory of a state with twice the qubits
 * that its gates reach, of which there may be 15. It may reset, measure in mid-circuit and test the outcomes.
 */
public final class DensityCircuit {
    private final Simulator simulator;
    private final Circuit circuit;
    private final NoiseModel noise;

    /** The interleaved amplitudes to start from, or null for |0…0⟩. */
    private final double @Nullable [] initial;

    DensityCircuit(Simulator simulator, Circuit circuit, NoiseModel noise, double @Nullable [] initial) {
        this.simulator = simulator;
        this.circuit = circuit;
        this.noise = noise;
        this.initial = initial;
        // A program's inputs may yet make it a plain list.
        if (circuit.hasFixedOperations() || circuit.parameters().isEmpty()) {
            DensityRun.requireRoom(simulator, DensityRun.qubitsOf(used(circuit).circuit()));
        }
    }

    /** The same from a copy of another state than |0…0⟩. It must be this simulator's, and have length 1. */
    public DensityCircuit startingFrom(StateVector state) {
        Starts.check(state, simulator, circuit);
        DensityRun.requireRoom(simulator, state.qubits());
        return new DensityCircuit(simulator, circuit, noise, state.amplitudes(0, 1 << state.qubits()));
    }

    /** The matrix before the final measurements, at these values in the order of {@link Circuit#parameters}. */
    public DensityMatrix run(double... values) {
        Circuit bound = Starts.bind(circuit, values);
        return run(bound, used(bound));
    }

    private DensityMatrix run(Circuit bound, UsedQubits used) {
        return new DensityMatrix(
                used, bound.qubits(), new DensityRun(simulator, used.circuit(), noise, initial), observable -> {
                    UsedQubits kept = UsedQubits.fewest(bound, noise, List.of(observable));
                    return used.isSmaller() && kept.count() > used.count()
                            ? Optional.of(run(bound, kept))
                            : Optional.empty();
                });
    }

    private UsedQubits used(Circuit listed) {
        Script script = listed.extras.script();
        if (script != null) {
            throw new InvalidInputException(
                    script.place() + ": from here, classical code decides the operations, which a"
                            + " density matrix cannot follow; run this program by trajectories");
        }
        return initial == null ? UsedQubits.fewest(listed, noise, List.of()) : UsedQubits.all(listed);
    }
}
