package io.ketlane.engine;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.run.Amplitudes;
import io.ketlane.engine.internal.run.Engine;
import io.ketlane.engine.internal.run.PauliReadout;
import io.ketlane.engine.internal.run.PauliSum;
import io.ketlane.engine.internal.run.Readout;
import io.ketlane.internal.support.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A quantum state in native memory. Closing it, or its simulator, frees the memory at once, and any later use throws
 * {@link IllegalStateException}. A state that is merely forgotten is freed after a garbage collection. Calls from
 * several threads take turns.
 */
public final class StateVector implements AutoCloseable {

    private static final int SLICE = 1 << 12;

    /** Their probabilities take 512 MiB of the heap. */
    private static final int MAX_MARGINAL_QUBITS = 26;

    /** The longest array holds twice this. */
    private static final int MAX_COPIED = (Integer.MAX_VALUE - 8) / 2;

    final Amplitudes data;
    final Engine engine;
    private final Simulator simulator;

    StateVector(Simulator simulator, Amplitudes data) {
        this.simulator = simulator;
        this.data = data;
        engine = simulator.engine;
    }

    /** The number of qubits. */
    public int qubits() {
        return data.qubits();
    }

    /** The type of the amplitudes. */
    public Precision precision() {
        return engine.settings.precision();
    }

    /** The amplitude of a basis state, whose least significant bit is qubit 0. */
    public Complex amplitude(long index) {
        checkRange(index, 1);
        synchronized (engine) {
            return data.get(index);
        }
    }

    /** A run of amplitudes, each real part followed by its imaginary part. */
    public double[] amplitudes(long first, int count) {
        checkRange(first, count);
        if (count > MAX_COPIED) {
            throw new InvalidInputException("at most " + MAX_COPIED + " amplitudes can be read at once, not " + count);
        }
        double[] parts = new double[2 * count];
        synchronized (engine) {
            data.read(first, parts);
        }
        return parts;
    }

    /** Overwrites a run of amplitudes, given as {@link #amplitudes} gives them. Nothing is normalised. */
    public void setAmplitudes(long first, double... parts) {
        checkRange(first, parts.length / 2);
        double largest = precision() == Precision.F32 ? Float.MAX_VALUE : Double.MAX_VALUE;
        for (double part : parts) {
            if (parts.length % 2 != 0 || !(Math.abs(part) <= largest)) {
                throw new InvalidInputException("amplitudes must be pairs of finite numbers");
            }
        }
        synchronized (engine) {
            for (int i = 0; i < parts.length / 2; i++) {
                data.set(first + i, parts[2 * i], parts[2 * i + 1]);
            }
        }
    }

    /** Returns to |0…0⟩. */
    public void reset() {
        synchronized (engine) {
            engine.reset(data);
        }
    }

    /** Applies a circuit of gates. To apply one many times, {@link Simulator#compile compile} it. */
    public void apply(Circuit circuit) {
        simulator.compile(circuit).applyTo(this);
    }

    /** A new state with the same amplitudes. */
    public StateVector copy() {
        return copyOn(simulator.owner);
    }

    /** The other simulator is this state's own, or the owner of that. */
    StateVector copyOn(Simulator home) {
        synchronized (home.engine) {
            synchronized (engine) {
                data.address();
                Amplitudes copy = home.engine.allocate(qubits());
                home.engine.copy(data, copy);
                return new StateVector(home, copy);
            }
        }
    }

    /** A sibling is younger than this state's simulator, so that one's lock comes first. */
    StateVector copyOnSibling(Simulator sibling) {
        synchronized (engine) {
            return copyOn(sibling);
        }
    }

    /** The probability that measuring a qubit gives 1. */
    public double probability(int qubit) {
        double[] weights = weights(qubit);
        return weights[1] / (weights[0] + weights[1]);
    }

    /**
     * Keeps only the part where a qubit has a value, and normalises it.
     *
     * @return the probability that the outcome had
     * @throws InvalidInputException if that is 0, which leaves the state as it was
     */
    public double postSelect(int qubit, boolean one) {
        synchronized (engine) {
            double[] weights = weights(qubit);
            double kept = weights[one ? 1 : 0];
            if (kept == 0) {
                throw new InvalidInputException("qubit " + qubit + " is never " + (one ? 1 : 0) + " in this state");
            }
            collapse(qubit, one, one, kept);
            return kept / (weights[0] + weights[1]);
        }
    }

    /** Measures every qubit of many copies of this state. One seed gives one result, on any number of threads. */
    public Counts sample(long shots, long seed) {
        PackedCounts counts = new PackedCounts();
        sample(Counts.checkShots(shots), Seeds.stream(seed, 0), counts::add);
        return counts.toCounts(List.of(new Circuit.Register("all", qubits())));
    }

    /** The inner product {@code <this|other>}. */
    public Complex innerProduct(StateVector other) {
        if (other.qubits() != qubits()) {
            throw new InvalidInputException(
                    "states of " + qubits() + " and " + other.qubits() + " qubits have no inner product");
        }
        if (!other.data.kernels().equals(data.kernels())) {
            return innerProductAcrossLayouts(other);
        }
        boolean older = engine.isOlderThan(other.engine);
        synchronized (older ? engine : other.engine) {
            synchronized (older ? other.engine : engine) {
                return engine.readout.innerProduct(data, other.data);
            }
        }
    }

    private Complex innerProductAcrossLayouts(StateVector other) {
        Complex sum = Complex.ZERO;
        int count = (int) Math.min(SLICE, 1L << qubits());
        for (long first = 0; first < 1L << qubits(); first += count) {
            double[] bra = amplitudes(first, count);
            double[] ket = other.amplitudes(first, count);
            for (int i = 0; i < bra.length; i += 2) {
                sum = sum.plus(new Complex(bra[i], -bra[i + 1]).times(new Complex(ket[i], ket[i + 1])));
            }
        }
        return sum;
    }

    /** The state fidelity {@code |<this|other>|²}. */
    public double fidelity(StateVector other) {
        return innerProduct(other).absSquared();
    }

    /** The expectation {@code <this|observable|this>}. */
    public double expectation(Observable observable) {
        PauliSum sum = observable.sumFor(qubits());
        synchronized (engine) {
            return new PauliReadout(engine, sum, data).expectation();
        }
    }

    /** The variance of an observable's outcomes, {@code <H²> - <H>²}. It needs no second state. */
    public double variance(Observable observable) {
        PauliSum sum = observable.sumFor(qubits());
        synchronized (engine) {
            PauliReadout readout = new PauliReadout(engine, sum, data);
            // In f32 the length is 1 only to 1e-7, which a large mean would turn into a spread.
            double length = engine.readout.innerProduct(data, data).re();
            return length == 0 ? 0 : readout.spread(readout.expectation() / length) / length;
        }
    }

    /** The probability of each value of up to 26 distinct qubits, of which the first is the least significant. */
    public double[] probabilities(int... qubits) {
        if (qubits.length > MAX_MARGINAL_QUBITS) {
            throw new InvalidInputException(
                    "probabilities are limited to " + MAX_MARGINAL_QUBITS + " qubits, not " + qubits.length);
        }
        double[] probabilities = weights(qubits.clone());
        double total = Arrays.stream(probabilities).sum();
        Arrays.setAll(probabilities, value -> probabilities[value] / total);
        return probabilities;
    }

    @Override
    public void close() {
        synchronized (engine) {
            engine.release(data);
        }
    }

    void sample(long shots, RandomGenerator random, Readout.Outcomes outcomes) {
        synchronized (engine) {
            engine.readout.sample(data, shots, random, outcomes);
        }
    }

    /** The squared length of the part where some qubits have each value. */
    double[] weights(int... qubits) {
        long seen = 0;
        for (int qubit : qubits) {
            if (qubit < 0 || qubit >= qubits()) {
                throw new InvalidInputException("qubit " + qubit + " is outside a state of " + qubits() + " qubits");
            } else if (Bits.has(seen, qubit)) {
                throw new InvalidInputException("qubit " + qubit + " is given twice");
            }
            seen |= 1L << qubit;
        }
        synchronized (engine) {
            return engine.readout.weights(data, qubits);
        }
    }

    /**
     * Keeps the part where a qubit is {@code from}, whose squared length is given, and leaves the qubit at {@code to}.
     */
    void collapse(int qubit, boolean from, boolean to, double weight) {
        double[] entries = new double[8];
        entries[(to ? 4 : 0) + (from ? 2 : 0)] = 1 / Math.sqrt(weight);
        apply(Circuit.builder(qubits())
                .gate(Gate.unchecked(Matrix2.of(entries, 0)), qubit)
                .build());
    }

    /**
     * The memory, after checking that a simulator's circuit on this many qubits can run on it. The caller then locks
     * that simulator's engine, and after it this state's, which is the same or a younger sibling's.
     */
    @SuppressWarnings("ReferenceEquality")
    Amplitudes dataFor(Simulator user, int qubits) {
        if (user != simulator && user != simulator.owner) {
            throw new InvalidInputException("the state belongs to another simulator");
        } else if (qubits != qubits()) {
            throw new InvalidInputException("the circuit has " + qubits + " qubits, but the state has " + qubits());
        }
        return data;
    }

    private void checkRange(long first, int count) {
        if (count < 0) {
            throw new InvalidInputException("the number of amplitudes cannot be " + count);
        } else if (first < 0 || first > (1L << qubits()) - count) {
            throw new InvalidInputException("amplitude "
                    + (first < 0 || first >>> qubits() != 0 ? first : first + count - 1) + " is outside a state of "
                    + qubits() + " qubits, whose last is " + ((1L << qubits()) - 1));
        }
    }
}
