package io.ketlane.engine;

import io.ketlane.engine.internal.noise.DensityEntries;
import io.ketlane.engine.internal.noise.DensityLowering;
import io.ketlane.engine.internal.noise.NoisySequence;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.ResidentPlans;
import io.ketlane.engine.internal.script.Placement;
import io.ketlane.internal.support.ByteSizes;
import io.ketlane.internal.support.Seeds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs a circuit without parameters or unused qubits on a density matrix, and draws its counts. */
final class DensityRun implements DensityLowering.Noise {
    private static final int MAX_QUBITS = DensityLowering.MAX_PLACES / 2;

    /** Those that the matrix holds. */
    final int qubits;

    private final Simulator simulator;
    private final Engine engine;
    private final Circuit circuit;
    private final NoiseSites sites;
    private final FinalMeasurements parts;
    private final double @Nullable [] initial;

    DensityRun(Simulator simulator, Circuit circuit, NoiseModel noise, double @Nullable [] initial) {
        this.simulator = simulator;
        this.circuit = circuit;
        this.initial = initial;
        engine = simulator.engine;
        qubits = initial == null ? qubitsOf(circuit) : circuit.qubits();
        requireRoom(simulator, qubits);
        sites = new NoiseSites(noise, circuit.extras.placement());
        parts = FinalMeasurements.of(circuit, sites.withMarkers(circuit.operations()), initial == null);
    }

    /** The spare qubit of {@link Placement} is always 0, and takes no room. */
    static int qubitsOf(Circuit circuit) {
        Placement placement = circuit.extras.placement();
        return placement == null ? circuit.qubits() : Math.max(1, placement.used());
    }

    static void requireRoom(Simulator simulator, int qubits) {
        if (qubits > MAX_QUBITS) {
            throw new InvalidInputException("a density matrix is limited to " + MAX_QUBITS
                    + " qubits, but the circuit uses " + qubits + "; run it by trajectories");
        }
        requireMemory(simulator, qubits, 2 * qubits);
    }

    private static void requireMemory(Simulator simulator, int qubits, int places) {
        if (!simulator.engine.fits(places)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "a density matrix of %d qubits%s needs %s of memory in %s, but there is room for only %d qubits; run the circuit by trajectories",
                    qubits,
                    places > 2 * qubits ? " and " + (places - 2 * qubits) + " mid-circuit outcomes" : "",
                    ByteSizes.describePowerOfTwo(places + simulator.engine.kernels.numberBits() + 1L),
                    simulator.precision().name().toLowerCase(Locale.ROOT),
                    simulator.maxQubits() / 2));
        }
    }

    @Override
    public NoisySequence of(List<Operation.Unitary> gates) {
        return sites.sequence(gates);
    }

    @Override
    public double readoutError(Operation.Measure measure, boolean one) {
        return sites.model.readoutError(sites.source(measure), one);
    }

    /** A state whose first 4^n amplitudes are the matrix, and whose others are 0. */
    StateVector matrix() {
        return run(lower(new BitSet()));
    }

    /** The caller holds the engine's lock. */
    DensityEntries entries(StateVector state) {
        state.data.address();
        return new DensityEntries(state.data, qubits, engine.workers);
    }

    /** The {@link #matrix} has forgotten the mid-circuit outcomes, so a circuit that counts any has to run again. */
    Counts sample(StateVector matrix, long shots, long seed) {
        Counts.checkShots(shots);
        BitSet counted = DensityLowering.written(parts.body(), new BitSet());
        parts.measurements().forEach(last -> counted.clear(last.bit()));
        if (counted.isEmpty()) {
            return sample(matrix, new TreeMap<>(), shots, seed);
        }
        matrix.data.address();
        DensityLowering.Lowered lowered = lower(counted);
        try (StateVector withOutcomes = run(lowered)) {
            return sample(withOutcomes, lowered.slots(), shots, seed);
        }
    }

    /** Draws from a state with the diagonals' probabilities, in which the slots follow the circuit's qubits. */
    private Counts sample(StateVector matrix, SortedMap<Integer, Integer> slots, long shots, long seed) {
        int[] places =
                slots.values().stream().mapToInt(place -> place - 2 * qubits).toArray();
        List<Operation.Measure> measurements = new ArrayList<>();
        slots.keySet()
                .forEach(bit -> measurements.add(new Operation.Measure(circuit.qubits() + measurements.size(), bit)));
        measurements.addAll(parts.measurements());
        try (StateVector roots = simulator.newState(circuit.qubits() + places.length)) {
            synchronized (engine) {
                for (int value = 0; value < 1 << places.length; value++) {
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
            Tally tally = new Tally(ending.parts(), roots.qubits());
            NoisyShots.add(roots, ending, shots, Seeds.stream(seed, 0), sites.model, tally);
            return tally.toCounts();
        }
    }

    private DensityLowering.Lowered lower(BitSet kept) {
        return DensityLowering.lower(parts.body(), qubits, this, parts.preset(), kept);
    }

    private StateVector run(DensityLowering.Lowered lowered) {
        requireMemory(simulator, qubits, lowered.places());
        synchronized (engine) {
            Plan plan = engine.plan(
                    lowered.operators(), lowered.places(), initial == null ? Purpose.FROM_ZERO : Purpose.APPLY);
            StateVector state = new StateVector(simulator, engine.allocate(lowered.places()));
            try {
                if (initial != null) {
                    engine.clear(state.data);
                    entries(state).setPure(initial);
                }
                ResidentPlans.runOnce(engine, plan, state.data);
            } catch (RuntimeException e) {
                state.close();
                throw e;
            }
            return state;
        }
    }
}
