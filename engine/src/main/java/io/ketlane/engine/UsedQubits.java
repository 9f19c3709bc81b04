package io.ketlane.engine;

import io.ketlane.engine.internal.noise.GateCall;
import io.ketlane.engine.internal.script.Composites;
import io.ketlane.engine.internal.script.Extras;
import io.ketlane.engine.internal.script.PlacedScript;
import io.ketlane.engine.internal.script.Placement;
import io.ketlane.engine.internal.script.Script;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A circuit on only the qubits that its gates reach. One that was transpiled for a device declares a hundred or more,
 * and leaves most at 0. The smaller circuit has the same counts, and this translates observables and indices for it.
 *
 * <p>Sampling, expectations and gradients use it by themselves. It is needed only for a state.
 */
public final class UsedQubits {
    /** A state of fewer is small anyway. */
    private static final int LEAST_DECLARED = 17;

    private final int declared;

    /** Each declared qubit's place in the smaller circuit, or -1. */
    private final int[] places;

    private final int used;
    private final Circuit circuit;

    /** Whether an unused qubit has to be measured. One more qubit, which stays 0, then stands for them all. */
    private boolean needsSpare;

    /** See {@link Placement#spareSources}. */
    private final Map<Integer, Integer> spareSources = new HashMap<>();

    private UsedQubits(Circuit original, BitSet touched, NoiseModel noise) {
        declared = original.qubits();
        places = new int[declared];
        int count = 0;
        for (int qubit = 0; qubit < declared; qubit++) {
            places[qubit] = touched.get(qubit) ? count++ : -1;
        }
        used = count;
        circuit = used == declared ? original : shrink(original, noise);
    }

    /** The smaller circuit is for runs with this noise, since it reaches qubits that are only measured or left idle. */
    public static UsedQubits of(Circuit circuit, NoiseModel noise) {
        return circuit.qubits() < LEAST_DECLARED ? all(circuit) : fewest(circuit, noise);
    }

    private static UsedQubits fewest(Circuit circuit, NoiseModel noise) {
        Script script = circuit.extras.script();
        if (circuit.extras.placement() != null
                || (script != null && !circuit.parameters().isEmpty())) {
            return all(circuit);
        }
        NoiseSites sites = new NoiseSites(noise, null);
        BitSet touched = new BitSet();
        if (script == null) {
            addTouched(circuit.operations(), sites, new HashMap<>(), touched);
        } else {
            touched.or(script.touched());
            IntStream.range(0, circuit.qubits())
                    .filter(qubit -> sites.wakes(GateCall.MEASURE, qubit) || sites.wakes(GateCall.RESET, qubit))
                    .forEach(touched::set);
        }
        return new UsedQubits(circuit, touched, noise);
    }

    /**
     * Also keeps the qubits on which these observables have X or Y. An expectation does not need them, but a variance
     * and an estimate from shots do.
     */
    public static UsedQubits keeping(Circuit circuit, NoiseModel noise, List<Observable> observables) {
        return keeping(of(circuit, noise), circuit, noise, observables);
    }

    /** The same for a circuit of any size. */
    static UsedQubits fewest(Circuit circuit, NoiseModel noise, List<Observable> observables) {
        return keeping(fewest(circuit, noise), circuit, noise, observables);
    }

    private static UsedQubits keeping(
            UsedQubits fewest, Circuit circuit, NoiseModel noise, List<Observable> observables) {
        BitSet kept = new BitSet();
        for (Observable observable : observables) {
            observable.requireWithin(fewest.declared);
            kept.or(observable.flipped());
        }
        for (int qubit = 0; qubit < fewest.declared; qubit++) {
            if (fewest.places[qubit] >= 0) {
                kept.set(qubit);
            }
        }
        return kept.cardinality() == fewest.used ? fewest : new UsedQubits(circuit, kept, noise);
    }

    /** Keeps every qubit, for a caller that needs the whole state. */
    public static UsedQubits all(Circuit circuit) {
        BitSet all = new BitSet();
        all.set(0, circuit.qubits());
        return new UsedQubits(circuit, all, NoiseModel.NONE);
    }

    /** The circuit to run. */
    public Circuit circuit() {
        return circuit;
    }

    /** An observable on the declared qubits, as one on those of {@link #circuit}. */
    public Observable observable(Observable observable) {
        observable.requireWithin(declared);
        return used == declared ? observable : observable.placed(places);
    }

    /** The index in the smaller state of a basis state of the declared qubits, or nothing if its amplitude is always 0. */
    public OptionalLong index(BigInteger basisState) {
        if (basisState.signum() < 0 || basisState.bitLength() > declared) {
            throw new InvalidInputException("amplitude " + basisState + " is outside a state of " + declared
                    + " qubits, whose last is "
                    + (declared < Long.SIZE ? Long.toUnsignedString((1L << declared) - 1) : "2^" + declared + " - 1"));
        }
        long index = 0;
        for (int qubit = 0; qubit < basisState.bitLength(); qubit++) {
            if (basisState.testBit(qubit)) {
                if (places[qubit] < 0) {
                    return OptionalLong.empty();
                } else if (places[qubit] >= Long.SIZE - 1) {
                    throw new InvalidInputException("the circuit uses " + used + " qubits, which no state can hold");
                }
                index |= 1L << places[qubit];
            }
        }
        return OptionalLong.of(index);
    }

    /** A basis state of the smaller state as the bits of the declared qubits, with qubit 0 last. */
    public String bits(long index) {
        StringBuilder bits = new StringBuilder(declared);
        for (int qubit = declared - 1; qubit >= 0; qubit--) {
            int place = places[qubit];
            bits.append(place >= 0 && place < Long.SIZE ? index >>> place & 1 : 0);
        }
        return bits.toString();
    }

    int count() {
        return used;
    }

    /** Whether some declared qubit is unused. The spare may still make the two circuits one size. */
    boolean isSmaller() {
        return used < declared;
    }

    /** A declared qubit's place in the smaller circuit, or -1 if it is always 0. */
    int place(int qubit) {
        return places[qubit];
    }

    /** Checks a choice of declared qubits to give the probabilities of. */
    Marginal marginal(int... qubits) {
        return new Marginal(qubits, places);
    }

    /** {@code sources} holds the qubit that was first measured into each bit. */
    private static void addTouched(
            List<Operation> operations, NoiseSites sites, Map<Integer, Integer> sources, BitSet qubits) {
        for (Operation operation : operations) {
            switch (operation) {
                case Operation.Unitary gate -> {
                    if (sites.model.affectsGates() || !Composites.isIdle(gate)) {
                        for (int qubit : gate.qubits()) {
                            qubits.set(qubit);
                        }
                    }
                }
                case Operation.Measure(int qubit, int bit) -> {
                    // The spare qubit has one readout error for each bit.
                    int first = sources.computeIfAbsent(bit, _ -> qubit);
                    if (sites.wakes(GateCall.MEASURE, qubit)
                            || sites.model.readoutError(qubit, false) != sites.model.readoutError(first, false)) {
                        qubits.set(qubit);
                    }
                }
                case Operation.Reset(int qubit) ->
                    qubits.set(qubit, qubits.get(qubit) || sites.wakes(GateCall.RESET, qubit));
                case Operation.If branch -> {
                    addTouched(branch.then(), sites, sources, qubits);
                    addTouched(branch.otherwise(), sites, sources, qubits);
                }
            }
        }
    }

    private Circuit shrink(Circuit original, NoiseModel noise) {
        Extras extras = original.extras;
        List<Circuit.Register> registers = original.registers();
        List<Operation> operations = List.of();
        Script script = extras.script();
        BitSet preset = extras.preset();
        boolean added = false;
        if (script != null) {
            needsSpare = true;
            script = new PlacedScript(script, qubit -> places[qubit] < 0 ? used + qubit : places[qubit]);
        } else {
            operations = original.operations();
            if (!FinalMeasurements.measures(operations)) {
                registers = List.of(new Circuit.Register("all", declared));
                operations = measuringAll(operations, preset);
                preset = new BitSet();
                added = true;
            }
            List<Operation> fewest = placed(operations, (BitSet) preset.clone(), noise.misreads());
            // With no measurement left, the counts would be of the qubits instead.
            operations = FinalMeasurements.measures(fewest) ? fewest : placed(operations, new BitSet(), true);
        }
        Circuit.Builder small = Circuit.builder(needsSpare ? used + 1 : used);
        registers.forEach(register -> small.register(register.name(), register.size()));
        original.parameters().forEach(small::parameter);
        operations.forEach(small::add);
        List<Integer> origins = IntStream.range(0, declared)
                .filter(qubit -> places[qubit] >= 0)
                .boxed()
                .toList();
        Placement placement = new Placement(origins, Map.copyOf(spareSources), added);
        return small.build()
                .with(new Extras(
                        script, preset, extras.warnings(), extras.phaseWarnings(), placement, List.of(), Set.of()));
    }

    private List<Operation> measuringAll(List<Operation> operations, BitSet bits) {
        List<Operation> all = new ArrayList<>();
        addDecided(operations, bits, all);
        for (int qubit = 0; qubit < declared; qubit++) {
            all.add(new Operation.Measure(qubit, qubit));
        }
        return all;
    }

    /** Where nothing is measured, the bits never change, and so decide every branch. */
    private static void addDecided(List<Operation> operations, BitSet bits, List<Operation> out) {
        for (Operation operation : operations) {
            if (operation instanceof Operation.If branch) {
                addDecided(
                        new Program.SkipUnless(branch.bits(), branch.value(), 0).holds(bits)
                                ? branch.then()
                                : branch.otherwise(),
                        bits,
                        out);
            } else {
                out.add(operation);
            }
        }
    }

    /** Measuring an unused qubit changes nothing, unless it may be misread or its bit may be {@code set}. */
    private List<Operation> placed(List<Operation> operations, BitSet set, boolean misreads) {
        List<Operation> placed = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            switch (operation) {
                case Operation.Unitary gate -> {
                    if (!Composites.isIdle(gate) || places[gate.targets().getFirst()] >= 0) {
                        placed.add(gate.mapQubits(qubit -> places[qubit]));
                    }
                }
                case Operation.Reset(int qubit) -> {
                    if (places[qubit] >= 0) {
                        placed.add(new Operation.Reset(places[qubit]));
                    }
                }
                case Operation.Measure(int qubit, int bit) -> {
                    if (places[qubit] >= 0 || misreads || set.get(bit)) {
                        if (places[qubit] < 0) {
                            needsSpare = true;
                            spareSources.put(bit, qubit);
                        }
                        placed.add(new Operation.Measure(places[qubit] < 0 ? used : places[qubit], bit));
                        set.set(bit);
                    }
                }
                case Operation.If(var bits, var value, var then, var otherwise) ->
                    placed.add(new Operation.If(
                            bits, value, placed(then, set, misreads), placed(otherwise, set, misreads)));
            }
        }
        return placed;
    }
}
