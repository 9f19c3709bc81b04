package io.ketlane.engine;

import io.ketlane.engine.internal.method.Histogram;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.method.vector.VectorState;
import io.ketlane.engine.internal.program.PackedCounts;
import io.ketlane.engine.internal.reduce.Marginal;
import io.ketlane.internal.support.Seeds;
import java.util.List;

/**
 * A quantum state in native memory. Closing it, or its simulator, frees the memory at once, and any later use throws
 * {@link IllegalStateException}. A state that is merely forgotten is freed after a garbage collection. Calls from
 * several threads take turns.
 */
public final class StateVector implements AutoCloseable {

    /** The longest array holds twice this. */
    private static final int MAX_COPIED = (Integer.MAX_VALUE - 8) / 2;

    final VectorState vector;
    private final Simulator simulator;

    /** The state is one of the vector method's, or of its sibling's if it is only lent to a callback. */
    StateVector(Simulator simulator, State state) {
        this.simulator = simulator;
        vector = (VectorState) state;
    }

    /** The number of qubits. */
    public int qubits() {
        return vector.qubits();
    }

    /** The type of the amplitudes. */
    public Precision precision() {
        return simulator.precision();
    }

    /** The amplitude of a basis state, whose least significant bit is qubit 0. */
    public Complex amplitude(long index) {
        checkRange(index, 1);
        return vector.amplitude(index);
    }

    /** A run of amplitudes, each real part followed by its imaginary part. */
    public double[] amplitudes(long first, int count) {
        checkRange(first, count);
        if (count > MAX_COPIED) {
            throw new InvalidInputException("at most " + MAX_COPIED + " amplitudes can be read at once, not " + count);
        }
        double[] parts = new double[2 * count];
        vector.read(first, parts);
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
        vector.write(first, parts);
    }

    /** Returns to |0…0⟩. */
    public void reset() {
        vector.reset();
    }

    /** Applies a circuit of gates. To apply one many times, {@link Simulator#compile compile} it. */
    public void apply(Circuit circuit) {
        simulator.compile(circuit).applyTo(this);
    }

    /** A new state with the same amplitudes. */
    public StateVector copy() {
        return new StateVector(simulator, simulator.vector.copyOf(vector));
    }

    /** The probability that measuring a qubit gives 1. */
    public double probability(int qubit) {
        Marginal.check(new int[] {qubit}, qubits());
        return vector.probability(qubit);
    }

    /**
     * Keeps only the part where a qubit has a value, and normalises it.
     *
     * @return the probability that the outcome had
     * @throws InvalidInputException if that is 0, which leaves the state as it was
     */
    public double postSelect(int qubit, boolean one) {
        Marginal.check(new int[] {qubit}, qubits());
        return vector.postSelect(qubit, one);
    }

    /** Measures every qubit of many copies of this state. One seed gives one result, on any number of threads. */
    public Counts sample(long shots, long seed) {
        PackedCounts counts = new PackedCounts();
        vector.sample(Histogram.checkShots(shots), Seeds.stream(seed, 0), counts::add);
        return new Counts(counts.toHistogram(List.of(new Circuit.Register("all", qubits()))));
    }

    /** The inner product {@code <this|other>}. */
    public Complex innerProduct(StateVector other) {
        if (other.qubits() != qubits()) {
            throw new InvalidInputException(
                    "states of " + qubits() + " and " + other.qubits() + " qubits have no inner product");
        }
        return vector.innerProduct(other.vector);
    }

    /** The state fidelity {@code |<this|other>|²}. */
    public double fidelity(StateVector other) {
        return innerProduct(other).absSquared();
    }

    /** The expectation {@code <this|observable|this>}. */
    public double expectation(Observable observable) {
        observable.sum.requireWithin(qubits());
        return vector.expectation(observable.sum);
    }

    /** The variance of an observable's outcomes, {@code <H²> - <H>²}. It needs no second state. */
    public double variance(Observable observable) {
        observable.sum.requireWithin(qubits());
        return vector.variance(observable.sum);
    }

    /** The probability of each value of up to 26 distinct qubits, of which the first is the least significant. */
    public double[] probabilities(int... qubits) {
        int[] chosen = qubits.clone();
        Marginal.check(chosen, qubits());
        return vector.probabilities(chosen);
    }

    @Override
    public void close() {
        vector.close();
    }

    /** The state, after checking that a simulator's circuit on this many qubits can run on it. */
    @SuppressWarnings("ReferenceEquality")
    VectorState checkedFor(Simulator user, int qubits) {
        if (user != simulator) {
            throw new InvalidInputException("the state belongs to another simulator");
        } else if (qubits != qubits()) {
            throw new InvalidInputException("the circuit has " + qubits + " qubits, but the state has " + qubits());
        }
        return vector;
    }

    /** The same for a state that runs will start from, and that must therefore outlive any callback. */
    @SuppressWarnings("ReferenceEquality")
    VectorState checkedAsStart(Simulator user, int qubits) {
        if (checkedFor(user, qubits).method() != simulator.vector) {
            throw new InvalidInputException("a state that is only lent to a callback cannot be a start; copy it");
        }
        return vector;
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
