package io.ketlane.engine.internal.method.density;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.circuit.FinalMeasurements;
import io.ketlane.engine.internal.method.Histogram;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.method.vector.VectorState;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.noise.NoiseSites;
import io.ketlane.engine.internal.program.NoisyShots;
import io.ketlane.engine.internal.program.Program;
import io.ketlane.engine.internal.program.Tally;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs a circuit without parameters or unused qubits on a density matrix, and draws its counts. */
final class DensityRun {
    /** How many qubits the matrix holds. */
    final int qubits;

    private final DensityMethod method;
    private final Engine engine;
    private final Circuit circuit;
    private final NoiseSites sites;
    private final FinalMeasurements parts;
    private final double @Nullable [] initial;

    DensityRun(DensityMethod method, Circuit circuit, Noise noise, double @Nullable [] initial) {
        this.method = method;
        this.circuit = circuit;
        this.initial = initial;
        engine = method.vector.engine;
        qubits = DensityMethod.heldQubits(circuit, initial == null);
        sites = new NoiseSites(noise, CircuitExtras.of(circuit).placement());
        parts = CircuitExtras.finalMeasurements(circuit, sites.withMarkers(circuit.operations()), initial == null);
    }

    /** A state whose first 4^n amplitudes are the matrix, and whose others are 0. */
    VectorState matrix() {
        return run(lower(new BitSet()));
    }

    /** The caller holds the engine's lock. */
    DensityEntries entries(VectorState state) {
        state.requireOpen();
        return new DensityEntries(state.data, qubits, engine);
    }

    /** The {@link #matrix} has forgotten the mid-circuit outcomes, so a circuit that counts any has to run again. */
    Histogram sample(VectorState matrix, long shots, long seed) {
        Histogram.checkShots(shots);
        BitSet counted = DensityLowering.written(parts.body(), new BitSet());
        parts.measurements().forEach(last -> counted.clear(last.bit()));
        if (counted.isEmpty()) {
            return sample(matrix, new TreeMap<>(), shots, seed);
        }
        matrix.requireOpen();
        DensityLowering.Lowered lowered = lower(counted);
        try (VectorState withOutcomes = run(lowered)) {
            return sample(withOutcomes, lowered.slots(), shots, seed);
        }
    }

    /** Samples a pure state whose amplitudes are the square roots of the diagonal. The slots are further qubits of it. */
    private Histogram sample(VectorState matrix, SortedMap<Integer, Integer> slots, long shots, long seed) {
        int[] places =
                slots.values().stream().mapToInt(place -> place - 2 * qubits).toArray();
        List<Operation.Measure> measurements = new ArrayList<>();
        slots.keySet()
                .forEach(bit -> measurements.add(new Operation.Measure(circuit.qubits() + measurements.size(), bit)));
        measurements.addAll(parts.measurements());
        try (VectorState roots = method.vector.newState(circuit.qubits() + places.length)) {
            try (var _ = engine.lock.take()) {
                for (int value = 0; value < 1 << places.length; value++) {
                    engine.signal.check();
                    double[] diagonal = entries(matrix).diagonal(Bits.scatter(value, places));
                    for (int i = 0; i < diagonal.length; i++) {
                        roots.data.set((long) value << circuit.qubits() | i, Math.sqrt(diagonal[i]), 0);
                    }
                }
            }
            Program.Ending ending = new Program.Ending(
                    parts.initialBits(),
                    parts.ending(measurements),
                    i -> i < places.length ? -1 : sites.source(measurements.get(i)));
            Tally tally = new Tally(ending.parts());
            NoisyShots.add(roots, ending, shots, Seeds.stream(seed, 0), sites.model, tally);
            return tally.toHistogram();
        }
    }

    private DensityLowering.Lowered lower(BitSet kept) {
        return DensityLowering.lower(parts.body(), qubits, sites, parts.preset(), kept);
    }

    private VectorState run(DensityLowering.Lowered lowered) {
        if (!method.vector.fits(lowered.places())) {
            throw new InvalidInputException(method.shortage(qubits, lowered.places()));
        }
        return State.filled(method.vector.allocate(lowered.places()), state -> {
            if (initial == null) {
                state.prepare(lowered.operators());
                return;
            }
            try (var _ = engine.lock.take()) {
                engine.clear(state.data);
                entries(state).setPure(initial);
            }
            state.apply(lowered.operators());
        });
    }
}
