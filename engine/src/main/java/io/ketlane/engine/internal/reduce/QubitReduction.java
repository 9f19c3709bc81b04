package io.ketlane.engine.internal.reduce;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.circuit.Placement;
import io.ketlane.engine.internal.circuit.Script;
import io.ketlane.engine.internal.noise.GateCall;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.noise.NoiseSites;
import io.ketlane.engine.internal.pauli.PauliSum;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** A circuit on only the qubits that its gates reach. The others stay 0. {@code UsedQubits} wraps it. */
public final class QubitReduction {
    /** A pure state of fewer qubits takes at most 1 MiB. */
    private static final int LEAST_WIDE = 17;

    private final int declared;

    /** Each declared qubit's place in the smaller circuit, or -1. */
    private final int[] places;

    private final int used;
    private final Circuit original;
    private final Noise noise;
    private final Circuit circuit;

    private QubitReduction(Circuit original, BitSet kept, Noise noise) {
        this.original = original;
        this.noise = noise;
        declared = original.qubits();
        places = new int[declared];
        int count = 0;
        for (int qubit = 0; qubit < declared; qubit++) {
            places[qubit] = kept.get(qubit) ? count++ : -1;
        }
        used = count;
        circuit = used == declared ? original : new Shrinking(places, used).apply(original, noise);
    }

    /** Keeps every qubit. */
    public static QubitReduction none(Circuit circuit) {
        BitSet all = new BitSet();
        all.set(0, circuit.qubits());
        return new QubitReduction(circuit, all, Noise.NONE);
    }

    /** Keeps the fewest qubits for runs with this noise, which may reach qubits that are only measured or left idle. */
    public static QubitReduction fewest(Circuit circuit, Noise noise) {
        Extras extras = CircuitExtras.of(circuit);
        Script script = extras.script();
        if (extras.placement() != null
                || (script != null && !circuit.parameters().isEmpty())) {
            return none(circuit);
        }
        NoiseSites sites = new NoiseSites(noise, null);
        BitSet touched = new BitSet();
        if (script == null) {
            addTouched(circuit.operations(), sites, new HashMap<>(), touched);
        } else {
            touched.or(script.touched());
            IntStream.range(0, circuit.qubits())
                    .filter(qubit -> sites.excites(GateCall.MEASURE, qubit) || sites.excites(GateCall.RESET, qubit))
                    .forEach(touched::set);
        }
        return new QubitReduction(circuit, touched, noise);
    }

    /** The same, unless the circuit declares so few qubits that its pure state is small anyway. */
    public static QubitReduction ifWide(Circuit circuit, Noise noise) {
        return isWide(circuit) ? fewest(circuit, noise) : none(circuit);
    }

    public static boolean isWide(Circuit circuit) {
        return circuit.qubits() >= LEAST_WIDE;
    }

    /**
     * Also keeps the qubits on which these observables have X or Y, or gives this reduction if it has them all. An
     * expectation does not need them, but a variance and an estimate from shots do.
     */
    public QubitReduction keeping(List<PauliSum> observables) {
        BitSet kept = new BitSet();
        for (PauliSum observable : observables) {
            observable.requireWithin(declared);
            kept.or(observable.flipped());
        }
        for (int qubit = 0; qubit < declared; qubit++) {
            if (places[qubit] >= 0) {
                kept.set(qubit);
            }
        }
        return kept.cardinality() == used ? this : new QubitReduction(original, kept, noise);
    }

    /** The circuit to run. */
    public Circuit circuit() {
        return circuit;
    }

    public int declared() {
        return declared;
    }

    /** How many of the declared qubits are kept. The circuit may have one more, the spare of {@link Placement}. */
    public int used() {
        return used;
    }

    public boolean keepsAll() {
        return used == declared;
    }

    /** Whether every qubit on which an observable has X or Y is kept. */
    public boolean holdsFlipsOf(PauliSum observable) {
        observable.requireWithin(declared);
        return keepsAll() || observable.flipped().stream().allMatch(qubit -> places[qubit] >= 0);
    }

    /** A declared qubit's place in the smaller circuit, or -1 if it is always 0. */
    public int place(int qubit) {
        return places[qubit];
    }

    /** An observable on the declared qubits, as one on those of {@link #circuit}. */
    public PauliSum observable(PauliSum observable) {
        observable.requireWithin(declared);
        return keepsAll() ? observable : observable.placed(places);
    }

    /** Checks a choice of declared qubits to give the probabilities of. */
    public Marginal marginal(int... qubits) {
        return new Marginal(qubits, places);
    }

    /** Refuses a number that is no basis state of the declared qubits. */
    public static void requireBasisState(BigInteger basisState, int declared) {
        if (basisState.signum() < 0 || basisState.bitLength() > declared) {
            throw new InvalidInputException("amplitude " + basisState + " is outside a state of " + declared
                    + " qubits, whose last is "
                    + (declared < Long.SIZE ? Long.toUnsignedString((1L << declared) - 1) : "2^" + declared + " - 1"));
        }
    }

    /** The index in the smaller state of a basis state of the declared qubits, or nothing if its amplitude is always 0. */
    public OptionalLong index(BigInteger basisState) {
        requireBasisState(basisState, declared);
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
                    // The spare qubit has only one readout error for each bit, so a qubit with another one is kept.
                    int first = sources.computeIfAbsent(bit, _ -> qubit);
                    if (sites.excites(GateCall.MEASURE, qubit)
                            || sites.model.readoutError(qubit, false) != sites.model.readoutError(first, false)) {
                        qubits.set(qubit);
                    }
                }
                case Operation.Reset(int qubit) ->
                    qubits.set(qubit, qubits.get(qubit) || sites.excites(GateCall.RESET, qubit));
                case Operation.If branch -> {
                    addTouched(branch.then(), sites, sources, qubits);
                    addTouched(branch.otherwise(), sites, sources, qubits);
                }
            }
        }
    }
}
